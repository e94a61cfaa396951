import * as vscode from "vscode";

/** The panel's page. It holds no text of the user's: that arrives in messages. */
export function page(webview: vscode.Webview, assets: vscode.Uri): string {
  const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `script-src ${webview.cspSource}`,
  ].join("; ");
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Explanation</title>
    <link rel="stylesheet" href="${address("style.css")}">
  </head>
  <body>
    <main></main>
    <script src="${address("main.js")}"></script>
  </body>
</html>`;
}
