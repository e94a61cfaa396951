import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";

import { servedDocuments } from "./documents";
import { provideInlayHints } from "./hints";
import { provideHover } from "./hover";

/** The protocol's client, with what is particular to zpat: its settings and the Explain lens. */
export class Client extends lsp.LanguageClient {
  constructor(command: string, log: vscode.LogOutputChannel) {
    // The default would mark every line of the server's log as an error.
    const copyToLog = (input: Readable) => {
      createInterface({ input }).on("line", (line) => {
        log.info(line);
      });
    };
    super(
      "zpat",
      "zpat",
      { command, args: ["lsp"] },
      {
        documentSelector: servedDocuments(),
        // The server registers for later changes itself.
        initializationOptions: () => vscode.workspace.getConfiguration().get("zpat"),
        middleware: { provideHover, provideInlayHints },
        outputChannel: log,
        revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
        stdioOptions: { stdout: copyToLog, stderr: copyToLog },
      },
    );
  }

  protected override fillInitializeParams(params: lsp.InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { commands: { commands: ["zpat.explain"] } };
  }
}
