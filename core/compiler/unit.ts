import { handlerKind } from "./analyze.ts";
import { array, type Code, EVENT, lambda, literal, local, placed, run, VIEW } from "./code.ts";
import { type Context, type Frame, lower, lowerTarget } from "./lower.ts";
import type { Expression, Fail } from "./syntax.ts";

/** One template in the making: that of a component, or of a branch, row or slot within it. */
export class Unit {
  html = "";
  /** The variables, which any part may read, and which are therefore declared first. */
  readonly #definitions: Code[] = [];
  /** Parts that others read from, and that therefore run next. */
  readonly #early: Code[] = [];
  readonly #parts: Code[] = [];
  #markers = 0;
  readonly context: Context;

  constructor(frame: Frame, fail: Fail, fresh: () => string) {
    const latest = (stream: Code): Code => run("variable", local(VIEW), literal(this.define(stream)));
    this.context = { frame, fail, fresh, latest, locals: new Map(), mayAssign: false };
  }

  /** A new number for a node that has parts. */
  mark(): number {
    return this.#markers++;
  }

  /** Adds a part for the node with that number. Its mistakes are reported at `at`. */
  add(marker: number, at: number, part: Code, early = false): void {
    (early ? this.#early : this.#parts).push(array([literal(marker), placed(at, part)]));
  }

  /** Holds a place in the HTML, for a part that puts nodes there, or that gets a text node. */
  addPlace(at: number, part: Code, isText = false): void {
    const marker = this.mark();
    this.html += `<!--${marker}${isText ? "t" : ""}-->`;
    this.add(marker, at, part);
  }

  /** Declares a variable of the view for the latest value of `value`, and returns its name. */
  define(value: Code): string {
    const name = this.context.fresh();
    this.declare(run("define", literal(name), lambda([VIEW], value)));
    return name;
  }

  /** Adds a part that makes a variable, and needs no node. */
  declare(part: Code): void {
    this.#definitions.push(array([literal(-1), part]));
  }

  /** The function that gives the value of `expression` in a view. */
  read(expression: Expression): Code {
    return lambda([VIEW], lower(expression, this.context));
  }

  /** The function that handles an event. What is only a name or a function is called. */
  handler(expression: Expression, passEvent: boolean): Code {
    const { at } = expression, kind = handlerKind(expression, passEvent), isCallee = kind !== "statements";
    const args: Expression[] = kind === "call with event" ? [{ type: "name", at, name: EVENT }] : [];
    const context: Context = {
      ...this.context,
      locals: new Map([[EVENT, () => local(EVENT)]]),
      mayAssign: true,
      latest: (_, where) => this.context.fail(where, "| async cannot stand in a handler. Subscribe in a method."),
    };
    return lambda(
      [VIEW, EVENT],
      lower(isCallee ? { type: "call", at, callee: expression, args, optional: false } : expression, context),
    );
  }

  /** The function that stores a value in what `expression` stands for. */
  write(expression: Expression): Code {
    const target = lowerTarget(expression, this.context);
    if (!target && !/^(name|call|conditional|group)$/.test(expression.type)) {
      this.context.fail(
        expression.at,
        "This cannot be set both ways. Give a binding, a field, or a member of an object.",
      );
    }
    const store = target
      ? run("assign", ...target, lambda([], local(EVENT)))
      : run("setBinding", lower(expression, this.context), local(EVENT));
    return placed(expression.at, lambda([VIEW, EVENT], store));
  }

  /** The code that makes the template. */
  finish(within: string | undefined): Code {
    const parts = [...this.#definitions, ...this.#early, ...this.#parts];
    return run(
      "template",
      literal(this.html),
      parts.length ? array(parts) : undefined,
      within ? literal(within) : undefined,
    );
  }
}
