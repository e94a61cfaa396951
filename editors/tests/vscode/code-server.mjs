// Starts code-server, which is VS Code's own workbench and extension host, with the packaged extension.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs/promises";
import * as path from "node:path";
import { promisify } from "node:util";

const modules = path.join(process.env.CODE_SERVER, "node_modules");
const node = path.join(process.env.CODE_SERVER, "node/bin/node");

const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
};

export class CodeServer {
  /** @param {string} home An empty folder, which becomes the user's home. */
  constructor(home) {
    this.home = home;
    this.data = path.join(home, "data");
    this.extensions = path.join(home, "my extensions");
    this.probeSocket = path.join(home, "probe.sock");
    /** The only folder on PATH, so that no installed zpat can be found by accident. */
    this.bin = path.join(home, "bin");
    this.env = {
      HOME: home,
      PATH: this.bin,
      SHELL: "/bin/sh",
      EXTENSIONS_GALLERY: "{}",
      PROBE_SOCKET: this.probeSocket,
    };
    this.args = [
      path.join(modules, "code-server/out/node/entry.js"),
      ...["--user-data-dir", this.data, "--extensions-dir", this.extensions],
      ...["--config", path.join(home, "config.yaml")],
    ];
  }

  async install(settings) {
    await fs.mkdir(this.bin);
    // Extensions get the PATH of a login shell.
    await fs.writeFile(path.join(this.home, ".profile"), 'PATH="$HOME/bin"\n');
    await fs.writeFile(path.join(this.home, "config.yaml"), "auth: none\n");
    await fs.mkdir(path.join(this.data, "User"), { recursive: true });
    const allSettings = JSON.stringify({ ...QUIET_SETTINGS, ...settings });
    await fs.writeFile(path.join(this.data, "User/settings.json"), allSettings);
    await fs.cp(path.join(import.meta.dirname, "probe"), path.join(this.extensions, "probe"), { recursive: true });
    await promisify(execFile)(node, [...this.args, "--install-extension", process.env.ZPAT_VSIX], { env: this.env });
  }

  /** Returns the address to open. */
  async start({ trusted }) {
    const flags = ["telemetry", "update-check", "getting-started-override", "proxy"];
    if (trusted) flags.push("workspace-trust");
    const args = [...this.args, "--bind-addr", "127.0.0.1:0", ...flags.map((flag) => `--disable-${flag}`)];
    this.process = spawn(node, args, { env: this.env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    // Being detached, it would not get the Ctrl-C that ends a run.
    process.once("exit", () => void this.stop());
    return new Promise((resolve, reject) => {
      let output = "";
      const read = (chunk) => {
        output += chunk;
        const address = /listening on (http:\S+)\s/.exec(output);
        if (address) resolve(address[1]);
      };
      this.process.stdout.on("data", read);
      this.process.stderr.on("data", read);
      this.process.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
    });
  }

  /** Ends the whole process group, the extension host and the language server included. */
  async stop() {
    if (this.process?.exitCode !== null || this.process.signalCode) return;
    process.kill(-this.process.pid, "SIGKILL");
    await once(this.process, "exit");
  }

  /** What the extension wrote to its output channel. */
  async log() {
    const logs = path.join(this.data, "logs");
    const file = (await fs.readdir(logs, { recursive: true })).find((name) => path.basename(name) === "zpat.log");
    return fs.readFile(path.join(logs, file), "utf8");
  }
}
