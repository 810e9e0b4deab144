import { type Binding, bindingOf, cellOf, type Readable } from "./binding.ts";
import { DEV } from "./dev.ts";
import { whenNamed } from "./flags.ts";
import { Cell } from "./graph.ts";
import { checkFields } from "./hidden_bindings.ts";
import { isPlainObject } from "./plain_object.ts";
import { checkKeys } from "./suggest.ts";

/**
 * A default of `null` or `[]` says nothing about what will be stored, so its type is left open.
 *
 * @internal
 */
type Widened<T> = [T] extends [null | undefined] ? unknown : [T] extends [never[]] ? unknown[] : T;

/** What `bindings: { count: 0 }` adds to a class: the attribute `count` and the binding `count_`. */
export type Bound<Defaults> =
  & { -readonly [Name in keyof Defaults]: Widened<Defaults[Name]> }
  & { readonly [Name in keyof Defaults & string as `${Name}_`]: Binding<Widened<Defaults[Name]>> };

/** The values of the bindings of `Instance`, by name. */
export type BindingValues<Instance> = {
  [Name in keyof Instance & string as `${Name}_` extends keyof Instance ? Name : never]: Instance[Name];
};

/**
 * Any class whose instances are of type `Instance`.
 *
 * @internal
 */
export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

/**
 * What a constructor takes. A component's also takes bindings, which stay live, and values for a subclass's fields.
 *
 * @internal
 */
type FirstValues<Values, Mode> = Mode extends "live"
  ? { [Name in keyof Values]?: Values[Name] | Readable<Values[Name]> } & Record<string, unknown>
  : Partial<Values>;

/** The class that `Base.with()` returns: the statics of `Base`, and instances that also have `Added`. */
export type Extended<Base extends Class, Added, Mode = "plain"> =
  & Omit<Base, "prototype">
  & (new (values?: FirstValues<BindingValues<InstanceType<Base> & Added>, Mode>) => InstanceType<Base> & Added);

/** The key under which an instance keeps the cells of its bindings. */
export const CELLS: unique symbol = /* @__PURE__ */ Symbol();
const DEFAULTS: unique symbol = /* @__PURE__ */ Symbol();

type Values = Record<string, unknown>;
interface WithCells {
  [CELLS]: Cell[];
}
interface WithDefaults {
  [DEFAULTS]?: [name: string, value: unknown][];
}

/** Without a name such as `count_`, or an underscore to make one of, an app may do without `Observable`. */
const HAS_BINDING_MEMBERS: boolean = /* @__PURE__ */ whenNamed("_", /[^_]_$/);

const MAX_DEFAULT_DEPTH = 200;

/**
 * Data whose attributes can be observed.
 *
 * @example
 * ```ts
 * import { Model } from "antylar";
 * import assert from "node:assert/strict";
 *
 * class Pyro extends Model.with({ bindings: { pyd: 0, name: "" } }) {}
 *
 * const pyro = new Pyro({ pyd: 7 });
 * pyro.name_("Ember");
 * assert.equal(JSON.stringify(pyro), '{"pyd":7,"name":"Ember"}');
 * ```
 */
export class Model {
  /** Takes the first values of bindings from `values`. Its other keys are ignored. */
  constructor(values?: object) {
    giveCells(this, values);
  }

  /** Returns a base class that has these bindings as well. */
  static with<Base extends Class<Model>, Defaults extends object = Record<never, never>>(
    this: Base,
    options: { bindings?: Defaults },
  ): Extended<Base, Bound<Defaults>> {
    if (DEV) checkKeys(options, ["bindings"], "Model.with");
    return subclassWith(this, options.bindings) as never;
  }

  /** The bindings' values, for `JSON.stringify`. */
  toJSON(): Record<string, unknown> {
    return valuesOf(this);
  }
}

