import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";

import { fragmentOf, Tab, useSite } from "./site.mjs";

const test = useSite();

const DRAFT = "mine = xyzyx";

async function writeDraft(tab) {
  await tab.visit();
  await tab.setText(DRAFT);
  await tab.shows(".token-name", "mine");
}

test("the draft survives a reload, and follows another tab", async (tab, page) => {
  await writeDraft(tab);
  await tab.reload();
  await tab.hasText(DRAFT);
  const other = new Tab(await page.context().newPage(), tab.address);
  await other.visit();
  await other.setText("aba");
  await tab.hasText("aba");
});

test("a copied link opens its text, and neither it nor changes to it touch the draft", async (tab, page) => {
  const cited = "cited = α β α  # 😀";
  await tab.visit();
  await tab.setText(cited);
  const link = await tab.copied("Copy link");
  await writeDraft(tab);

  await page.goto(link);
  await tab.hasText(cited);
  await tab.shows(".hint", /unavoidable/);
  await tab.setText("changed");
  await tab.reload();
  await tab.hasText("changed");
  await tab.click("Undo my changes");
  await tab.hasText(cited);
  await tab.click("Back to my draft");
  await tab.hasText(DRAFT);
  await page.goBack();
  await tab.hasText(cited);
});

test("a link that is in print keeps its meaning, even with its sentence's full stop", async (tab) => {
  await tab.visit("#v1=eJxLTEpMTkxKBAAKswKs.");
  await tab.hasText("abacaba");
});

test("a damaged or too large link gets a message, and the draft", async (tab) => {
  await writeDraft(tab);
  const whole = fragmentOf("abacaba\nxyxy\n  alphabet 2");
  for (const [fragment, message] of [
    [whole.slice(0, -3), /damaged/],
    [whole.slice(0, 20) + (whole[20] === "A" ? "B" : "A") + whole.slice(21), /damaged/],
    ["#v1=", /damaged/],
    ["#v1=%ZZ!", /damaged/],
    [fragmentOf(Buffer.from([0xff, 0xfe])), /damaged/],
    ["#v2=abc", /later version/],
    ["#file=1/paper.zpat", /another tab/],
    ["#file=%", /another tab/],
    [fragmentOf("a".repeat(50 << 20)), /too large/],
  ]) {
    await tab.visit(fragment);
    await tab.shows("#notice", message);
    await tab.hasText(DRAFT);
  }
  await tab.openFile("noise.zpat", `# ${randomBytes(40_000).toString("hex")}`);
  await tab.shows("#banner", /noise/);
  await tab.click("Copy link");
  await tab.shows("#notice", /too large for a link/);
});

test("markup in a link or in a file's name stays text", async (tab, page) => {
  const markup = "<img/src=x><b>[a](b)</b>`</text><script>";
  const text = `xyx\n  text ${markup}${markup}\n${markup}`;
  await tab.visit(fragmentOf(text));
  await tab.hasText(text);
  await page
    .locator(".token-letters")
    .first()
    .hover({ position: { x: 3, y: 5 } });
  await tab.shows(".hover", /</);
  await tab.shows("#picture", /</);
  assert.equal(await page.locator("main :is(img:not(.cm-widgetBuffer), b, a, script)").count(), 0);
  await tab.openFile("<b>x.zpat", "aba");
  await tab.shows("#banner p", /a copy of <b>x\.zpat/);
});

test("a file is opened beside the draft, and saved under its name", async (tab, page) => {
  await writeDraft(tab);
  await tab.openFile("my paper.zpat", "\uFEFFαβα\r\nxx\r\n");
  await tab.hasText("αβα\nxx\n");
  await tab.reload();
  await page.keyboard.type("p = ");
  assert.deepEqual(await tab.download("Save"), { name: "my paper.zpat", text: "p = αβα\nxx\n" });
  await tab.openFile("latin.zpat", Buffer.from([0xe9, 0x41]));
  await tab.shows("#notice", /latin.zpat is not text in UTF-8/);
  await tab.openFile("huge.zpat", "a\n".repeat(1 << 20));
  await tab.shows("#notice", /more than 1 MiB/);
  await tab.hasText("p = αβα\nxx\n");
  await tab.click("Back to my draft");
  await tab.hasText(DRAFT);
});

test("with no storage and no clipboard it says so, and works on", async (tab, page) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    Object.defineProperty(window, "localStorage", { get: () => JSON.parse("denied") });
  });
  await writeDraft(tab);
  await tab.shows("#notice", /Save it as a file/);
  await tab.click("Copy link");
  await page.goto(await page.locator("#notice textarea").inputValue());
  await tab.shows("#banner", /a link/);
  await tab.hasText(DRAFT);
});
