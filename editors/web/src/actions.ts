import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

import { button } from "./dom";
import type { Action } from "./protocol";

/** It does nothing once the text is no longer `text`, for which the action was made. */
export function actionButton(view: EditorView, text: Text, action: Action): HTMLButtonElement {
  const apply = () => {
    if (view.state.doc === text) view.dispatch({ changes: action.edits, userEvent: "action" });
    view.focus();
  };
  return button(action.title, apply, action.fixes.length > 0 ? "fix" : "");
}
