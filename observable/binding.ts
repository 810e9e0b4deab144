import { DEV } from "./dev.ts";
import { Cell, CellEffect, Derived, differs } from "./graph.ts";
import { Observable } from "./observable.ts";
import { detached } from "./owner.ts";
import { deliver } from "./scheduler.ts";
import type { Subscriber } from "./subscriber.ts";

/** An observable that always has a current value, which a new subscriber gets at once. It never ends. */
export interface Readable<T> extends Observable<T> {
  /** The current value. Reading it inside `computed` or a template makes that follow it. */
  readonly value: T;
}

/** A {@link Readable} that is set by calling it, or through `value`. */
export interface Writable<T> extends Readable<T> {
  /** Sets the value. */
  (value: T): void;
  /** The current value. Reading it inside `computed` or a template makes that follow it. */
  value: T;
}

/** For each member `name` of `T`, a binding `name_` that follows it, and gives undefined while `T` is null. */
export type Pointers<T, Target = Extract<T, object>> = {
  readonly [Key in keyof Target & string as Key extends `${string}_` ? never : `${Key}_`]-?: Binding<
    Target[Key] | ([T] extends [object] ? never : undefined)
  >;
};

/** A value that can be read, set and observed, with pointers into it: `pyro_.name_`. */
export type Binding<T> = Writable<T> & ([Extract<T, object>] extends [never] ? unknown : Pointers<T>);

/** A binding that only its own function changes. */
export type ReadonlyBinding<T> = Readable<T> & ([Extract<T, object>] extends [never] ? unknown : Pointers<T>);

/** The key under which a binding keeps its cell. */
const CELL: unique symbol = /* @__PURE__ */ Symbol();

/**
 * A base class whose instances inherit from `prototype`, and ask `traps` for any member that they lack. The proxy
 * stands behind them in the prototype chain, so the members that they do have cost nothing extra. `Fallback` is the
 * constructor function to use.
 */
export function withFallback<T extends object>(
  prototype: T,
  traps: ProxyHandler<T>,
  Fallback: () => unknown = function () {},
): new () => T {
  Fallback.prototype = new Proxy(Object.create(prototype), traps);
  return Fallback as unknown as new () => T;
}

const isPointerKey = (key: string | symbol): key is string => typeof key === "string" && key.endsWith("_");

// The field is declared in here because a bundler takes a computed key for a side effect, and would keep the class.
const WithPointers: new () => Observable<unknown> & { [CELL]: Cell } =
  /* @__PURE__ */ (() =>
    class extends withFallback<Observable<unknown>>(Observable.prototype, {
      get(target, key, receiver: CellBinding): unknown {
        if (isPointerKey(key)) return receiver.pointTo(key.slice(0, -1));
        // A callable binding needs `call`, `apply` and `bind` like any other callback.
        return Reflect.get(
          key in target || typeof receiver !== "function" ? target : Function.prototype,
          key,
          receiver,
        );
      },
      set(target, key, value, receiver: CellBinding): boolean {
        if (!isPointerKey(key)) return Reflect.set(target, key, value, receiver);
        receiver.pointTo(key.slice(0, -1)).value = value;
        return true;
      },
    }) {
      [CELL]!: Cell;
    })();

/** The public `Binding` of a cell. */
class CellBinding extends WithPointers {
  pointers: Map<string, CellBinding> | undefined;

  constructor(cell: Cell) {
    super();
    this[CELL] = cell;
  }

  get value(): unknown {
    return this[CELL].get();
  }

  set value(value: unknown) {
    this[CELL].set(value);
  }

  [Symbol.toPrimitive](): unknown {
    const { value } = this;
    return Object(value) === value ? String(value) : value;
  }

  toJSON(): unknown {
    return this.value;
  }

  pointTo(name: string): CellBinding {
    this.pointers ??= new Map();
    if (!this.pointers.has(name)) this.pointers.set(name, callable(new Pointer(this[CELL], name)));
    return this.pointers.get(name)!;
  }

  protected override produce(subscriber: Subscriber<unknown>): void {
    const effect = new SubscriberEffect(this[CELL], subscriber);
    subscriber.add(() => effect.dispose());
    effect.run();
  }
}

