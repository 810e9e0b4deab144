import type { Expression, TextField } from "../../../core/compiler/syntax.ts";
import type { AppClass } from "../app/classes.ts";
import type { Snippet } from "./snippet.ts";
import { MARK } from "../program/helpers.ts";
import type { ClassLinks } from "./class_links.ts";
import type { Callable, TemplateContext } from "../app/template_context.ts";
import type { ParsedTemplate } from "../syntax/parse.ts";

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

/** The check of one template against one class. */
export class TemplateCheck {
  /** Filled in from one round to the next. */
  readonly shapes = new Map<Expression, Shape>();
  /** The expression of each field. It must be the same in every round, because shapes are looked up by it. */
  readonly fields = new Map<TextField, Expression>();
  /** What was found while the code was written, by offset in the template. */
  readonly mistakes = new Map<number, string>();
  #names = 0;

  constructor(
    readonly template: ParsedTemplate,
    readonly context: TemplateContext,
    private readonly links: ClassLinks,
  ) {}

  /** A name for a variable that hides no other, is no keyword, and from which a message can take the added part. */
  fresh(name: string): string {
    return `${MARK}${this.#names++}_${name}`;
  }

  /** The code for an instance of a child's class. */
  instance(child: AppClass): string {
    return this.links.instance(child, this.context.self.node.getSourceFile());
  }

  /** The code for a declared pipe or directive. */
  callable(kind: "pipes" | "directives", name: string, { call }: Callable): string {
    return `${this.links.options(call, this.context.self.node.getSourceFile())}.${kind}[${JSON.stringify(name)}]`;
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
export function withVariables(scope: Scope, variables: Iterable<readonly [string, Snippet]>): Scope {
  return { ...scope, variables: new Map([...scope.variables, ...variables]) };
}

/** A scope inside `scope` in which a condition holds. */
export function guardedBy(scope: Scope, condition: Snippet): Scope {
  return { ...scope, guards: [...scope.guards, condition] };
}
