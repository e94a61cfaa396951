import type { Room, View } from "../src/view";

const main = document.querySelector("main");
let shown: View | undefined;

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
  if (!main || JSON.stringify(view) === JSON.stringify(shown)) return;
  if (view.kind === "picture" && shown?.kind === "picture" && view.item !== shown.item) window.scrollTo(0, 0);
  shown = view;
  main.ariaBusy = String(view.kind === "picture" && view.pending);
  main.replaceChildren(render(view));
});

const panel = acquireVsCodeApi();
// VS Code restores only a panel that has a state.
panel.setState({});

let width = 0;
new ResizeObserver(() => {
  if (document.body.clientWidth === width) return;
  width = document.body.clientWidth;
  panel.postMessage({ width } satisfies Room);
}).observe(document.body);
