// What the extension gives with no help from the server.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

import { eventually, useWorkbench } from "./workbench.mjs";

const { workbench, test } = useWorkbench();

/** The scopes that VS Code's inspector lists for the token that starts with `text`, innermost first. */
async function scopesOf(text) {
  await workbench.moveTo(text);
  await workbench.command("editor.action.inspectTMScopes");
  await eventually(async () => assert.ok((await workbench.seen(".tiw-token")).startsWith(text)));
  const scopes = await workbench.seen(".tiw-metadata-scopes");
  await workbench.page.keyboard.press("Escape");
  return scopes;
}

test("a .zpat file is highlighted", async () => {
  await workbench.open("short = aba\n  expect unavoidable\n");
  assert.match(await scopesOf("expect"), /keyword\.control\.zpat/);
});

test("a zpat block in Markdown is highlighted, up to its fence", async () => {
  await workbench.open("```zpat\nshort = aba\n  text 0110\n```\n\nword after\n", "notes.md");
  assert.match(await scopesOf("short"), /entity\.name\.function\.zpat[^]*meta\.embedded\.block\.zpat/);
  assert.match(await scopesOf("text"), /keyword\.control\.zpat/);
  assert.match(await scopesOf("word"), /^meta\.paragraph\.markdown\s+text\.html\.markdown$/);
});

test("comments toggle, and brackets close but primes do not", async () => {
  await workbench.open("aba$0");
  await workbench.page.keyboard.type(" (x'");
  await workbench.command("editor.action.commentLine");
  await eventually(async () => assert.equal(await workbench.text(), "# aba (x')"));
});

test("Greek letters are not marked as look-alikes", async () => {
  const line = "α γ ρ σ a\n";
  const marks = workbench.page.locator(".unicode-highlight");
  await workbench.open(line, "control.ini");
  await marks.first().waitFor();
  await workbench.api(async (vscode) => {
    await vscode.languages.setTextDocumentLanguage(vscode.window.activeTextEditor.document, "zpat");
  });
  await eventually(async () => assert.equal(await marks.count(), 0));
});

test("every snippet is valid as inserted", async () => {
  await workbench.open("");
  const snippets = await workbench.api((vscode) => {
    const { extensionPath } = vscode.extensions.getExtension("zpat.zpat");
    return vscode.workspace.fs.readFile(vscode.Uri.file(`${extensionPath}/snippets.json`)).then(String);
  });
  for (const name of Object.keys(JSON.parse(snippets))) {
    await workbench.command("editor.action.selectAll");
    await workbench.command("editor.action.insertSnippet", { langId: "zpat", name });
    await workbench.command("leaveSnippet");
    const text = await workbench.text();
    assert.match(text, /name = /);
    execFileSync(process.env.ZPAT_SERVER, ["check", "-e", text]);
  }
});
