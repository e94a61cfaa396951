// A static host on loopback. As a command, it serves a folder and prints the address: node serve.mjs FOLDER
import { once } from "node:events";
import * as fs from "node:fs/promises";
import { createServer } from "node:http";
import * as path from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

/** Serves the files of `folder` under the path `base`, on a free port. */
export async function serve(folder, base = "/") {
  const server = createServer(async (request, response) => {
    const [wanted] = request.url.split("?");
    const name = wanted.slice(base.length) || "index.html";
    const names = await fs.readdir(folder).catch(() => []);
    if (!wanted.startsWith(base) || !names.includes(name)) return response.writeHead(404).end();
    response.setHeader("Content-Type", TYPES[path.extname(name)] ?? "application/octet-stream");
    response.end(await fs.readFile(path.join(folder, name)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, address: `http://127.0.0.1:${server.address().port}${base}` };
}

if ((await fs.realpath(process.argv[1])) === import.meta.filename)
  console.log((await serve(process.argv[2])).address);
