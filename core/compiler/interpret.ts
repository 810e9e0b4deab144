/** Runs compiled code with no `eval`: each node of the tree becomes a closure, once. */
import { DEV } from "../../observable/dev.ts";
import { didYouMean } from "../../observable/suggest.ts";
import type { View } from "../nodes/view.ts";
import { type Code, VIEW } from "./code.ts";
import type { TemplateError } from "./error.ts";
import { memberNames, Mistake } from "../template/mistake.ts";
import * as runtime from "../runtime.ts";

/** The arguments of the function that is running, and those of the ones around it. */
interface Locals {
  values: unknown[];
  outer: Locals;
}

type Evaluate = (locals: Locals) => unknown;
type Members = Record<PropertyKey, unknown>;
type Callable = (...args: unknown[]) => unknown;
type ErrorAt = (at: number, reason: string) => TemplateError;

// Operands are whatever the template gives, and JavaScript's own conversions apply. `number` only satisfies the checker.
const UNARY: Record<string, (operand: number) => unknown> = {
  "-": (operand) => -operand,
  "+": (operand) => +operand,
  "!": (operand) => !operand,
  "~": (operand) => ~operand,
  "typeof": (operand) => typeof operand,
  "void": () => undefined,
};

const BINARY: Record<string, (left: number, right: number) => unknown> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (left, right) => left ** right,
  "<": (left, right) => left < right,
  ">": (left, right) => left > right,
  "<=": (left, right) => left <= right,
  ">=": (left, right) => left >= right,
  "==": (left, right) => left == right,
  "!=": (left, right) => left != right,
  "===": (left, right) => left === right,
  "!==": (left, right) => left !== right,
  "&": (left, right) => left & right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  ">>>": (left, right) => left >>> right,
  "in": (left, right) => left in (right as unknown as object),
  "instanceof": (left, right) => (left as unknown) instanceof (right as unknown as Callable),
};

const PYTHON_NAMES = new Map([["True", "true"], ["False", "false"], ["None", "null"], ["len", ".length"], [
  "str",
  "String",
]]);

/** The value of `code`. Mistakes that show while it runs get their place through `errorAt`. */
export function interpret(code: Code, errorAt: ErrorAt): unknown {
  return new Interpreter(errorAt, []).prepare(code)(undefined as never);
}

class Interpreter {
  readonly #errorAt: ErrorAt;
  /** The parameters of each enclosing function, innermost first. */
  readonly #parameters: string[][];

  constructor(errorAt: ErrorAt, parameters: string[][]) {
    this.#errorAt = errorAt;
    this.#parameters = parameters;
  }

  prepare(code: Code): Evaluate {
    switch (code.type) {
      case "literal":
        return () => code.value;
      case "runtime":
        return () => runtime[code.name];
      case "local":
        return this.#local(code.name);
      case "name":
        return this.#name(code.name, code.at);
      case "string": {
        const values = code.values.map((value) => this.prepare(value));
        return (locals) =>
          values.reduce((text, value, index) => `${text}${value(locals)}${code.texts[index + 1]}`, code.texts[0]);
      }
      case "array":
        return this.#list(code.items);
      case "spread":
        return this.prepare(code.value);
      case "object": {
        const entries = code.entries.map(({ key, value }) => [key && this.prepare(key), this.prepare(value)] as const);
        return (locals) =>
          Object.fromEntries(
            entries.flatMap(([key, value]) =>
              key ? [[key(locals), value(locals)]] : Object.entries(value(locals) ?? {})
            ),
          );
      }
      case "member": {
        const object = this.prepare(code.object), key = this.prepare(code.key);
        return (locals) => this.#member(object(locals), key(locals), code.at);
      }
      case "call":
        return this.#call(code.callee, this.#list(code.args), code.at);
      case "new": {
        const callee = this.prepare(code.callee), args = this.#list(code.args);
        return (locals) => Reflect.construct(callee(locals) as Callable, args(locals));
      }
      case "unary": {
        const operand = this.prepare(code.operand), operate = UNARY[code.operator];
        return (locals) => operate(operand(locals) as number);
      }
      case "binary":
        return this.#binary(code.operator, this.prepare(code.left), this.prepare(code.right));
      case "conditional": {
        const [test, then, otherwise] = [code.test, code.then, code.otherwise].map((part) => this.prepare(part));
        return (locals) => test(locals) ? then(locals) : otherwise(locals);
      }
      case "sequence": {
        const steps = this.#list(code.steps);
        return (locals) => steps(locals).at(-1);
      }
      case "function": {
        const body = new Interpreter(this.#errorAt, [code.parameters, ...this.#parameters]).prepare(code.body);
        return (outer) => (...values: unknown[]) => body({ values, outer });
      }
      case "placed":
        return this.#placed(this.prepare(code.value), code.at);
    }
  }

  #local(name: string): Evaluate {
    const depth = this.#parameters.findIndex((names) => names.includes(name));
    const position = this.#parameters[depth].indexOf(name);
    return (locals) => {
      for (let step = 0; step < depth; step++) locals = locals.outer;
      return locals.values[position];
    };
  }

