import { execFile } from "node:child_process";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import which from "which";

export interface Program {
  readonly path: string;
  /** What `--version` printed, such as "zpat 0.1.0". */
  readonly version: string;
}

/** The message says what to do. Paths go in `cause`, for the log: a notification reads text as links. */
export class NoServerError extends Error {}

/** Finds the server: by the setting if there is one, else inside the extension, else on PATH. */
export async function locateServer(extensionPath: string): Promise<Program> {
  const setting = vscode.workspace.getConfiguration("zpat").get("server.path", "").trim();
  if (setting) {
    return firstServer(
      [resolveSetting(setting)],
      "The setting zpat.server.path does not name a zpat program that runs. Correct it, or clear it.",
    );
  }
  return firstServer(
    [path.join(extensionPath, "server", "zpat"), "zpat"],
    "The zpat server was not found. Run “cargo install --path .” in zpat's source folder and restart the " +
      "server, or set zpat.server.path.",
  );
}

function resolveSetting(setting: string): string {
  if (/^~[/\\]/.test(setting)) return path.join(os.homedir(), setting.slice(2));
  if (path.isAbsolute(setting) || path.basename(setting) === setting) return setting;

  // Even in the user's own settings, a relative path would run a file that the workspace supplies.
  const folder = vscode.workspace.workspaceFolders?.[0];
  if (!folder || !vscode.workspace.isTrusted) {
    throw new NoServerError(
      "The setting zpat.server.path is a relative path, which needs a trusted folder. Make it absolute, " +
        "or clear it.",
      { cause: setting },
    );
  }
  return path.join(folder.uri.fsPath, setting);
}

async function firstServer(candidates: string[], advice: string): Promise<Program> {
  const failures: string[] = [];
  for (const candidate of candidates) {
    try {
      return await identify(await which(candidate));
    } catch (error) {
      failures.push(String(error));
    }
  }
  throw new NoServerError(advice, { cause: failures.join("\n") });
}

/** Catches a wrong program here, where one message can say so, and not as five crashes of the client. */
async function identify(program: string): Promise<Program> {
  const { stdout } = await promisify(execFile)(program, ["--version"], { timeout: 10_000 });
  if (!stdout.startsWith("zpat ")) throw new Error(`${program} is not zpat`);
  return { path: path.resolve(program), version: stdout.trim() };
}