/** Carries a cell's values to one subscriber. */
class SubscriberEffect extends CellEffect {
  declare readonly subscriber: Subscriber<unknown>;
  // No cell ever holds its own effect, so the first value always differs.
  delivered: unknown = this;

  constructor(cell: Cell, subscriber: Subscriber<unknown>) {
    super(cell);
    this.subscriber = subscriber;
  }

  receive(value: unknown): void {
    if (differs(value, this.delivered)) deliver(this.subscriber, this.delivered = value);
  }
}

/** Follows one member of whatever another cell holds. */
class Pointer extends Derived {
  readonly holder: Cell;

  constructor(holder: Cell, name: string) {
    super(() => (holder.get() as Record<string, unknown> | null | undefined)?.[name], name);
    this.holder = holder;
  }

  override set(value: unknown): void {
    const name = this.name!;
    const target = detached(() => this.holder.get()) as Record<string, unknown> | null | undefined;
    if (target == null) {
      throw new TypeError(`Cannot set "${name}" of ${target}${DEV ? `. Set "${this.holder.name}" first.` : ""}`);
    }
    const isBinding = `${name}_` in target;
    if (!isBinding && !differs(value, target[name])) return;
    if (!isBinding && !isWritable(this.holder)) return super.set(value);
    target[name] = value;
    // A plain object cannot notify of the change, so its holder does.
    if (!isBinding) this.holder.set(target);
  }
}

/** Whether a change in place to what `cell` holds can be announced through it. */
function isWritable(cell: Cell): boolean {
  return cell instanceof Pointer ? isWritable(cell.holder) : cell.set !== Derived.prototype.set;
}

function callable(cell: Cell): CellBinding {
  const set = (...values: unknown[]): void => {
    if (DEV && !values.length) {
      throw new TypeError("Calling a binding sets it, and needs a value. To read it, use .value.");
    }
    cell.set(values[0]);
  };
  set[CELL] = cell;
  set.pointers = undefined;
  return Object.setPrototypeOf(set, CellBinding.prototype);
}

/** The binding of `cell`, made on first use. */
export function bindingOf<T>(cell: Cell<T>): Binding<T> {
  return (cell.binding ??= callable(cell)) as Binding<T>;
}

/** A binding that shows `cell` and cannot be called. */
export function readonlyBindingOf<T>(cell: Derived<T>): ReadonlyBinding<T> {
  return new CellBinding(cell) as unknown as ReadonlyBinding<T>;
}

/** The cell behind `value`, if that is a binding. */
export function cellOf(value: unknown): Cell | undefined {
  return typeof value === "object" || typeof value === "function" ? (value as CellBinding | null)?.[CELL] : undefined;
}

/** A binding's current value, which the running computation then follows. Anything else is returned as it is. */
export function unwrap(value: unknown): unknown {
  const cell = cellOf(value);
  return cell === undefined ? value : cell.get();
}

/**
 * Makes a binding that stands alone.
 *
 * @example
 * ```ts
 * import { binding } from "antylar";
 * import assert from "node:assert/strict";
 *
 * const count = binding(0);
 * const seen: number[] = [];
 * count.subscribe((value) => seen.push(value));
 * count(1);
 * count.value++;
 * assert.deepEqual(seen, [0, 1, 2]);
 * ```
 */
export function binding<T>(initial: T): Binding<T> {
  return bindingOf(new Cell(initial));
}

/**
 * Makes a read-only binding that follows whatever bindings `compute` reads. It computes only when it is read or subscribed to.
 *
 * @example
 * ```ts
 * import { binding, computed } from "antylar";
 * import assert from "node:assert/strict";
 *
 * const price = binding(10);
 * const gross = computed(() => price.value * 1.5);
 * price(20);
 * assert.equal(gross.value, 30);
 * ```
 */
export function computed<T>(compute: () => T): ReadonlyBinding<T> {
  if (DEV && typeof compute !== "function") throw new TypeError("computed() takes a function: computed(() => …).");
  return readonlyBindingOf(new Derived(compute));
}
