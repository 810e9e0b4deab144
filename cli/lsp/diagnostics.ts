/** Checks apps in the background as they are edited, and sends the findings. */
import { setTimeout as delay } from "node:timers/promises";
import { TemplateProblem, Warning } from "../check/finding.ts";
import type { CheckSession } from "../check/session.ts";
import { fileOf, urlOf } from "../source/paths.ts";
import { UserError } from "../user_error.ts";
import { lsp } from "./protocol.ts";
import { positionOf } from "./text/positions.ts";

/** The name under which an editor shows the findings. */
export const SOURCE = "antylar";

/** A pause in typing. */
const QUIET_MILLISECONDS = 200;
/** With more templates, the open ones are checked first, and the others after a longer pause. */
const FEW_TEMPLATES = 20, LONGER_MILLISECONDS = 800;

/** What a finding is about that knows only its start: a tag, a string, a field, an attribute's name, a path or a word. */
const SUBJECT =
  /^(?:<\/?[^\s/>]+|(["'`]).*?\1|\{+[^{}]*\}+|[*[(#@:][^\s=>]*|\/[^\s"']*|[\w.-]+(?=[\]=)])(?<=-.*)|[\p{ID_Continue}$]+|.)/u;

/** Where the findings go. */
export interface Publisher {
  openPaths(): string[];
  send(path: string, diagnostics: lsp.Diagnostic[]): void;
  fail(error: unknown): void;
}

/** Holds each app's findings, since two apps may have some for one file. */
export class Diagnostics {
  readonly #running = new Map<CheckSession, AbortController>();
  readonly #found = new Map<CheckSession, Map<string, lsp.Diagnostic[]>>();

  constructor(private readonly publisher: Publisher) {}

  /** Ends the app's running check, and starts another after a pause. */
  changed(session: CheckSession): void {
    const controller = new AbortController();
    this.#running.get(session)?.abort();
    this.#running.set(session, controller);
    this.#check(session, controller.signal).catch((error) => {
      if (controller.signal.aborted) return;
      if (error instanceof UserError && error.place.line) this.#publish(session, [error]);
      else this.publisher.fail(error);
    });
  }

  /** Takes back an app's findings. */
  closed(session: CheckSession): void {
    this.#running.get(session)?.abort();
    this.#publish(session, []);
    this.#running.delete(session);
    this.#found.delete(session);
  }

  async #check(session: CheckSession, signal: AbortSignal): Promise<void> {
    const run = async (paths?: string[]): Promise<void> => {
      const { problems, notes } = await session.check({
        withDeno: false,
        signal,
        only: paths && new Set(paths.map(urlOf)),
      });
      signal.throwIfAborted();
      this.#publish(session, problems, notes, paths);
    };
    await delay(QUIET_MILLISECONDS, undefined, { signal });
    if ((await session.sources()).templates.size > FEW_TEMPLATES) {
      await run(this.publisher.openPaths());
      await delay(LONGER_MILLISECONDS, undefined, { signal });
    }
    await run();
  }

  /** With `only`, the other files keep what they have. */
  #publish(session: CheckSession, problems: UserError[], notes: UserError[] = [], only?: string[]): void {
    const { Error, Warning: Warn, Information } = lsp.DiagnosticSeverity;
    const before = this.#found.get(session) ?? new Map<string, lsp.Diagnostic[]>(), after = new Map(before);
    const byPath = Map.groupBy([...problems, ...notes], ({ place }) => place.line && fileOf(place.file!));
    const named = [...byPath.keys()].filter((path) => typeof path === "string");
    const open = this.publisher.openPaths().filter((path) => session.uses(path));
    this.#found.set(session, after);
    for (const path of new Set([...before.keys(), ...named, ...open])) {
      if (only && !only.includes(path)) continue;
      const own = (byPath.get(path) ?? []).map((finding) =>
        diagnosticOf(finding, finding instanceof Warning ? Warn : notes.includes(finding) ? Information : Error)
      );
      if (own.length) after.set(path, own);
      else after.delete(path);
      const all = [...this.#found.values()].flatMap((found) => found.get(path) ?? []);
      this.publisher.send(path, [...new Map(all.map((it) => [JSON.stringify(it), it])).values()]);
    }
  }
}

function diagnosticOf(finding: UserError, severity: lsp.DiagnosticSeverity): lsp.Diagnostic {
  const { place } = finding, start = positionOf(place), known = finding instanceof TemplateProblem && finding.end;
  const subject = SUBJECT.exec(place.sourceLine?.slice(start.character, start.character + 200) ?? "")?.[0] ?? "";
  const end = known && known.file === place.file
    ? positionOf(known)
    : { ...start, character: start.character + subject.length };
  const message = finding.message.replace(/^(?:Warning|Note): (.)/, (_, first) => first.toUpperCase());
  return { range: { start, end }, severity, source: SOURCE, message };
}
