import assert from "node:assert/strict";

import { eventually, fragmentOf, read, useSite } from "./site.mjs";

const test = useSite();

const WRONG = "a:2 b:3 c:4 a d:1 b";
const REPAIRED = "a:2 b:3 c:4 a d:5 b";

test("it opens on an example with its answers, and the tour is a click away", async (tab) => {
  await tab.visit();
  assert.equal(await tab.text(), read("editors/web/example.zpat"));
  await tab.shows(".hint", /unavoidable with a:1 b:2 c:3[^]*18[^]*realizable in Z3/);
  await tab.shows("#picture svg", /abacaba|a b a c a b a/);
  await tab.shows(".token-keyword", "alphabet");
  await tab.shows("#summary", "1 error");
  await tab.click("Tour");
  await tab.shows(".cm-line", /^# A tour of zpat/);
  await tab.shows("#summary", "No errors");
});

test("typing key by key shows no error for a half-typed token, until a pause", async (tab, page) => {
  await page.clock.install();
  await tab.visit();
  await tab.setText("");
  await tab.shows("#summary", "No errors");
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => {
    const summary = document.querySelector("#summary");
    window.summaries = new Set();
    new MutationObserver(() => window.summaries.add(summary.textContent)).observe(summary, {
      childList: true,
    });
  });
  await page.keyboard.type("α:1 β:2 α γ:3 β α δ:", { delay: 30 });
  await tab.shows(".token-variable", /δ$/);
  assert.deepEqual(await page.evaluate(() => [...window.summaries]), ["No errors"]);
  await page.clock.runFor(3000);
  await tab.shows("#summary", "1 error");
  await page.keyboard.type("4");
  await tab.shows(".hint", /realizable in Z4/);
  await tab.shows("#summary", "No errors");
});

test("marks stay in place after characters of two code units, and after several edits at once", async (tab, page) => {
  await tab.visit(fragmentOf("# 😀😀\naba\nxyx\nα:1 β:1"));
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.press("Shift+End");
  await page.keyboard.press("Control+/");
  await tab.shows(".token-comment", "# 😀😀\n# aba\n# xyx");
  await tab.shows(".token-variable", "α\nβ");
});

test("a hover gives a variable's value, and the panel follows the cursor", async (tab, page) => {
  await tab.visit();
  const gamma = page.locator(".token-variable", { hasText: "γ" });
  await gamma.hover();
  await tab.shows(".hover", /\[3 1\][^]*Free set/i);
  await gamma.click();
  await tab.shows("#picture svg", /Why γ is/);
  await page.locator(".token-variable", { hasText: "β" }).first().click();
  await tab.shows(".same-variable", "β\nβ");
});

test("an error's hover has its chain and its repair, which can be undone", async (tab, page) => {
  await tab.visit(fragmentOf(WRONG));
  await page.locator(".cm-lintRange-error").first().hover();
  await tab.shows(".cm-tooltip .diagnostic", /not a free set[^]*so a ends with 1/);
  await page.locator(".cm-tooltip .fix").first().click();
  await tab.hasText(REPAIRED);
  await tab.shows("#summary", "No errors");
  await page.keyboard.press("Control+z");
  await tab.hasText(WRONG);
});

test("completion gives Greek letters, keywords and the ranks that work", async (tab, page) => {
  const accept = async (expected) => {
    await tab.shows(".cm-completionLabel", expected);
    // CodeMirror ignores keys for a moment after a list opens.
    await page.waitForTimeout(200);
    await page.keyboard.press("Tab");
  };
  await tab.visit(fragmentOf(""));
  await page.keyboard.type("\\alp");
  await accept("\\alpha");
  await page.keyboard.type(":1 b:");
  await accept("2");
  await page.keyboard.type("\n  exp");
  await accept("expect");
  await tab.hasText("α:1 b:2\n  expect ");
});

test("the keyboard alone reaches a hover, a fix, a rewrite and every control", async (tab, page) => {
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent);
  await tab.visit(fragmentOf(WRONG));
  await page.keyboard.press("F8");
  await tab.shows(".cm-tooltip", /not a free set/);
  await page.locator("#fixes button").first().waitFor();
  await page.keyboard.press("Control+.");
  await page.keyboard.press("Enter");
  await tab.hasText(REPAIRED);
  await page.keyboard.press("Home");
  await tab.shows("#fixes button", "");
  await page.keyboard.press("Control+i");
  await tab.shows(".hover", /Free set/i);
  await page.keyboard.press("Escape");
  await tab.shows(".hover", "");
  await page.keyboard.press("Control+.");
  await page.keyboard.press("Enter");
  await tab.shows(".token-keyword", "values");

  const reached = [];
  for (let step = 0; step < 16; step++) {
    await page.keyboard.press("Tab");
    reached.push(await focused());
  }
  const controls = [
    "explanation",
    "Rewrite",
    "latex",
    "svg",
    "limit",
    "json",
    "Tour",
    "open",
    "save",
    "link",
    "Help",
  ];
  assert.deepEqual(
    controls.filter((control) => !reached.includes(control)),
    [],
  );
});

for (const colorScheme of ["light", "dark"]) {
  const phone = {
    viewport: { width: 360, height: 700 },
    isMobile: true,
    hasTouch: true,
    deviceScaleFactor: 2,
  };
  test(
    `on a ${colorScheme} phone all fits the width, and two taps repair a line`,
    async (tab, page) => {
      await tab.visit();
      await page.locator(".cm-line", { hasText: WRONG }).locator(".hint").tap();
      await tab.shows("#problems", /not a free set/);
      await tab.screenshot(`phone-${colorScheme}`);
      const isTooWide = (element) => element.scrollWidth > element.clientWidth;
      for (const part of ["html", ".cm-scroller", "#explanation"])
        assert.ok(!(await page.$eval(part, isTooWide)), part);
      const red = await page.$eval("body", (body) =>
        Number(/\d+/.exec(getComputedStyle(body).backgroundColor)),
      );
      assert.equal(red > 128, colorScheme === "light");
      await page.locator("#fixes button").first().tap();
      await eventually(async () => assert.ok((await tab.text()).includes(REPAIRED)));
    },
    { ...phone, colorScheme },
  );
}

test("a clause's indentation continues, until a blank line", async (tab, page) => {
  await tab.visit();
  await tab.setText("xx\n  text 0 0");
  await page.keyboard.type("\ntext 0 1\n\n1213");
  await tab.hasText("xx\n  text 0 0\n  text 0 1\n\n1213");
});
