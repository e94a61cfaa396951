// What outlasts what: searches and requests, servers and documents.
import assert from "node:assert/strict";
import * as fs from "node:fs/promises";

import { eventually, useWorkbench } from "./workbench.mjs";

const { workbench, test } = useWorkbench({ settings: { "zpat.search.timeout": 9999 } });

let thueMorse = "0";
while (thueMorse.length < 16384) thueMorse += thueMorse.replace(/./g, (letter) => String(1 - letter));
/** The search of its text uses all the time that it is given. */
const ENDLESS = `slow = abcdefghijklmn badcfehgjilknm acegikmbdfhjln nmlkjihgfedcba abcdefghijklmn
  expect avoidable
  text ${thueMorse}
`;

/** The ids of the servers that this window's extension host has started. */
async function servers() {
  const host = await workbench.api(() => process.pid);
  const children = (await fs.readFile(`/proc/${host}/task/${host}/children`, "utf8")).match(/\d+/g) ?? [];
  const names = await Promise.all(children.map((child) => fs.readFile(`/proc/${child}/comm`, "utf8")));
  return children.filter((_, index) => names[index] === "zpat\n").map(Number);
}

test("the panel and the copy wait for a search, and its warning arrives with no edit", async () => {
  await workbench.open(ENDLESS);
  await eventually(() => workbench.command("zpat.explain"));
  await workbench.panel.locator("main[aria-busy=true]").getByText("searching…").waitFor();
  const copied = workbench.command("zpat.copyLatex");
  await workbench.expectSeen(".notification-list-item-message", /Waiting for the search/);
  await workbench.expectCodes([]);

  await workbench.configure("zpat.search.timeout", 0.01);
  await workbench.expectCodes(["undecided"]);
  await workbench.panel.locator("main[aria-busy=false] > svg").waitFor();
  await copied;
  const latex = await workbench.clipboard();
  assert.match(latex, /\\documentclass[^]*slow/);
  assert.doesNotMatch(latex, /searching/);
});

test("restarts in quick succession leave one server, and the log can be shown", async () => {
  await workbench.open("a:1 b:1$0\n");
  await workbench.expectCodes(["equal-ranks"]);
  const [first] = await servers();
  await Promise.all([1, 2, 3].map(() => workbench.command("zpat.restartServer")));
  await workbench.expectCodes(["equal-ranks"]);
  await eventually(async () => assert.deepEqual((await servers()).map((id) => id === first), [false]));

  await workbench.command("zpat.showLog");
  await workbench.expectSeen(".panel .view-lines", /Starting zpat \d/);
  await workbench.command("workbench.action.closePanel");
});

test("a server that dies is started again, and gets the unsaved text", async () => {
  await workbench.open("a:1 b:$0\n");
  await workbench.expectCodes(["syntax"]);
  const [server] = await servers();
  process.kill(server, "SIGKILL");
  await workbench.page.keyboard.type("1");
  await workbench.expectCodes(["equal-ranks"]);
});

test("diagnostics go when their document is closed", async () => {
  await workbench.open("a:1 b:1\n");
  await workbench.expectCodes(["equal-ranks"]);
  await workbench.command("workbench.action.closeAllEditors");
  const all = () => workbench.api((vscode) => vscode.languages.getDiagnostics().flatMap(([, list]) => list));
  await eventually(async () => assert.deepEqual(await all(), []));
});
