// The licence notices of what a build of zpat holds. It needs only Node.js and Cargo.
//
// As a command, it prints those of one Cargo package: node notices.mjs PACKAGE [TARGET]
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";

const root = path.join(import.meta.dirname, "../..");

const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8").trim();
const run = (command, ...options) =>
  execFileSync(command, options, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });

function licenceFiles(folder) {
  const isNotice = (entry) =>
    entry.isFile() && /^(licen[cs]e|copying|copyright|notice|unlicense)/i.test(entry.name);
  const names = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(isNotice)
    .map((entry) => entry.name);
  return names.sort().map((name) => read(folder, name));
}

/** Comments at the top of the sources in `folder` that hold a copyright. */
function sourceHeaders(folder) {
  const sources = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".rs"))
    .sort();
  const headers = sources.map((name) => /^\/\*[^]*?\*\//.exec(read(folder, name))?.[0] ?? "");
  return [...new Set(headers.filter((header) => /copyright/i.test(header)))];
}

/** For a package that names its licence, but is published without the text. */
function standardText({ name, license, authors }) {
  if (/^(MIT OR |MIT\/)?Apache-2\.0( OR MIT|\/MIT)?$/.test(license)) return read(root, "LICENSE-APACHE");
  if (license !== "MIT")
    throw new Error(`${name} has no licence file, and there is no text here for ${license}`);
  const mit = read(root, "LICENSE-MIT");
  return `Copyright (c) ${authors.join(", ") || `the authors of ${name}`}\n\n${mit.slice(mit.indexOf("Permission"))}`;
}

/** The crates that `cargoPackage` links for `target`, with its default features, and Rust's own library. */
export function crateNotices(cargoPackage, target = run("rustc", "--print", "host-tuple").trim()) {
  const selection = ["--package", cargoPackage, "--target", target, "--edges", "normal,no-proc-macro"];
  const tree = run("cargo", "tree", "--locked", "--prefix", "none", ...selection);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(
    run("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", target),
  );
  const crates = packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
  const notices = crates.map((crate) => {
    const folder = path.dirname(crate.manifest_path);
    const files = licenceFiles(folder);
    const texts = files.length > 0 ? files : [standardText(crate), ...sourceHeaders(folder)];
    return { title: `${crate.name} ${crate.version} (${crate.license})`, texts };
  });
  return [
    { title: "The Rust standard library (MIT OR Apache-2.0)", texts: [read(root, "LICENSE-APACHE")] },
    ...notices,
  ];
}

/** The npm packages that have code in a bundle. `metafile` is esbuild's, and its paths start at `folder`. */
export function packageNotices(metafile, folder) {
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const packages = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  return [...packages].sort().map((relative) => {
    const { name, version, license } = JSON.parse(read(folder, relative, "package.json"));
    const texts = licenceFiles(path.join(folder, relative));
    if (texts.length === 0) throw new Error(`${name} has no licence file`);
    return { title: `${name} ${version} (${license})`, texts };
  });
}

/** zpat's own licences, and then the others. Each text stands once, under all that use it. */
export function noticesText(notices) {
  const titlesByText = new Map();
  for (const { title, texts } of [
    { title: "zpat (MIT OR Apache-2.0)", texts: licenceFiles(root) },
    ...notices,
  ]) {
    for (const text of texts) titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  const rule = "=".repeat(80);
  const sections = [...titlesByText].map(([text, titles]) =>
    [rule, ...titles, rule, "", text, ""].join("\n"),
  );
  return ["The licences of zpat, and of the software that it includes.\n", ...sections].join("\n");
}

if (fs.realpathSync(process.argv[1]) === import.meta.filename) {
  process.stdout.write(noticesText(crateNotices(...process.argv.slice(2))));
}
