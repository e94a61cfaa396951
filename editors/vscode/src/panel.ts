import * as vscode from "vscode";

import { cursorPlace, type Place } from "./cursor";
import { explanations, NO_ITEM, NO_SERVER } from "./explanation";
import { page } from "./page";
import type { Server } from "./server";
import type { View } from "./view";

/** One keystroke fires several events, and a held arrow key many. */
const SETTLE_MILLISECONDS = 50;
const UNTITLED = "Explanation";

/** The panel that draws the item under the cursor, and follows the cursor and the typing. */
export class ExplanationPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  /** The last place of the cursor in a `.zpat` document. It outlasts a visit to another tab. */
  private followed: Place | undefined;
  private drawn: (Place & { readonly version: number }) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private request: vscode.CancellationTokenSource | undefined;
  private readonly assets: vscode.Uri;

  constructor(
    extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {
    this.assets = vscode.Uri.joinPath(extensionUri, "dist", "webview");
  }

  /** The place of the item on show. */
  get place(): Place | undefined {
    return this.drawn;
  }

  reveal(): void {
    if (this.panel) this.panel.reveal(undefined, true);
    else this.panel = this.open();
    this.follow();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private open(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "zpat.explanation",
      UNTITLED,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, enableFindWidget: true, localResourceRoots: [this.assets] },
    );
    const follow = () => {
      this.follow();
    };
    const followIfShown = (document: vscode.TextDocument) => {
      if (document === this.followed?.document) this.follow();
    };
    const subscriptions = vscode.Disposable.from(
      // A hidden page is unloaded, and says "ready" again when it comes back empty.
      panel.webview.onDidReceiveMessage(() => {
        this.followed = this.drawn ?? this.followed;
        this.drawn = undefined;
        this.follow();
      }),
      vscode.window.onDidChangeActiveTextEditor(follow),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        followIfShown(textEditor.document);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        followIfShown(document);
      }),
      vscode.workspace.onDidCloseTextDocument(followIfShown),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("zpat")) this.follow();
      }),
      this.server.onDidChangeStatus(follow),
    );
    panel.onDidDispose(() => {
      subscriptions.dispose();
      this.cancelRedraw();
      this.panel = this.followed = this.drawn = undefined;
    });
    panel.webview.html = page(panel.webview, this.assets);
    return panel;
  }

  private follow(): void {
    this.followed = cursorPlace() ?? this.followed;
    this.cancelRedraw();
    if (!this.panel?.visible) return;
    this.request = new vscode.CancellationTokenSource();
    const { token } = this.request;
    this.timer = setTimeout(() => {
      this.redraw(token).catch((error: unknown) => {
        this.showNotice(`The explanation failed. ${String(error)}`);
      });
    }, SETTLE_MILLISECONDS);
  }

  private cancelRedraw(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
    this.request?.dispose();
  }

  private async redraw(token: vscode.CancellationToken): Promise<void> {
    const client = await this.server.runningClient();
    const place = this.followed;
    if (!client || !place || place.document.isClosed) {
      this.showNotice(client ? NO_ITEM : NO_SERVER);
      return;
    }
    const { document, position } = place;
    const { version } = document;
    for await (const answer of explanations(client, place, "svg", token)) {
      if (answer) {
        this.drawn = { document, position, version };
        this.show(`Explain ${answer.title}`, { kind: "picture", svg: answer.content, pending: answer.pending });
      } else if (this.drawn?.document !== document || this.drawn.version !== version) {
        this.showNotice(NO_ITEM);
      } else if (!this.drawn.position.isEqual(position)) {
        // Between two items the last one stays, so that the picture does not flicker as the cursor passes.
        this.followed = this.drawn;
        await this.redraw(token);
      }
    }
  }

  private showNotice(text: string): void {
    this.drawn = undefined;
    this.show(UNTITLED, { kind: "notice", text });
  }

  private show(title: string, view: View): void {
    if (!this.panel) return;
    this.panel.title = title;
    void this.panel.webview.postMessage(view);
  }
}
