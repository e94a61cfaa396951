// Fills dist/ with what the extension loads: its code, the panel's page, the grammars and the tour.
import { build } from "esbuild";

const common = { absWorkingDir: import.meta.dirname, bundle: true, minify: true, keepNames: true };

await Promise.all([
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
