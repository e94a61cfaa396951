// Poses VS Code for the README's picture.
import { Workbench } from "../tests/vscode/workbench.mjs";

// The hover opens at the start of the last line, where it covers neither the text nor the panel.
const FILE = `found = a b a c b a

overlap = x y x y x
  occurs-in 0->01, 1->10

ABCA.ACBA
  alphabet least

wrong = a b c a d b
  ranks a=2 b=3 c=4 d=1

$0γ:3 β:2 α:1 δ:4 α β`;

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
  "editor.padding.top": 12,
  "editor.renderLineHighlight": "none",
  "workbench.activityBar.location": "hidden",
  "workbench.colorTheme": "Dark Modern",
  "workbench.editor.enablePreview": false,
  "workbench.statusBar.visible": false,
  "zpat.codeLens.enable": false,
};

const workbench = new Workbench();
try {
  await workbench.start({ settings, screen: { viewport: { width: 1260, height: 560 }, deviceScaleFactor: 1.5 } });
  await workbench.open(FILE, "patterns.zpat");
  await workbench.expectSeen(".view-lines", /unavoidable[^]*unrealizable/);
  await workbench.page.locator(".squiggly-error").waitFor();
  await workbench.command("zpat.explain");
  await workbench.panel.getByText("A shortest instance", { exact: true }).waitFor();
  await workbench.summon("editor.action.showHover", ".monaco-hover", /Free set/);
  await workbench.screenshot("vscode", await workbench.page.locator(".part.editor").boundingBox());
} finally {
  await workbench.stop();
}
