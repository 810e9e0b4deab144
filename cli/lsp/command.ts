import type { Command } from "../command.ts";

/** `antylar lsp`. */
export const command: Command = {
  name: "lsp",
  summary: "Runs the language server for templates, for an editor.",
  flags: {
    stdio: { summary: "Changes nothing: the server always speaks on standard input and output." },
  },
  async run() {
    const { startLanguageServer } = await import("./server.ts");
    startLanguageServer();
  },
};
