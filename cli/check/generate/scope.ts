import type { Expression, TextField } from "../../../core/compiler/syntax.ts";
import type { AppClass } from "../app/classes.ts";
import type { Callable, TemplateContext } from "../app/template_context.ts";
import { MARK } from "../program/helpers.ts";
import type { ParsedTemplate } from "../syntax/parse.ts";
import type { ClassLinks } from "./class_links.ts";
import { mapped, type Snippet } from "./snippet.ts";

/** What the type of an expression has turned out to be. */
export interface Shape {
  /** "sometimes" is a union of bindings and other values. */
  binding: "always" | "sometimes" | "never";
  /** Whether it is the `name_` of something that has `name` too. */
  isPaired: boolean;
  /** Whether its value may be an observable or a promise. */
  streams: boolean;
  /** Whether it is an observable that is no binding, and so no operand. */
  needsAsync: boolean;
}

/** A name in a template's expressions or among its form's fields, for an editor to look up. */
export interface Mention {
  at: number;
  text: string;
  kind: "name" | "variable" | "reference" | "member" | "key" | "pipe" | "field";
  scope: Scope;
  /** For a variable or a `#name`: the offset at which the template first declares it. */
  declaredAt?: number;
  /** Whether it is both key and value, as in `{ count }`. */
  isShorthand?: boolean;
  /** For a field: the keys that lead from the form to its group. */
  path?: string[];
}

/** The check of one template against one class. */
export class TemplateCheck {
  /** Filled in from one round to the next. */
  readonly shapes = new Map<Expression, Shape>();
  /** The expression of each field. It must be the same in every round, because shapes are looked up by it. */
  readonly fields = new Map<TextField, Expression>();
  /** What was found while the code was written, by offset in the template. */
  readonly mistakes = new Map<number, string>();
  readonly warnings = new Map<number, string>();
  /** The names in its expressions, by their offsets. */
  readonly mentions = new Map<number, Mention>();
  /** For the code of a variable, where the template declares that. */
  readonly declaredAt = new Map<Snippet, number>();
  #links!: ClassLinks;
  #names = 0;

  constructor(readonly template: ParsedTemplate, readonly context: TemplateContext) {}

  /** Forgets what was found while the code was last written. */
  restart(links: ClassLinks): void {
    for (const found of [this.mistakes, this.warnings, this.mentions, this.declaredAt]) found.clear();
    this.#links = links;
    this.#names = 0;
  }

  /** A name for a variable that hides no other, is no keyword, and from which a message can take the added part. */
  fresh(name: string): string {
    return `${MARK}${this.#names++}_${name}`;
  }

  /** The code for an instance of a child's class. */
  instance(child: AppClass): string {
    return this.#links.instance(child, this.context.self.node.getSourceFile());
  }

  /** The code for a declared pipe or directive. */
  callable(kind: "pipes" | "directives", name: string, { call }: Callable): string {
    return `${this.#links.options(call, this.context.self.node.getSourceFile())}.${kind}[${JSON.stringify(name)}]`;
  }
}

/** Where an expression stands. */
export interface Scope {
  check: TemplateCheck;
  /** The code for each template variable. */
  variables: ReadonlyMap<string, Snippet>;
  /** Whether a directive adds variables that its type does not name. */
  isOpen: boolean;
  /** The conditions that hold here. */
  guards: readonly Snippet[];
  /** The code for the group that named fields are tied to here. */
  form?: Snippet;
}

/** A scope inside `scope` that has these variables as well. */
export function withVariables(scope: Scope, added: readonly (readonly [string, Snippet, ...unknown[]])[]): Scope {
  const variables = new Map(scope.variables);
  for (const [name, code] of added) variables.set(name, code);
  return { ...scope, variables };
}

/** A scope inside `scope` in which a condition holds. */
export function guardedBy(scope: Scope, condition: Snippet): Scope {
  return { ...scope, guards: [...scope.guards, condition] };
}

/** The code for a name, noted as a mention. */
export function mentioned(mention: Mention, code: Snippet): Snippet {
  const { mentions } = mention.scope.check;
  mentions.set(mention.at, { ...mentions.get(mention.at), ...mention });
  return mapped({ mentionAt: mention.at }, code);
}

/** A variable: its name in the template, its name in the code, and the code that declares that. */
export type Variable = readonly [name: string, code: string, declaration: Snippet];

/** Declares variables whose names stand one after the other in the template, somewhere from an offset on. */
export function declareVariables(names: string[], from: number, scope: Scope): Variable[] {
  const { check } = scope, words = /[\p{ID_Continue}$]+/gu;
  words.lastIndex = from;
  return names.map((text) => {
    let word = words.exec(check.template.source.text);
    while (word && word[0] !== text) word = words.exec(check.template.source.text);
    const code = check.fresh(text), at = word?.index ?? from;
    check.declaredAt.set(code, at);
    return [text, code, mentioned({ at, text, kind: "variable", scope, declaredAt: at }, code)];
  });
}
