import * as vscode from "vscode";

/**
 * The documents that the server is told about: files, notebook cells, and those of a virtual workspace.
 * Old revisions in a diff view are left out, or each problem and symbol would be listed twice.
 */
export function servedDocuments(): { language: string; scheme: string }[] {
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.scheme);
  const schemes = new Set(["file", "untitled", "vscode-notebook-cell", ...folders]);
  return [...schemes].map((scheme) => ({ language: "zpat", scheme }));
}

export async function openNewFile(content = ""): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "zpat", content }));
}

/** Opens a copy, which can be changed freely. */
export async function openTour(extensionUri: vscode.Uri): Promise<void> {
  const tour = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, "dist", "tour.zpat"));
  await openNewFile(new TextDecoder().decode(tour));
}
