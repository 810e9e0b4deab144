/** Answers an editor's requests about templates. Deno's own server answers those about the code around them. */
import process from "node:process";
import { UserError } from "../user_error.ts";
import { VERSION } from "../version.ts";
import { Apps } from "./apps.ts";
import { complete } from "./completion/complete.ts";
import { CompletionItems } from "./completion/items.ts";
import { Diagnostics, SOURCE } from "./diagnostics.ts";
import { quickFixes } from "./fixes/quick_fixes.ts";
import { definitionsAt, hoverAt } from "./names/lookup.ts";
import { referencesAt, renameEdits } from "./names/references.ts";
import { cursorAt, type OpenFile, templatesIn } from "./open_template.ts";
import { lsp, TextDocument } from "./protocol.ts";
import { LEGEND, semanticTokens } from "./semantic_tokens.ts";
import { comparePositions, type FileEdit, type FileRange } from "./text/positions.ts";

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [...".<[(*{|\"'/"], resolveProvider: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  semanticTokensProvider: { legend: LEGEND, full: true },
};

/** Speaks the protocol on standard input and output, until the editor ends it. */
export function startLanguageServer(): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new lsp.TextDocuments(TextDocument), items = new CompletionItems();
  const apps: Apps = new Apps(
    new Diagnostics({
      openPaths: () => [...apps.texts.keys()],
      send: (path, diagnostics) => {
        const uri = apps.uriOf(path);
        connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
      },
      fail: (error) =>
        connection.console.error(error instanceof UserError ? error.describe() : String((error as Error).stack)),
    }),
  );

  /** A request about a file of no app, or of one that cannot be read, has no answer. */
  function inFile<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    answer: (file: OpenFile, params: Params) => Promise<Result | undefined>,
  ): (params: Params) => Promise<Result | null> {
    return async (params) => {
      const path = apps.pathOf(params.textDocument.uri), session = apps.sessionOf(path);
      try {
        return session && await answer({ path, session, text: apps.texts.get(path)! }, params) || null;
      } catch (error) {
        if (error instanceof UserError) return null;
        throw error;
      }
    };
  }
  const location = ({ path, range }: FileRange): lsp.Location => ({ uri: apps.uriOf(path), range });
  const workspaceEdit = (edits: FileEdit[]): lsp.WorkspaceEdit => ({
    changes: Object.fromEntries(
      [...Map.groupBy(edits, ({ path }) => apps.uriOf(path))]
        .map(([uri, inFile]) => [uri, inFile.map(({ range, newText }) => ({ range, newText }))]),
    ),
  });

  connection.onInitialize(({ capabilities: { textDocument } }) => {
    items.takesSnippets = textDocument?.completion?.completionItem?.snippetSupport ?? false;
    const renameProvider = textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true;
    return { capabilities: { ...CAPABILITIES, renameProvider }, serverInfo: { name: SOURCE, version: VERSION } };
  });
  documents.onDidChangeContent(({ document }) => apps.edit(document.uri, document.getText()));
  documents.onDidSave(({ document }) => apps.noteChange(apps.pathOf(document.uri), true));
  documents.onDidClose(({ document }) => apps.close(document.uri));
  connection.onDidChangeWatchedFiles(({ changes }) =>
    changes.forEach(({ uri }) => apps.noteChange(apps.pathOf(uri), true))
  );

  connection.onCompletion(inFile(async (file, { position }) => {
    const cursor = await cursorAt(file, position, "types"), offers = cursor && await complete(cursor);
    return offers && items.list(offers, cursor.source);
  }));
  connection.onCompletionResolve((item) => items.resolve(item));
  connection.onHover(inFile((file, { position }) => hoverAt(file, position)));
  connection.onDefinition(inFile(async (file, { position }) => (await definitionsAt(file, position)).map(location)));
  connection.onReferences(
    inFile(async (file, { position, context }) =>
      (await referencesAt(file, position))?.all.filter((it) => context.includeDeclaration || !it.isDeclaration).map(
        location,
      )
    ),
  );
  connection.onPrepareRename(inFile(async (file, { position }) => {
    const found = await referencesAt(file, position);
    if (found?.refusal) throw refusal(found.refusal);
    return found?.all.find(({ path, range: { start, end } }) =>
      path === file.path && comparePositions(start, position) <= 0 && comparePositions(position, end) <= 0
    )?.range;
  }));
  connection.onRenameRequest(inFile(async (file, { position, newName }) => {
    const found = await referencesAt(file, position), edits = found && renameEdits(found, newName);
    if (typeof edits === "string") throw refusal(edits);
    return edits && workspaceEdit(edits);
  }));
  connection.onCodeAction(inFile(async (file, { context }) => {
    const actions: lsp.CodeAction[] = [];
    for (const diagnostic of context.diagnostics.filter(({ source }) => source === SOURCE)) {
      for (const { title, edits } of await quickFixes(file, diagnostic)) {
        actions.push({
          title,
          kind: lsp.CodeActionKind.QuickFix,
          diagnostics: [diagnostic],
          edit: workspaceEdit(edits),
        });
      }
    }
    return actions;
  }));
  connection.onRequest(
    lsp.SemanticTokensRequest.type,
    inFile(async (file) => semanticTokens(templatesIn(file, await file.session.sources()), file.path)),
  );

  documents.listen(connection);
  connection.listen();
}

function refusal(reason: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
}
