// CodeMirror's extensions: editing, hover and completion.
import { acceptCompletion, autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import MarkdownIt from "markdown-it";

import type { Analysis } from "./analysis";
import { element } from "./dom";
import { markLayers } from "./marks";

/** With these rules alone, no text can become HTML, a link or an image. */
const markdown = new MarkdownIt("zero").enable(["backticks", "emphasis", "escape", "list", "table"]);

function hover(analysis: Analysis): Extension {
  return hoverTooltip(
    async (view, place, side) => {
      const text = view.state.doc;
      // The pointer is over the character before `place` when it is on that character's right half.
      const found = await analysis.ask("hover", { at: side < 0 ? Math.max(place - 1, 0) : place });
      if (!found || view.state.doc !== text) return null;
      const dom = element("div", "hover");
      dom.innerHTML = markdown.render(found.markdown);
      return { pos: found.from, end: found.to, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );
}

function completion(analysis: Analysis): Extension {
  const source: CompletionSource = async ({ pos, explicit, state }) => {
    const isAfterSpace = /^\s?$/.test(state.sliceDoc(Math.max(pos - 1, 0), pos));
    if (isAfterSpace && !explicit) return null;
    const found = await analysis.ask("completions", { at: pos });
    if (!found) return null;
    // The list is filtered here, since CodeMirror's own filter would also offer loose matches.
    const typed = state.sliceDoc(found.from, pos);
    const options = found.options
      .filter(({ label, insert }) => label.startsWith(typed) && insert !== typed)
      .map(({ label, insert, detail }) => ({ label, detail, apply: insert }));
    return { from: found.from, options, filter: false };
  };
  return autocompletion({ override: [source], icons: false });
}

function showHover(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: (change) => change.docChanged || !!change.selection,
  });
  return true;
}

function closeHover(view: EditorView): boolean {
  view.dispatch({ effects: closeHoverTooltips });
  return false;
}

/** After a blank line comes a new item, so the indentation of the last clause is dropped. */
function leaveBlankLine(view: EditorView): boolean {
  const { empty, head } = view.state.selection.main;
  const { from, to, text } = view.state.doc.lineAt(head);
  if (!empty || text.trim() !== "") return false;
  const changes = { from, to, insert: "\n" };
  view.dispatch({ changes, selection: { anchor: from + 1 }, scrollIntoView: true, userEvent: "input" });
  return true;
}

export function editorExtensions(analysis: Analysis): Extension {
  return [
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    history(),
    placeholder("Type a pattern, such as abacaba"),
    tooltips({ position: "fixed" }),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Patterns" }),
    EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
    markLayers,
    // Below the message of a diagnostic.
    Prec.low(hover(analysis)),
    completion(analysis),
    keymap.of([
      // With no list open, Tab leaves the editor.
      { key: "Tab", run: acceptCompletion },
      { key: "Enter", run: leaveBlankLine },
      { key: "Mod-i", run: showHover },
      { key: "Escape", run: closeHover },
      { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
      ...defaultKeymap,
      ...historyKeymap,
    ]),
  ];
}