  #name(name: string, at: number): Evaluate {
    const view = this.#local(VIEW);
    return (locals) => {
      const component = (view(locals) as View).component!, value = component.self[name];
      if (DEV && value === undefined && !component.lineage().some((scope) => name in scope)) {
        const python = PYTHON_NAMES.get(name);
        const remedy = python
          ? `Expressions are JavaScript: write ${python}.`
          : didYouMean(name, component.lineage().flatMap(memberNames), "Declare it as a binding, a field or a method.");
        throw this.#errorAt(at, `Unknown name "${name}". ${remedy}`);
      }
      return value;
    };
  }

  #member(object: unknown, key: unknown, at = 0): unknown {
    if (object != null) return (object as Members)[key as PropertyKey];
    // A matter of data and not of spelling, so it is no TemplateError, which would fail the app's start.
    throw new TypeError(
      this.#errorAt(at, `Cannot read "${String(key)}" of ${object}. Write ?. before it, or use *_if.`).message,
    );
  }

  #list(items: Code[]): (locals: Locals) => unknown[] {
    const values = items.map((item) => this.prepare(item));
    if (!items.some((item) => item.type === "spread")) return (locals) => values.map((value) => value(locals));
    return (locals) =>
      values.flatMap((value, index) =>
        items[index].type === "spread" ? [...value(locals) as Iterable<unknown>] : [value(locals)]
      );
  }

  #call(callee: Code, args: (locals: Locals) => unknown[], at = 0): Evaluate {
    const invoke = (target: unknown, receiver: unknown, locals: Locals): unknown => {
      if (typeof target === "function") return Reflect.apply(target, receiver, args(locals));
      const reason = `This is ${
        target == null ? target : `of type ${typeof target}`
      }, and no function. Call a method, or assign with =.`;
      throw new TypeError(this.#errorAt(at, reason).message);
    };
    if (callee.type === "member") {
      const object = this.prepare(callee.object), key = this.prepare(callee.key);
      return (locals) => {
        const receiver = object(locals);
        return invoke(this.#member(receiver, key(locals), callee.at), receiver, locals);
      };
    }
    const target = this.prepare(callee), view = callee.type === "name" && this.#local(VIEW);
    return (locals) => invoke(target(locals), view ? runtime.self(view(locals) as View) : undefined, locals);
  }

  #binary(operator: string, left: Evaluate, right: Evaluate): Evaluate {
    if (operator === "&&") return (locals) => left(locals) && right(locals);
    if (operator === "||") return (locals) => left(locals) || right(locals);
    if (operator === "??") return (locals) => left(locals) ?? right(locals);
    const operate = BINARY[operator];
    return (locals) => operate(left(locals) as number, right(locals) as number);
  }

  #placed(value: Evaluate, at: number): Evaluate {
    return (locals) => {
      const inner = value(locals) as Callable;
      return (...args: unknown[]) => {
        try {
          return inner(...args);
        } catch (error) {
          throw error instanceof Mistake ? this.#errorAt(at, error.message) : error;
        }
      };
    };
  }
}
