/** What compiled expressions call to reach names, variables and the values of bindings. */
import { cellOf, readonlyBindingOf, unwrap } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import { Cell } from "../../observable/graph.ts";
import { cellNamed } from "../../observable/model.ts";
import { Observable } from "../../observable/observable.ts";
import { reportRejection } from "../../observable/owner.ts";
import { didYouMean } from "../../observable/suggest.ts";
import { formatValue } from "../format/value.ts";
import { isHiddenKey, PIPES } from "../language/template_names.ts";
import type { Row } from "../nodes/list.ts";
import { latest } from "../nodes/streams.ts";
import type { View } from "../nodes/view.ts";
import { Mistake } from "./mistake.ts";

type Members = Record<PropertyKey, unknown>;

export const self = (view: View): Members => view.component!.self;
export const outer = (view: View): View => view.outer!;
export const item = (row: Row): unknown => row.readItem();
export const index = (row: Row): number => row.readIndex();
export const count = (row: Row): number => row.driver.count.get();

export function global(view: View, name: string): unknown {
  return self(view)[name] ?? (globalThis as Members)[name];
}

/** The cell of a view's variable. It is made on first use, which may come before the element that it refers to. */
export function variableCell(view: View, name: string): Cell {
  const variables = view.variables ??= new Map();
  if (!variables.has(name)) variables.set(name, new Cell(undefined));
  return variables.get(name)!;
}

export const variable = (view: View, name: string): unknown => variableCell(view, name).get();
export const hasVariable = (view: View, name: string): boolean => view.variables?.has(name) ?? false;

/** An object with a directive's variable as its member. Like a loop's, it can be set only if it holds a binding. */
export function variableHolder(view: View, name: string): Members {
  return {
    get [name](): unknown {
      return variable(view, name);
    },
    set [name](_: unknown) {
      throw new TypeError(`The variable "${name}" cannot be set.${DEV ? " Have its directive give a binding." : ""}`);
    },
  };
}

/** The value that an operator or a pipe works on. */
export function operand(value: unknown): unknown {
  if (DEV && !cellOf(value) && value instanceof Observable) {
    throw new Mistake("An observable that is no binding has no value to work on. Write (it | async).");
  }
  return unwrap(value);
}

/** `name === value`, where `name` is the component's. If that is a binding, only a change to or from `value` counts. */
export function equals(view: View, name: string, value: unknown, readName: () => unknown): boolean {
  const component = view.component!;
  return cellNamed(name in component.self ? component.self : component.holderOf(name), name)?.holds(value) ??
    readName() === value;
}

export function safeKey(value: unknown): PropertyKey {
  const given = unwrap(value);
  if (typeof given === "number" || typeof given === "symbol") return given;
  // Converted once, so that the key that is checked is the key that is used.
  const key = String(given);
  if (isHiddenKey(key)) {
    throw new TypeError(`"${key}" is out of a template's reach.${DEV ? " Keep such data in a Map." : ""}`);
  }
  return key;
}

/** Takes the result of a handler's statement that is not its last. */
export function dropResult(view: View, result: unknown): void {
  reportRejection(result, view);
}

/** Assigns to a member, or to the binding that it holds. */
export function assign(object: Members, key: PropertyKey, next: (old: unknown) => unknown, postfix?: boolean): unknown {
  const held = object[key], cell = cellOf(held), old = unwrap(held), value = next(old);
  if (cell) cell.set(value);
  else object[key] = value;
  return postfix ? old : value;
}

export function setBinding(target: unknown, value: unknown): void {
  const cell = cellOf(target);
  if (!cell) {
    throw new Mistake(`Cannot be set both ways${DEV ? ". Give a binding, a field, or a member of an object." : ""}`);
  }
  cell.set(value);
}

export function pipe(view: View, name: string, builtIn?: unknown): unknown {
  const found = view.component!.find("pipes", name) ?? builtIn;
  if (found) return found;
  if (!DEV) throw new Mistake(`Unknown pipe "${name}"`);
  const known = [...view.component!.namesOf("pipes"), ...PIPES, "async"];
  throw new Mistake(`Unknown pipe "${name}". ${didYouMean(name, known, `Declare it: pipes: { ${name} }.`)}`);
}

/** An argument for a supernode method that follows its expression. */
export function live(view: View, read: () => unknown): unknown {
  return readonlyBindingOf(latest(read, view));
}

export function formatter(spec: string, conversion?: string): (value: unknown) => string {
  return (value) => formatValue(value, spec, conversion);
}

export function missingField(): never {
  throw new Mistake(
    `This field has no value${DEV ? '. Give it one with []="…" or _fmt, or write {{}} for braces.' : ""}`,
  );
}

/** The number of the first case that has `value`, or -1. */
export function firstCase(value: unknown, cases: [value: unknown, number: number][]): number {
  return cases.find(([option]) => option === value)?.[1] ?? -1;
}
