/** Code that is being written for a template, and that remembers which part of the template each piece is for. */
import type { ts } from "./typescript.ts";

/** What is known about a stretch of the code. */
export interface Note {
  /** The offset in the template that a problem here is reported at. */
  at?: number;
  /** What to call it in a message. */
  label?: string;
  /** Words that go before TypeScript's, for a problem with this very stretch. */
  lead?: string;
  /** For the call of a pipe or a directive, whose first argument is not in the template: what to call that. */
  callee?: string;
  /** Whether `lead` says it all, since TypeScript's words would be about code that is not in the template. */
  isWhole?: boolean;
  /** Whether this is the call of a handler that is written without parentheses. */
  isBareHandler?: boolean;
  /** Whether this is a second copy of some code, whose problems have been reported for the first. */
  isCopy?: boolean;
  /** For the whole of a template's code: whose it is. */
  owner?: object;
  /** Learns from the type of the expression, and says whether the code should be written again. */
  probe?(type: ts.Type, node: ts.Node, checker: ts.TypeChecker): boolean;
  /** Says what is wrong with the type of the expression, if anything. */
  inspect?(type: ts.Type, checker: ts.TypeChecker, node: ts.Node): string | undefined;
}

export type Draft = string | readonly Draft[] | { note: Note; code: Draft };

/** A note, and where its code has come to lie. */
export interface Span extends Note {
  start: number;
  end: number;
}

/** A tag for template strings, which keeps the drafts in them whole. */
export function js(texts: TemplateStringsArray, ...drafts: Draft[]): Draft {
  return texts.flatMap((text, index) => [text, drafts[index] ?? ""]);
}

/** Attaches a note to code. */
export function noted(note: Note, code: Draft): Draft {
  return { note, code };
}

/** The same code for use in a second place. */
export function copyOf(code: Draft): Draft {
  return noted({ isCopy: true }, code);
}

/** The drafts, with something between them. */
export function joined(drafts: readonly Draft[], between = ", "): Draft {
  return drafts.flatMap((draft, index) => index ? [between, draft] : [draft]);
}

/** The text of a draft. Inner spans come before those around them. */
export function print(draft: Draft): { text: string; spans: Span[] } {
  const spans: Span[] = [];
  let text = "";
  const write = (part: Draft, isCopy: boolean): void => {
    if (typeof part === "string") text += part;
    else if ("note" in part) {
      const start = text.length;
      write(part.code, isCopy || part.note.isCopy === true);
      if (!isCopy) spans.push({ ...part.note, start, end: text.length });
    } else part.forEach((inner) => write(inner, isCopy));
  };
  write(draft, false);
  return { text, spans };
}
