// Runs the functions that a test sends, inside the extension host. It listens in the test's private folder.
const { rmSync } = require("node:fs");
const { createServer } = require("node:http");
const { json } = require("node:stream/consumers");
const vscode = require("vscode");

exports.activate = () => {
  const server = createServer(async (request, response) => {
    try {
      const { source, args } = await json(request);
      const value = await new Function(`return (${source})`)()(vscode, ...args);
      response.end(JSON.stringify({ value }));
    } catch (error) {
      response.end(JSON.stringify({ error: String(error) }));
    }
  });
  // The extension host from before a reload may have left its socket.
  rmSync(process.env.PROBE_SOCKET, { force: true });
  server.listen(process.env.PROBE_SOCKET);
};
