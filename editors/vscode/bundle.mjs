// Fills dist/ with what the extension loads: its code, the panel's page, the grammars and the tour.
// Also writes its page and its licence notices there.
import * as fs from "node:fs";
import * as path from "node:path";
import { build } from "esbuild";

import { crateNotices, noticesText, packageNotices } from "../scripts/notices.mjs";

const here = import.meta.dirname;
const common = { absWorkingDir: here, bundle: true, minify: true, keepNames: true, metafile: true };

const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: ["src/extension.ts"],
    outdir: "dist",
    platform: "node",
    target: "node20",
    external: ["vscode"],
  }),
  build({ ...common, entryPoints: ["webview/main.ts", "webview/style.css"], outdir: "dist/webview" }),
  build({
    ...common,
    entryPoints: ["../../syntax/*.tmLanguage.json", "../../examples/tour.zpat"],
    entryNames: "[name]",
    outdir: "dist",
    loader: { ".json": "copy", ".zpat": "copy" },
  }),
]);

const notices = [...crateNotices("zpat"), ...bundles.flatMap(({ metafile }) => packageNotices(metafile, here))];
fs.writeFileSync(path.join(here, "dist/NOTICES.txt"), noticesText(notices));

// VS Code shows a page's picture only from an https address. Without one, the page keeps only its example in text.
const picture = /^(!\[.*\])\(.*\)\n\n/m;
const address = process.env.PICTURE_URL;
const page = fs.readFileSync(path.join(here, "README.md"), "utf8");
fs.writeFileSync(path.join(here, "dist/README.md"), page.replace(picture, (_, label) => (address ? `${label}(${address})\n\n` : "")));
