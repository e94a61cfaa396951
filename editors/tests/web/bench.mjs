// The figures of docs/browser.md. editors/web/bench runs this.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

import { compressedBytes, read, startSite } from "./site.mjs";

const KEYS = 200;

const thueMorse = (length) =>
  Array.from({ length }, (_, at) => (at.toString(2).split("1").length - 1) % 2).join("");

const SEARCHES = {
  "The ranks of tests/cases/search.zpat": read("tests/cases/search.zpat"),
  "xyzzxy over two letters": "xyzzxy\n  alphabet 2",
  "xyxyx in 20,000 letters of Thue-Morse": `xyxyx\n  text ${thueMorse(20_000)}`,
};

/** Of the page and its workers together. */
async function pageSeconds(tab) {
  const session = await tab.page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.filter(({ type }) => type === "renderer").reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

function commandSeconds(text) {
  const script = 'TIMEFORMAT="%U %S"; time "$ZPAT" check --format json --timeout 600 - >/dev/null';
  const env = { ...process.env, RAYON_NUM_THREADS: "1" };
  const { stderr } = spawnSync("bash", ["-c", script], { input: text, env, encoding: "utf8" });
  assert.match(stderr, /^[\d.]+ [\d.]+\n$/);
  return stderr.split(" ").reduce((sum, seconds) => sum + Number(seconds), 0);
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
  const [median, high] = [0.5, 0.95].map((share) => delays[KEYS * share].toFixed(1));
  console.log(`From a key to its diagnostics: median ${median} ms, 95th percentile ${high} ms`);
}

async function measureSearch(tab, name, text) {
  await tab.visit();
  await tab.page.selectOption("#limit", "600");
  await tab.searchesEnd();
  const before = await pageSeconds(tab);
  await tab.openFile("cases.zpat", text);
  await tab.page.locator('#searching:not([data-count="0"])').waitFor({ state: "attached" });
  await tab.answers();
  const inPage = (await pageSeconds(tab)) - before;
  const native = commandSeconds(text);
  console.log(
    `${name}: ${inPage.toFixed(2)} s of CPU against ${native.toFixed(2)} s, ${(inPage / native).toFixed(1)} times`,
  );
}

console.log(`The site, with gzip: ${(compressedBytes() / 1e6).toFixed(2)} MB`);
const site = await startSite();
const tab = await site.newTab();
await measureKeys(tab);
for (const [name, text] of Object.entries(SEARCHES)) await measureSearch(tab, name, text);
await site.stop();
