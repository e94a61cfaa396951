import * as vscode from "vscode";

import type { Place } from "./cursor";
import { explanations, NO_ITEM, NO_SERVER } from "./explanation";
import type { Server } from "./server";

/** Copies the explanation of the item at `place`, once its search has ended. */
export async function copyLatex(server: Server, place: Place | undefined): Promise<void> {
  const client = await server.runningClient();
  if (!client || !place) {
    void vscode.window.showInformationMessage(client ? NO_ITEM : NO_SERVER);
    return;
  }
  const options = { location: vscode.ProgressLocation.Notification, cancellable: true };
  await vscode.window.withProgress(options, async (progress, token) => {
    for await (const answer of explanations(client, place, { format: "latex" }, token)) {
      if (!answer) {
        void vscode.window.showInformationMessage(NO_ITEM);
      } else if (answer.pending) {
        // The notification stays hidden until it has a message.
        progress.report({ message: "Waiting for the search to end…" });
      } else {
        await vscode.env.clipboard.writeText(answer.content);
        vscode.window.setStatusBarMessage("$(check) Copied the explanation as LaTeX", 4000);
      }
    }
  });
}
