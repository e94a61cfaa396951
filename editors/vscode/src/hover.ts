import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient/node";

export const provideHover: NonNullable<lsp.Middleware["provideHover"]> = async (document, position, token, next) => {
  // The steps of a chain fill the box, and anything more would push Quick Fix out of sight.
  const isChain = ({ range, relatedInformation = [] }: vscode.Diagnostic) =>
    range.contains(position) && relatedInformation.length > 2;
  if (vscode.languages.getDiagnostics(document.uri).some(isChain)) return null;

  const hover = await next(document, position, token);
  hover?.contents.push(explainLink(document, position));
  return hover;
};

/** A hover is brief, and this leads to the reasons. It is the only text in a hover that can run a command. */
function explainLink(document: vscode.TextDocument, { line, character }: vscode.Position): vscode.MarkdownString {
  const query = encodeURIComponent(JSON.stringify([document.uri.toString(), { line, character }]));
  // VS Code decodes a command's arguments twice, and a parenthesis would end the link.
  const address = `command:zpat.explain?${query.replace(/[%()]/g, (c) => `%${c.charCodeAt(0).toString(16)}`)}`;
  const link = new vscode.MarkdownString(`[Explain](${address} "Show the reasons beside the file")`);
  link.isTrusted = { enabledCommands: ["zpat.explain"] };
  return link;
}
