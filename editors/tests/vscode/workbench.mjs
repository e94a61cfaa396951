// A VS Code window in Chromium. Tests drive it by the keyboard and the mouse, and look in through the API.
import assert from "node:assert/strict";
import { once } from "node:events";
import * as fs from "node:fs/promises";
import { request } from "node:http";
import * as os from "node:os";
import * as path from "node:path";
import { json } from "node:stream/consumers";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

import { eventually, PATIENCE_MILLISECONDS } from "../eventually.mjs";
import { CodeServer } from "./code-server.mjs";

export { eventually };

/** Gives the tests of a file one window, and a `test` that photographs it when it fails. */
export function useWorkbench(options) {
  const workbench = new Workbench();
  before(() => workbench.start(options));
  after(() => workbench.stop());
  const photographedTest = (name, body) =>
    test(name, { skip: !name.includes(process.env.ONLY ?? "") }, async () => {
      try {
        await workbench.command("workbench.action.closeAllEditors");
        await workbench.command("notifications.clearAll");
        await body();
      } catch (error) {
        await workbench.screenshot(`failed ${name}`.replace(/\W+/g, "-"));
        throw error;
      } finally {
        await workbench.discardEdits();
      }
    });
  return { workbench, test: photographedTest };
}

export class Workbench {
  #files = 0;

  async start({ settings = {}, trusted = true, asWorkspace = false, prepare, screen } = {}) {
    this.home = await fs.realpath(await fs.mkdtemp(path.join(os.tmpdir(), "zpat-")));
    this.folder = path.join(this.home, "my patterns");
    await fs.mkdir(this.folder);
    this.server = new CodeServer(this.home);
    await this.server.install(settings);
    await prepare?.(this);
    const address = await this.server.start({ trusted });

    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM,
      args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.browser.newPage({
      viewport: { width: 1366, height: 768 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...screen,
    });
    this.page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    // Only a workspace can gain a folder without a reload.
    const workspace = path.join(this.home, "patterns.code-workspace");
    await fs.writeFile(workspace, JSON.stringify({ folders: [{ path: this.folder }] }));
    await this.page.goto(`${address}?${new URLSearchParams(asWorkspace ? { workspace } : { folder: this.folder })}`);
    await eventually(() => this.command("workbench.action.closeSidebar"));
  }

  /** Reloads the window, and waits for its new extension host. */
  async reload() {
    const host = () => this.api(() => process.pid);
    const old = await host();
    // The window goes away before the command can answer.
    await Promise.all([this.page.waitForEvent("load"), this.command("workbench.action.reloadWindow").catch(() => {})]);
    await eventually(async () => assert.notEqual(await host(), old));
  }

  async stop() {
    await this.browser?.close();
    await this.server?.stop();
    await fs.rm(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Calls `action(vscode, ...args)` in the extension host. It can use nothing else from the test's scope. */
  async api(action, ...args) {
    const call = request({ socketPath: this.server.probeSocket, method: "POST", agent: false });
    call.setTimeout(PATIENCE_MILLISECONDS, () => call.destroy(new Error(`no answer to ${action}`)));
    call.end(JSON.stringify({ source: String(action), args }));
    const [response] = await once(call, "response");
    const { value, error } = await json(response);
    if (error) throw new Error(error);
    return value;
  }

  command(...args) {
    return this.api((vscode, ...args) => vscode.commands.executeCommand(...args), ...args);
  }

  /** Sets a user setting; with no value, clears it. */
  configure(...setting) {
    return this.api((vscode, key, value) => vscode.workspace.getConfiguration().update(key, value, true), ...setting);
  }

  /** Saves `fixture` and opens it, with the cursor at its `$0`. */
  async open(fixture, name = `notes ${++this.#files}.zpat`) {
    const file = path.join(this.folder, name);
    await fs.writeFile(file, fixture.replace("$0", ""));
    await this.api(
      async (vscode, file, offset) => {
        const document = await vscode.workspace.openTextDocument(file);
        const cursor = document.positionAt(offset);
        await vscode.window.showTextDocument(document, { selection: new vscode.Range(cursor, cursor), viewColumn: 1 });
      },
      file,
      Math.max(fixture.indexOf("$0"), 0),
    );
  }

  /** Puts the cursor before the first occurrence of `text`. */
  moveTo(text) {
    return this.api(async (vscode, text) => {
      const { document } = vscode.window.activeTextEditor;
      const cursor = document.positionAt(document.getText().indexOf(text));
      // Unlike setting the selection, this can be awaited.
      await vscode.window.showTextDocument(document, { selection: new vscode.Range(cursor, cursor) });
    }, text);
  }

  text() {
    return this.api((vscode) => vscode.window.activeTextEditor.document.getText());
  }

  /** The active document's diagnostics, each with the text that it underlines. */
  diagnostics() {
    return this.api((vscode) => {
      const { document } = vscode.window.activeTextEditor;
      return vscode.languages.getDiagnostics(document.uri).map(({ code, range, relatedInformation }) => ({
        code: code.value ?? code,
        column: range.start.character,
        text: document.getText(range),
        related: (relatedInformation ?? []).map(({ location }) => document.getText(location.range)),
      }));
    });
  }

  expectCodes(codes) {
    return eventually(async () => assert.deepEqual((await this.diagnostics()).map(({ code }) => code).sort(), codes));
  }

  /** The text that the screen shows in an element, with plain spaces. */
  async seen(selector) {
    const texts = await this.page.locator(selector).filter({ visible: true }).allInnerTexts();
    return texts.join("\n").replaceAll("\u00a0", " ");
  }

  expectSeen(selector, pattern, patience) {
    return eventually(async () => assert.match(await this.seen(selector), pattern), patience);
  }

  /** Opens a hover or a menu, again if need be: VS Code drops one when diagnostics or hints arrive under it. */
  summon(command, selector, pattern) {
    return eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.command(command);
      await this.expectSeen(selector, pattern, 3000);
    });
  }

  clipboard() {
    return this.page.evaluate("navigator.clipboard.readText()");
  }

  /** The page inside the explanation panel. */
  get panel() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async discardEdits() {
    await this.page.keyboard.press("Escape");
    await this.api(async (vscode) => {
      for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await vscode.window.showTextDocument(document, 1);
        await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
      }
    });
  }

  screenshot(name, clip) {
    return this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`), clip });
  }
}
