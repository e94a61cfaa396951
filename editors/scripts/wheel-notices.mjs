// Prints bindings/python/NOTICES.txt: the licences of the crates in a Python wheel for any of these systems.
// That file is kept in the repository, so that building a wheel needs no Node.js.
import { crateNotices, noticesText } from "./notices.mjs";

const TARGETS = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"];

const notices = TARGETS.flatMap((target) => crateNotices("zpat-python", target));
const byTitle = new Map(notices.map((notice) => [notice.title, notice]));
// Git would change any other line end.
process.stdout.write(noticesText([...byTitle.values()]).replaceAll("\r", ""));
