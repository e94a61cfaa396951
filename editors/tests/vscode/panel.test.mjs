// The explanation panel, and copying as LaTeX.
import assert from "node:assert/strict";

import { eventually, useWorkbench } from "./workbench.mjs";

const { workbench, test } = useWorkbench();

const TWO_ITEMS = "first = α:1 β:2 α γ:3 β α\n\n# Between.\n\nsecond = p:1 q:2 p\n";

const picture = () => workbench.panel.locator("main > svg");
const assertDrawn = (text) => eventually(async () => assert.match(await picture().textContent(), text));
const assertCopied = (text) => eventually(async () => assert.match(await workbench.clipboard(), text));

async function explain(fixture) {
  await workbench.open(fixture);
  await eventually(() => workbench.command("zpat.explain"));
  await picture().waitFor();
}

test("the Explain lens opens its item, and the panel follows the cursor and the typing", async () => {
  await workbench.open(TWO_ITEMS);
  await workbench.page.locator(".codelens-decoration a", { hasText: "Explain" }).nth(1).click();
  await assertDrawn(/second/);
  await workbench.expectSeen(".tabs-container", /Explain second/);

  await workbench.moveTo("γ");
  await assertDrawn(/first[^]*γ/);
  await workbench.page.keyboard.press("Delete");
  await workbench.page.keyboard.type("w");
  await eventually(async () => assert.doesNotMatch(await picture().textContent(), /γ/));
  await assertDrawn(/first/);
});

test("the picture goes when its item is deleted", async () => {
  await explain("$0aba\n");
  await workbench.command("editor.action.deleteLines");
  await workbench.panel.getByText("Put the cursor on").waitFor();
});

test("the picture comes back after its tab was hidden", async () => {
  await explain(TWO_ITEMS);
  await workbench.api(async (vscode) => {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: "" }), 2);
  });
  await workbench.page.locator("iframe.webview").waitFor({ state: "hidden" });
  await workbench.page.getByRole("tab", { name: /Explain first/ }).click();
  await assertDrawn(/first/);
});

test("names are drawn as text, under a policy that allows nothing inline", async () => {
  await explain("<script>:1 <b>:2 <script>\n");
  await assertDrawn(/<script>/);
  assert.equal(await workbench.panel.locator("main :is(script, b, style, [style])").count(), 0);

  const refused = await picture().evaluate((svg) => {
    const page = svg.ownerDocument;
    const violation = new Promise((resolve) => page.addEventListener("securitypolicyviolation", resolve));
    page.head.append(Object.assign(page.createElement("script"), { text: "0" }));
    return violation.then((event) => event.effectiveDirective);
  });
  assert.match(refused, /^script-src/);
});

test("the picture takes its ink from the theme", async () => {
  await explain(TWO_ITEMS);
  const brightness = () =>
    picture().evaluate((svg) => Number(/\d+/.exec(svg.ownerDocument.defaultView.getComputedStyle(svg).color)[0]));
  await workbench.configure("workbench.colorTheme", "Dark Modern");
  await eventually(async () => assert.ok((await brightness()) > 170));
  await workbench.configure("workbench.colorTheme", "Light Modern");
  await eventually(async () => assert.ok((await brightness()) < 85));
});

test("the explanation is copied as LaTeX, from the file and from the panel", async () => {
  await explain(TWO_ITEMS);
  await workbench.command("zpat.copyLatex");
  await assertCopied(/\\documentclass[^]*first[^]*\\end\{document\}/);

  await workbench.moveTo("second");
  await assertDrawn(/second/);
  await workbench.page.getByRole("tab", { name: /Explain second/ }).click();
  await workbench.page.getByRole("button", { name: "Copy Explanation as LaTeX" }).click();
  await assertCopied(/\\documentclass[^]*second/);
});

test("copying away from any item says where to put the cursor", async () => {
  await workbench.open("# Nothing here.\n");
  await eventually(() => workbench.command("zpat.copyLatex"));
  await workbench.expectSeen(".notification-list-item-message", /Put the cursor/);
});
