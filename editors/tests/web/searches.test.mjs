import assert from "node:assert/strict";

import { ENDLESS, eventually, fragmentOf, useSite } from "./site.mjs";

const test = useSite();

/** Too hard for the analysis's own quick try, and done within a short turn. */
const SHORT = "xyxy\n  alphabet 2\n";

/** With ten minutes for it, no test can pass by waiting for its end. */
async function startEndlessSearch(tab, before = "") {
  await tab.visit(fragmentOf(before + ENDLESS));
  await tab.page.selectOption("#limit", "600");
  await tab.page.waitForFunction(() => document.querySelector("#search-bar[max='600']")?.value > 0.5);
  await tab.page.locator(".cm-content").focus();
}

test("during a long search, typing is answered and a short search goes first", async (tab, page) => {
  await startEndlessSearch(tab);
  await page.keyboard.press("Control+End");
  await page.keyboard.type("a:1 b:1\n");
  await tab.shows("#summary", "1 error");
  await page.keyboard.insertText(SHORT);
  await tab.shows(".hint", /18/);
  await tab.shows("#search-label", "1 search");
  assert.ok(await page.isVisible("#search-bar"));
  await tab.screenshot("searching");
});

test("changing its item ends a search's worker, and keeps the other answers", async (tab, page) => {
  await startEndlessSearch(tab, SHORT);
  const workers = page.workers();
  assert.equal(workers.length, 2);
  await page.keyboard.press("Control+End");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("#");
  await tab.searchesEnd();
  await eventually(() => assert.equal(page.workers().length, 1));
  assert.match(await tab.texts(".hint"), /18/);
});

test("an answer that arrives during typing leaves the analysis with the editor's text", async (tab, page) => {
  await tab.visit(fragmentOf(ENDLESS));
  await page.selectOption("#limit", "1");
  await page.locator(".cm-content").focus();
  await page.keyboard.press("Control+End");
  let lines = 0;
  do {
    await page.keyboard.type("xyx\n", { delay: 10 });
    lines += 1;
  } while ((await page.getAttribute("#searching", "data-count")) !== "0");
  const { text } = await tab.download("Save JSON");
  const verdicts = text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).verdict);
  assert.deepEqual(verdicts, Array(lines + 1).fill("unavoidable"));
});

test("Stop leaves a search without an answer, and it can be started again", async (tab, page) => {
  await startEndlessSearch(tab);
  await tab.click("Save JSON");
  await tab.shows("#notice", /not ready/);
  await tab.click("Stop");
  await tab.searchesEnd();
  await eventually(() => assert.equal(page.workers().length, 1));
  await tab.click("Search again");
  await page.locator("#search-bar").waitFor();
});

test("a crash of the analysis restarts it with a message, and loses no text", async (tab, page) => {
  await tab.visit(fragmentOf("aba"));
  await tab.shows(".hint", /unavoidable/);
  await page.workers()[0].evaluate(() => {
    performance.now = () => {
      throw new Error("broken clock");
    };
  });
  await page.keyboard.type("b");
  await tab.shows("#notice", /analysis stopped.*broken clock.*started again/);
  await tab.shows(".hint", /⇒ avoidable/);
  await tab.hasText("baba");
});

test("a full memory ends one search with a message, and the next search runs", async (tab, page) => {
  // The module as it is, but with a limit of 6 MiB in place of 1 GiB. A section of type 5 holds the limit.
  await page.route("**/*.wasm", async (route) => {
    const body = await (await route.fetch()).body();
    // eslint-disable-next-line no-control-regex
    const section = /\x05.\x01\x01.{1,2}\x80\x80\x01/s.exec(body.toString("latin1"));
    body.set([0xe0, 0x80, 0x00], section.index + section[0].length - 3);
    await route.fulfill({ body });
  });
  await tab.visit(fragmentOf(ENDLESS));
  await tab.shows("#notice", /A search stopped \(out of memory\)/);
  await tab.hasText(ENDLESS);
  await page.keyboard.insertText(SHORT);
  await tab.shows(".hint", /18/);
});
