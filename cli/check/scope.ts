import type { Expression, TextField } from "../../core/compiler/syntax.ts";
import type { Declared } from "./classes.ts";
import type { Draft } from "./draft.ts";
import { MARK } from "./helpers.ts";
import type { Links } from "./links.ts";
import type { Callable, Surroundings } from "./surroundings.ts";
import type { ParsedTemplate } from "./syntax.ts";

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
export class Job {
  /** Filled in from one round to the next. */
  readonly shapes = new Map<Expression, Shape>();
  /** The expression of each field. It must be the same in every round, because shapes are looked up by it. */
  readonly fields = new Map<TextField, Expression>();
  /** What was found while the code was written, by offset in the template. */
  readonly mistakes = new Map<number, string>();
  #names = 0;

  constructor(readonly template: ParsedTemplate, readonly around: Surroundings, private readonly links: Links) {}

  /** A name for a variable that hides no other, is no keyword, and from which a message can take the added part. */
  fresh(name: string): string {
    return `${MARK}${this.#names++}_${name}`;
  }

  /** The code for an instance of a child's class. */
  instance(child: Declared): string {
    return this.links.instance(child, this.around.self.node.getSourceFile());
  }

  /** The code for a declared pipe or directive. */
  callable(kind: "pipes" | "directives", name: string, { call }: Callable): string {
    return `${this.links.options(call, this.around.self.node.getSourceFile())}.${kind}[${JSON.stringify(name)}]`;
  }
}

/** Where an expression stands. */
export interface Scope {
  job: Job;
  /** The code for each template variable. */
  variables: ReadonlyMap<string, Draft>;
  /** Whether a directive adds variables that its type does not name. */
  isOpen: boolean;
  /** The conditions that hold here. */
  guards: readonly Draft[];
  /** The code for the group that named fields are tied to here. */
  form?: Draft;
}

/** A scope inside `scope` that has these variables as well. */
export function withVariables(scope: Scope, variables: Iterable<readonly [string, Draft]>): Scope {
  return { ...scope, variables: new Map([...scope.variables, ...variables]) };
}

/** A scope inside `scope` in which a condition holds. */
export function guardedBy(scope: Scope, condition: Draft): Scope {
  return { ...scope, guards: [...scope.guards, condition] };
}
