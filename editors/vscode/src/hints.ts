// Keeps hints calm during typing. VS Code draws an answer even if a key was typed after it asked. That puts
// a hint inside the line with the cursor beyond it, and on the last line leaves the old hint there too.
import type * as vscode from "vscode";
import type * as lsp from "vscode-languageclient/node";

/** VS Code moves a column that is too large to the line's end, where every hint belongs. */
const BEYOND_THE_END = 1000;

export const provideInlayHints: NonNullable<lsp.Middleware["provideInlayHints"]> = async (
  document,
  range,
  token,
  next,
) => {
  const { version } = document;
  const hints = await next(document, range, token);
  // After an edit, VS Code soon cancels and asks again. An empty answer before that would clear all hints.
  if (document.version !== version) await cancellation(token);

  // The rest is for a key that this process has not heard of yet. A hint outside the range would be dropped.
  range.contains = () => true;
  for (const hint of hints ?? []) {
    hint.position = hint.position.translate(0, BEYOND_THE_END);
    // The cursor would be drawn after the padding, but is drawn before a space.
    hint.paddingLeft = false;
    if (typeof hint.label === "string") hint.label = ` ${hint.label}`;
  }
  return hints;
};

function cancellation(token: vscode.CancellationToken): Promise<void> {
  return new Promise((resolve) => token.onCancellationRequested(resolve));
}
