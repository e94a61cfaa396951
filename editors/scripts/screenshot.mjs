// Poses VS Code for the README's picture.
import assert from "node:assert/strict";

import { eventually, Workbench } from "../tests/vscode/workbench.mjs";

const FILE = `short = α:1 β:2 α γ:3 β α

a b a c b a

square = (xy)^2
  alphabet 2
  expect avoidable

chain = a b c a d b
  ranks a=2 b=3 c=4 d=1
`;

const settings = {
  "breadcrumbs.enabled": false,
  "editor.folding": false,
  "editor.glyphMargin": false,
  "editor.guides.indentation": false,
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.lineNumbers": "off",
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.renderLineHighlight": "none",
  "workbench.activityBar.location": "hidden",
  "workbench.colorTheme": "Dark Modern",
  "workbench.editor.enablePreview": false,
  "workbench.statusBar.visible": false,
  "zpat.codeLens.enable": false,
};

const workbench = new Workbench();
try {
  await workbench.start({ settings, screen: { viewport: { width: 1200, height: 600 }, deviceScaleFactor: 1.5 } });
  await workbench.open(FILE, "patterns.zpat");
  await eventually(async () => assert.match(await workbench.seen(".view-lines"), /unavoidable[^]*18[^]*unrealizable/));
  await workbench.moveTo("d b");
  await workbench.command("zpat.explain");
  await workbench.panel.getByText("Repair").waitFor();
  await workbench.command("editor.action.showHover");
  await eventually(async () => assert.match(await workbench.seen(".monaco-hover"), /Level 1/));
  await workbench.screenshot("vscode", await workbench.page.locator(".part.editor").boundingBox());
} finally {
  await workbench.stop();
}
