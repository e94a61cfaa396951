// Documents that are not files on a disk.
import assert from "node:assert/strict";
import * as fs from "node:fs/promises";
import * as path from "node:path";

import { eventually, useWorkbench } from "./workbench.mjs";

const { workbench, test } = useWorkbench({ asWorkspace: true });

test("a notebook cell is served", async () => {
  const file = path.join(workbench.folder, "notes.probe");
  await fs.writeFile(file, "");
  await workbench.api(async (vscode, file) => {
    const cell = new vscode.NotebookCellData(vscode.NotebookCellKind.Code, "a:1 b:1\naba", "zpat");
    vscode.workspace.registerNotebookSerializer("probe", {
      deserializeNotebook: () => new vscode.NotebookData([cell]),
      serializeNotebook: () => new Uint8Array(),
    });
    await vscode.window.showNotebookDocument(await vscode.workspace.openNotebookDocument(vscode.Uri.file(file)));
  }, file);
  await workbench.expectSeen(".cell-editor-container .view-lines", /aba ⇒ unavoidable/);
  await workbench.page.locator(".squiggly-error").waitFor();
});

test("a file of a virtual workspace is served, and an old revision is not", async () => {
  await workbench.open("aba\n");
  await workbench.expectSeen(".view-lines", /⇒/);
  await workbench.api(async (vscode) => {
    const text = Buffer.from("a:1 b:1\n");
    const refuse = () => Promise.reject(vscode.FileSystemError.NoPermissions());
    const files = {
      createDirectory: refuse,
      writeFile: refuse,
      delete: refuse,
      rename: refuse,
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => {}),
      stat: ({ path }) => ({ type: path.endsWith(".zpat") ? 1 : 2, ctime: 0, mtime: 0, size: text.length }),
      readDirectory: () => [],
      readFile: ({ path }) => (path.endsWith(".zpat") ? text : Buffer.from("{}")),
    };
    vscode.workspace.registerFileSystemProvider("virtual", files);
    vscode.workspace.registerFileSystemProvider("revision", files, { isReadonly: true });
    vscode.workspace.updateWorkspaceFolders(1, 0, { uri: vscode.Uri.parse("virtual:/paper") });
    await vscode.window.showTextDocument(vscode.Uri.parse("revision:/paper/a.zpat"), { viewColumn: 2 });
    await vscode.window.showTextDocument(vscode.Uri.parse("virtual:/paper/a.zpat"), { viewColumn: 1 });
  });
  await workbench.expectCodes(["equal-ranks"]);
  const schemes = () =>
    workbench.api((vscode) => vscode.languages.getDiagnostics().flatMap(([uri, list]) => list.map(() => uri.scheme)));
  await eventually(async () => assert.deepEqual(await schemes(), ["virtual"]));
});
