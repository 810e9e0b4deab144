/** A client of the language server, as an editor would be. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as protocol from "npm:vscode-languageserver-protocol@3.18.7/node";
import { TextDocument } from "npm:vscode-languageserver-textdocument@1.0.16";

const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));

/** The position of an offset. Any kind of line end counts. */
export function positionAt(text: string, offset: number): protocol.Position {
  return TextDocument.create("", "", 0, text).positionAt(offset);
}

/** Starts `antylar lsp`. `flags` are for Deno. */
export async function startEditor(flags: string[] = []) {
  const child = spawn(Deno.execPath(), ["run", "-A", "--quiet", ...flags, CLI, "lsp"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = protocol.createProtocolConnection(
    new protocol.StreamMessageReader(child.stdout),
    new protocol.StreamMessageWriter(child.stdin),
  );
  const documents = new Map<string, TextDocument>(), published = new Map<string, protocol.PublishDiagnosticsParams>();
  const errors: string[] = [], uriOf = (path: string) => pathToFileURL(path).href;
  let version = 0, wake = () => {};
  connection.onNotification(protocol.PublishDiagnosticsNotification.type, (params) => {
    published.set(fileURLToPath(params.uri), params);
    wake();
  });
  connection.onNotification(protocol.LogMessageNotification.type, ({ message }) => {
    errors.push(message);
    wake();
  });
  connection.listen();
  await connection.sendRequest(protocol.InitializeRequest.type, {
    processId: null,
    rootUri: null,
    capabilities: { textDocument: { rename: { prepareSupport: true } } },
  });
  await connection.sendNotification(protocol.InitializedNotification.type, {});

  const textOf = (path: string): string => documents.get(path)?.getText() ?? Deno.readTextFileSync(path);
  return {
    pid: child.pid!,
    /** What the server has logged. */
    errors,
    textOf,
    /** Opens a file, or sends the one change that leads to a new text. Nothing is saved. */
    type(path: string, text: string = textOf(path)): void {
      const uri = uriOf(path), old = documents.get(path), before = old?.getText() ?? "";
      documents.set(path, TextDocument.create(uri, "", ++version, text));
      if (!old) {
        const textDocument = { uri, version, text, languageId: path.endsWith(".html") ? "html" : "typescript" };
        return void connection.sendNotification("textDocument/didOpen", { textDocument });
      }
      let same = 0;
      while (same < before.length && before[same] === text[same]) same++;
      const start = { line: old.positionAt(same).line, character: 0 };
      const change = { range: { start, end: old.positionAt(before.length) }, text: text.slice(old.offsetAt(start)) };
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [change],
      });
    },
    close(path: string): void {
      documents.delete(path);
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
    },
    /** A request about a file, such as `hover`. */
    ask<Result>(method: string, path: string, params: object = {}): Promise<Result> {
      return connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(path) }, ...params });
    },
    resolve: (item: protocol.CompletionItem) => connection.sendRequest(protocol.CompletionResolveRequest.type, item),
    /** The findings for a file's present text, once they pass a test. */
    async findings(
      path: string,
      test: (found: protocol.Diagnostic[]) => boolean = () => true,
    ): Promise<protocol.Diagnostic[]> {
      // The limit only keeps a failing test from hanging.
      for (const limit = Date.now() + 300_000;;) {
        const last = published.get(path);
        if (last && last.version === documents.get(path)?.version && test(last.diagnostics)) return last.diagnostics;
        if (errors.length || Date.now() > limit) throw new Error(`No such findings: ${JSON.stringify(last)} ${errors}`);
        let timer;
        await new Promise<void>((resolve) => timer = setTimeout(wake = resolve, 1000));
        clearTimeout(timer);
      }
    },
    /** The text that a range covers. */
    textAt(path: string, range: protocol.Range): string {
      return TextDocument.create("", "", 0, textOf(path)).getText(range);
    },
    /** The texts that an edit would give, by path. */
    applied({ changes = {} }: protocol.WorkspaceEdit): Record<string, string> {
      return Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => {
          const path = fileURLToPath(uri);
          return [path, TextDocument.applyEdits(TextDocument.create("", "", 0, textOf(path)), edits)];
        }),
      );
    },
    async [Symbol.asyncDispose]() {
      const closed = once(child, "close");
      await connection.sendRequest(protocol.ShutdownRequest.type);
      await connection.sendNotification(protocol.ExitNotification.type);
      await closed;
      connection.dispose();
    },
  };
}
