/** Generated code, with mappings from its pieces to the template. */
import type { Expression } from "../../../core/compiler/syntax.ts";
import type { ts } from "../program/typescript.ts";

/** What is known about a stretch of the code. */
export interface Mapping {
  /** The offset in the template that a problem here is reported at. */
  at?: number;
  /** The expression that starts there, if this is the code for all of it. */
  expression?: Expression;
  /** The offset of a name in the template. The code ends with what that name stands for. */
  mentionAt?: number;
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
  /** Whether this is one whole insertion into a file. */
  isAdded?: boolean;
  /** Whether what `inspect` finds is only a warning. */
  isWarning?: boolean;
  /** For the whole of a template's code: whose it is. */
  owner?: object;
  /** Learns from the type of the expression, and says whether the code should be written again. */
  probe?(type: ts.Type, node: ts.Node, checker: ts.TypeChecker): boolean;
  /** Says what is wrong with the type of the expression, if anything. */
  inspect?(type: ts.Type, checker: ts.TypeChecker, node: ts.Node): string | undefined;
}

export type Snippet = string | readonly Snippet[] | { mapping: Mapping; code: Snippet };

/** A mapping, and where its code has come to lie. */
export interface Span extends Mapping {
  start: number;
  end: number;
}

/** A tag for template strings, which keeps the snippets in them whole. */
export function js(texts: TemplateStringsArray, ...snippets: Snippet[]): Snippet {
  return texts.flatMap((text, index) => [text, snippets[index] ?? ""]);
}

/** Attaches a mapping to code. */
export function mapped(mapping: Mapping, code: Snippet): Snippet {
  return { mapping, code };
}

/** The same code for use in a second place. */
export function copyOf(code: Snippet): Snippet {
  return mapped({ isCopy: true }, code);
}

/** The snippets, with something between them. */
export function joined(snippets: readonly Snippet[], between = ", "): Snippet {
  return snippets.flatMap((snippet, index) => index ? [between, snippet] : [snippet]);
}

/** The text of a snippet. Inner spans come before those around them. */
export function print(snippet: Snippet): { text: string; spans: Span[] } {
  const spans: Span[] = [];
  let text = "";
  const write = (part: Snippet, isCopy: boolean): void => {
    if (typeof part === "string") text += part;
    else if ("mapping" in part) {
      const start = text.length;
      write(part.code, isCopy || part.mapping.isCopy === true);
      if (!isCopy) spans.push({ ...part.mapping, start, end: text.length });
    } else part.forEach((inner) => write(inner, isCopy));
  };
  write(snippet, false);
  return { text, spans };
}
