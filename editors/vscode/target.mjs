// Prints VS Code's name for this platform, which is not always Node.js's.
import { fileURLToPath } from "node:url";

export function target({ platform, arch, hasGlibc }) {
  const system = platform === "linux" && !hasGlibc ? "alpine" : platform;
  return `${system}-${arch === "arm" ? "armhf" : arch}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const hasGlibc = "glibcVersionRuntime" in process.report.getReport().header;
  console.log(target({ platform: process.platform, arch: process.arch, hasGlibc }));
}
