import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient/node";

/** A position in a `.zpat` document. */
export interface Place {
  readonly document: vscode.TextDocument;
  readonly position: vscode.Position;
}

/** A code lens passes a URI string and a position; menus pass a `Uri`, and the palette nothing. */
export type LensArguments = [uri?: string | vscode.Uri, position?: lsp.Position];

/** The documents that the server is told about. Old revisions in a diff view are left out. */
export const servedDocuments = [
  { language: "zpat", scheme: "file" },
  { language: "zpat", scheme: "untitled" },
];

export function cursorPlace(): Place | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !vscode.languages.match(servedDocuments, editor.document)) return undefined;
  return { document: editor.document, position: editor.selection.active };
}

export async function moveCursor(uri: string, { line, character }: lsp.Position): Promise<void> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  await vscode.window.showTextDocument(document, {
    viewColumn: editors.find((editor) => editor?.document === document)?.viewColumn,
    selection: new vscode.Range(line, character, line, character),
  });
}
