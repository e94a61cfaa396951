// How the server is found, and what the user is told when it is not. Each test starts from the last one's state.
import assert from "node:assert/strict";
import * as fs from "node:fs/promises";
import * as path from "node:path";

import { eventually, useWorkbench } from "./workbench.mjs";

const NOTIFICATIONS = ".notification-list-item-message";

const { workbench, test } = useWorkbench({
  trusted: false,
  // The server in the workspace is what an untrusted folder must not get to run.
  async prepare({ folder }) {
    const planted = await placeServer(path.join(folder, "tools"));
    await fs.mkdir(path.join(folder, ".vscode"));
    await fs.writeFile(path.join(folder, ".vscode/settings.json"), JSON.stringify({ "zpat.server.path": planted }));
  },
});

async function placeServer(folder) {
  await fs.mkdir(folder, { recursive: true });
  await fs.copyFile(process.env.ZPAT_SERVER, path.join(folder, "zpat"));
  return path.join(folder, "zpat");
}

async function bundledServer() {
  const extension = await workbench.api((vscode) => vscode.extensions.getExtension("zpat.zpat").extensionPath);
  return path.join(extension, "server/zpat");
}

async function assertServedBy(program) {
  await workbench.open("a:1 b:1\n");
  await eventually(async () => {
    const starts = [...(await workbench.server.log()).matchAll(/Starting zpat \S+ from (.*)/g)];
    assert.equal(starts.at(-1)[1], program);
  });
  await workbench.expectCodes(["equal-ranks"]);
}

const assertTold = (advice) => workbench.expectSeen(NOTIFICATIONS, advice);

test("an untrusted workspace gets the bundled server, whatever its settings say", async () => {
  assert.equal(await workbench.api((vscode) => vscode.workspace.isTrusted), false);
  await placeServer(workbench.server.bin);
  await assertServedBy(await bundledServer());
});

test("a relative setting does not reach into an untrusted workspace", async () => {
  await workbench.configure("zpat.server.path", "tools/zpat");
  await assertTold(/needs a trusted folder/);
});

test("the setting is followed at once, through ~ and a space", async () => {
  const program = await placeServer(path.join(workbench.home, "a b"));
  await workbench.configure("zpat.server.path", "~/a b/zpat");
  await assertServedBy(program);
});

test("a setting that names nothing, or another program, is reported", async () => {
  for (const wrong of ["/no/such/zpat", process.execPath]) {
    await workbench.command("notifications.clearAll");
    await eventually(async () => assert.equal(await workbench.seen(NOTIFICATIONS), ""));
    await workbench.configure("zpat.server.path", wrong);
    await assertTold(/zpat\.server\.path does not name/);
    await eventually(async () => assert.ok((await workbench.server.log()).includes(wrong)));
  }
});

test("without the bundled server, the one on PATH is used", async () => {
  await fs.rm(await bundledServer());
  await workbench.configure("zpat.server.path");
  await assertServedBy(path.join(workbench.server.bin, "zpat"));
});

test("with no server the message says what to do, and doing it works", async () => {
  await fs.rm(path.join(workbench.server.bin, "zpat"));
  await workbench.open("aba\n");
  await workbench.command("zpat.restartServer");
  await assertTold(/not found.*cargo install/);
  await workbench.command("zpat.explain");
  await workbench.panel.getByText("not running").waitFor();
  await workbench.screenshot("missing-server");

  const program = await placeServer(workbench.server.bin);
  await workbench.page.getByRole("button", { name: "Restart Server" }).click();
  await workbench.panel.locator("main > svg").waitFor();
  await assertServedBy(program);
});

test("once trusted, the workspace's setting is followed", async () => {
  await workbench.command("workbench.trust.manage");
  await workbench.page.getByRole("button", { name: /^Trust\b/ }).first().click();
  await eventually(async () => assert.ok(await workbench.api((vscode) => vscode.workspace.isTrusted)));
  await workbench.command("workbench.action.closeAllEditors");
  await assertServedBy(path.join(workbench.folder, "tools/zpat"));
});
