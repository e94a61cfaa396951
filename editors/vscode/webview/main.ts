import type { View } from "../src/view";

const main = document.querySelector("main");
let shown = "";

function render(view: View): Element {
  if (view.kind === "picture") {
    return new DOMParser().parseFromString(view.svg, "image/svg+xml").documentElement;
  }
  const notice = document.createElement("p");
  notice.textContent = view.text;
  return notice;
}

window.addEventListener("message", ({ data: view }: MessageEvent<View>) => {
  // Redrawing the same picture would drop the reader's selection.
  const next = JSON.stringify(view);
  if (!main || next === shown) return;
  shown = next;
  main.ariaBusy = String(view.kind === "picture" && view.pending);
  main.replaceChildren(render(view));
});

acquireVsCodeApi().postMessage("ready");