/** A subclass of `Base` that has an attribute and a binding for each of `bindings`. */
export function subclassWith<Base extends Class>(Base: Base, bindings: object = {}): Base {
  const Subclass = class extends (Base as unknown as new () => object) {};
  Object.defineProperty(Subclass, "name", { value: Base.name });
  const defaults = (Subclass as WithDefaults)[DEFAULTS] = [...(Base as WithDefaults)[DEFAULTS] ?? []];
  for (const [name, value] of Object.entries(bindings)) {
    let index = defaults.findIndex(([declared]) => declared === name);
    if (DEV) checkBinding(Base, name, value, index >= 0);
    if (index < 0) index = defaults.length;
    defaults[index] = [name, value];
    const set = function (this: WithCells, next: unknown): void {
      this[CELLS][index].set(next);
    };
    Object.defineProperty(Subclass.prototype, name, {
      get(this: WithCells): unknown {
        return this[CELLS][index].get();
      },
      set,
    });
    Object.defineProperty(Subclass.prototype, `${name}_`, {
      get(this: WithCells): unknown {
        return HAS_BINDING_MEMBERS && bindingOf(this[CELLS][index]);
      },
      set,
    });
  }
  return Subclass as unknown as Base;
}

/** Makes the cells of a new instance. */
export function giveCells(instance: object, values?: object): void {
  const Declared = instance.constructor, defaults = (Declared as WithDefaults)[DEFAULTS] ?? [];
  const cells = new Array<Cell>(defaults.length);
  for (let index = 0; index < cells.length; index++) {
    const name = defaults[index][0], given = (values as Values | undefined)?.[name];
    cells[index] = new Cell(given === undefined ? copyDefault(defaults[index][1], name) : given, name);
  }
  (instance as WithCells)[CELLS] = cells;
  if (DEV && cells.length) checkFields(instance, Declared, cells);
}

/** A fresh copy of the default of each binding of a class, by name. */
export function defaultsOf(Declared: Class): Values {
  const defaults = (Declared as WithDefaults)[DEFAULTS] ?? [];
  return Object.fromEntries(defaults.map(([name, value]) => [name, copyDefault(value, name)]));
}

/** The cell of the instance's own binding of that name. */
export function cellNamed(instance: object | undefined, name: string): Cell | undefined {
  return (instance as Partial<WithCells> | undefined)?.[CELLS]?.find((cell) => cell.name === name);
}

/** The current values of an instance's bindings, by name. */
export function valuesOf(instance: object): Values {
  return Object.fromEntries((instance as WithCells)[CELLS].map((cell) => [cell.name, cell.get()]));
}

function copyDefault(value: unknown, name: string, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth >= MAX_DEFAULT_DEPTH) {
    const remedy = DEV ? " If it contains itself, set it in the constructor." : "";
    throw new RangeError(`The default of "${name}" nests over ${MAX_DEFAULT_DEPTH} deep.${remedy}`);
  }
  const copyMember = (member: unknown): unknown => copyDefault(member, name, depth + 1);
  if (Array.isArray(value)) return value.map(copyMember);
  if (value instanceof Set) return new Set([...value].map(copyMember));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copyMember(item)]));
  if (isPlainObject(value)) {
    const copy = { ...value };
    for (const key in copy) copy[key] = copyMember(copy[key]);
    return copy;
  }
  if (!(value instanceof Model)) return value;
  const cells = (value as object as WithCells)[CELLS], values: Values = {};
  for (const cell of cells) values[cell.name!] = copyMember(cell.value);
  const copy = new (value.constructor as typeof Model)(values);
  // The subclass's constructor may take other arguments than the values.
  for (const cell of (copy as object as WithCells)[CELLS]) {
    if (cell.value !== values[cell.name!]) cell.set(values[cell.name!]);
  }
  return copy;
}

function checkBinding(Base: Class, name: string, value: unknown, redeclared: boolean): void {
  const refuse = (reason: string): never => {
    throw new TypeError(`${Base.name}.with: the binding "${name}" ${reason}`);
  };
  if (name.endsWith("_")) refuse(`must not end in "_". Declare "${name.replace(/_+$/, "")}", which gives both names.`);
  if (!redeclared && name in Base.prototype) refuse(`would hide a member of ${Base.name}. Give it another name.`);
  if (cellOf(value)) refuse("has a binding as its default. Give a plain value, or keep that binding in a field.");
}
