/** Starts one language server for each folder that names a copy of Antylar, when a file below it is opened. */
const { existsSync } = require("node:fs");
const { dirname, join } = require("node:path");
const process = require("node:process");
const { commands, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { findServer } = require("./find_server.cjs");

const LANGUAGES = ["html", "typescript", "javascript"];

/** By folder. */
const clients = new Map();

exports.activate = (context) => {
  const restart = async () => {
    await exports.deactivate();
    workspace.textDocuments.forEach(serve);
  };
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(serve),
    commands.registerCommand("antylar.restart", restart),
  );
  workspace.textDocuments.forEach(serve);
};

exports.deactivate = async () => {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
};

function serve({ uri, languageId }) {
  // Trust is given to the workspace, and a file outside it may name any program.
  if (uri.scheme !== "file" || !LANGUAGES.includes(languageId) || !workspace.getWorkspaceFolder(uri)) return;
  const server = findServer(dirname(uri.fsPath));
  if (!server || clients.has(server.folder)) return;
  const { folder, args } = server, pattern = `${folder.replaceAll("\\", "/").replace(/[[\]{}*?]/g, "[$&]")}/**`;
  const client = new LanguageClient(
    "antylar",
    "Antylar",
    { command: denoFor(folder), args, options: { cwd: folder } },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language, pattern })),
      middleware: {
        // VS Code takes a file's tokens from one server, and for code that must be Deno's. The grammar colours the template.
        provideDocumentSemanticTokens: (document, token, next) =>
          document.languageId === "html" ? next(document, token) : null,
      },
    },
  );
  clients.set(folder, client);
  // The client shows a failure itself.
  client.start().catch(() => {});
}

/** Antylar's npm package brings Deno along. */
function denoFor(folder) {
  const installed = join(folder, "node_modules/deno", process.platform === "win32" ? "deno.exe" : "deno");
  return workspace.getConfiguration("deno").get("path") || (existsSync(installed) ? installed : "deno");
}
