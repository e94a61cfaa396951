// The figures of docs/browser.md. editors/web/bench runs this.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

import { compressedBytes, fragmentOf, startSite } from "./site.mjs";

const KEYS = 200;
const SEARCH_RUNS = 5;

const thueMorse = (length) =>
  Array.from({ length }, (_, at) => (at.toString(2).split("1").length - 1) % 2).join("");

const SEARCHES = {
  "Clark's formula in an infinite word":
    "AB.BA.AC.BC.CDA.DCD\n  occurs-in 0->01, 1->02, 2->3204, 3->31, 4->3234",
  "xyzzxy over two letters": "xyzzxy\n  alphabet 2",
  "xyxyx in 20,000 letters of Thue-Morse": `xyxyx\n  text ${thueMorse(20_000)}`,
};

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

function commandSeconds(text) {
  const options = { input: text, env: { ...process.env, RAYON_NUM_THREADS: "1" } };
  const start = performance.now();
  const { status } = spawnSync(process.env.ZPAT, ["check", "--timeout", "600", "-"], options);
  assert.equal(status, 0);
  return (performance.now() - start) / 1000;
}

/** Each key changes a rank in the tour, and so adds an error or removes it. */
async function measureKeys(tab) {
  const { page } = tab;
  await tab.visit("#tour");
  await tab.searchesEnd();
  await page
    .locator(".cm-line", { hasText: "short =" })
    .locator(".token-number")
    .last()
    .click({ position: { x: 1, y: 5 } });
  await page.evaluate(() => {
    const summary = document.querySelector("#summary");
    let pressed;
    let shown = summary.textContent;
    window.delays = [];
    addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
    new MutationObserver(() => {
      if (summary.textContent !== shown) window.delays.push(performance.now() - pressed);
      shown = summary.textContent;
    }).observe(summary, { childList: true });
  });
  for (let key = 0; key < KEYS; key++) {
    await page.keyboard.press("Shift+ArrowRight");
    await page.waitForTimeout(60);
    await page.keyboard.press(key % 2 === 0 ? "1" : "3");
    await page.waitForTimeout(100);
    await page.keyboard.press("Escape");
    await page.keyboard.press("ArrowLeft");
  }
  const delays = (await page.evaluate(() => window.delays)).sort((a, b) => a - b);
  assert.equal(delays.length, KEYS);
  const [middle, high] = [0.5, 0.95].map((share) => delays[KEYS * share].toFixed(1));
  console.log(`From a key to its diagnostics: median ${middle} ms, 95th percentile ${high} ms`);
}

/** From the first search that is queued to the end of the last, on a page that has just loaded. */
async function pageSeconds(tab, text) {
  const { page } = tab;
  await tab.visit(fragmentOf(""));
  await page.selectOption("#limit", "600");
  await tab.searchesEnd();
  await page.evaluate(() => {
    const searching = document.querySelector("#searching");
    let wasSearching = false;
    window.changes = [];
    new MutationObserver(() => {
      const isSearching = searching.dataset.count !== "0";
      if (isSearching !== wasSearching) window.changes.push(performance.now());
      wasSearching = isSearching;
    }).observe(searching, { attributeFilter: ["data-count"] });
  });
  await tab.openFile("cases.zpat", text);
  await page.waitForFunction(() => window.changes.length > 1, null, { polling: 500 });
  await tab.answers();
  return page.evaluate(() => (window.changes.at(-1) - window.changes[0]) / 1000);
}

async function measureSearch(site, name, text) {
  const times = { page: [], command: [] };
  for (let run = 0; run < SEARCH_RUNS; run++) {
    const tab = await site.newTab();
    times.page.push(await pageSeconds(tab, text));
    await tab.page.context().close();
    times.command.push(commandSeconds(text));
  }
  const [inPage, native] = [median(times.page), median(times.command)];
  console.log(
    `${name}: ${inPage.toFixed(2)} s against ${native.toFixed(2)} s, ${(inPage / native).toFixed(1)} times`,
  );
}

console.log(`The site, with gzip: ${(compressedBytes() / 1e6).toFixed(2)} MB`);
const site = await startSite();
const tab = await site.newTab();
await measureKeys(tab);
await tab.page.context().close();
for (const [name, text] of Object.entries(SEARCHES)) await measureSearch(site, name, text);
await site.stop();
