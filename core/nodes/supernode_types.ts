import type { Readable, Writable } from "../../observable/binding.ts";
import type { Subscribable } from "../../observable/subscriber.ts";

/** A value, or an observable or promise of it. */
export type Live<T> = T | Subscribable<T> | PromiseLike<T>;

/** The values that a list of {@link Live} arguments gives. */
export type Latest<Args extends unknown[]> = {
  [Index in keyof Args]: Args[Index] extends Readable<infer T> ? T
    : Args[Index] extends { toPromise(): Promise<infer T> } ? T
    : Args[Index] extends Subscribable<infer T> ? T
    : Awaited<Args[Index]>;
};

/** A method whose first argument, a name, may also be written after a dot: `_class.done(x)`. */
export type Dotted<Args extends unknown[], Result> =
  & ((name: string, ...args: Args) => Result)
  & { readonly [name: string]: (...args: Args) => Result };

/** The event that elements send under `Name`. */
export type EventOf<Name> = Name extends keyof HTMLElementEventMap ? HTMLElementEventMap[Name] : Event;

/** An event's name: one that elements send, or any other. */
export type EventName = keyof HTMLElementEventMap | (string & Record<never, never>);

/** `_bind`, in both its forms. */
export type Bind<Result> =
  & (<Name extends EventName, Args extends unknown[]>(
    event: Name,
    callback: (event: EventOf<Name>, ...args: Args) => unknown,
    ...args: Args
  ) => Result)
  & {
    readonly [Name in keyof HTMLElementEventMap]: <Args extends unknown[]>(
      callback: (event: HTMLElementEventMap[Name], ...args: Args) => unknown,
      ...args: Args
    ) => Result;
  };

/** `_bindx`, in both its forms. */
export type BindWithoutEvent<Result> =
  & (<Args extends unknown[]>(event: EventName, callback: (...args: Args) => unknown, ...args: Args) => Result)
  & {
    readonly [Name in keyof HTMLElementEventMap]: <Args extends unknown[]>(
      callback: (...args: Args) => unknown,
      ...args: Args
    ) => Result;
  };

/** `class_` and `classless_`: called with names, or with names after dots, where `_` stands for `-`. */
export interface ClassNames<Result> {
  /** Takes these names, and returns the node. */
  (...names: string[]): Result;
  /** Takes this name, and more may follow. */
  readonly [name: string]: ClassNames<Result>;
}

/**
 * What `_fmtvalue` takes after a binding that holds `T`.
 *
 * @internal
 */
export interface ValueOptions<T> {
  /** Gives what tells one choice from another, such as its id. */
  key?: (choice: T extends readonly (infer Member)[] | ReadonlySet<infer Member> ? Member : T & object) => unknown;
}

/** The key of the method with which a form control or group ties itself to an element. */
export const TIE: unique symbol = /* @__PURE__ */ Symbol();

/** What `_control` and `_form` take: a `FormControl`, `FormGroup` or `FormArray`. */
export interface Tieable {
  /** @internal */
  [TIE](element: Supernode, method: "_control" | "_form", event?: string): void;
}

/**
 * The methods that a supernode has beyond those of its element. Each returns the node.
 *
 * @internal
 */
export interface SupernodeMethods {
  /** Fills the fields of the element's own text, by Python's format mini-language. A last plain object gives names. */
  _fmt(...args: unknown[]): this;
  /**
   * Ties the value of an input, textarea, select or component to a binding, both ways. With `key`, an option stands for
   * any object that has the same key.
   */
  _fmtvalue<T>(binding: Writable<T>, options?: ValueOptions<NoInfer<T>>): this;
  /** The same as `_fmtvalue`. */
  _fmtval<T>(binding: Writable<T>, options?: ValueOptions<NoInfer<T>>): this;
  /** Like `_fmtvalue`, but the binding is set on another event. */
  readonly _fmtevt:
    & (<T>(event: EventName, binding: Writable<T>) => this)
    & { readonly [Name in keyof HTMLElementEventMap]: <T>(binding: Writable<T>) => this };
  /** Empties the element and calls `render` under it, again whenever an observable among `args` gives a value. */
  _render<Args extends unknown[]>(render: (...values: Latest<Args>) => unknown, ...args: Args): this;
  /**
   * Appends what `render` writes for each item, and keeps it for as long as the item's key stays. When the item
   * under a key has changed, the row is written anew, unless `render` takes `current` and so follows it by itself.
   */
  _for<Item>(
    list: Readable<Iterable<Item> | null | undefined> | Live<Iterable<Item> | null | undefined>,
    render: (item: Item, index: Readable<number>, current: Readable<Item>) => unknown,
    options?: { key?: (item: Item, index: number) => unknown },
  ): this;
  /** Appends what `render` writes while `condition` holds, and what `otherwise` writes while it does not. */
  _if(condition: unknown, render: () => unknown, otherwise?: () => unknown): this;
  /** Listens for an event. The callback gets the event, then `args`. */
  readonly _bind: Bind<this>;
  /** Listens for an event. The callback gets only `args`. */
  readonly _bindx: BindWithoutEvent<this>;
  /** Sets an attribute to `on` (by default "true") while `trigger` holds, and else to `off`, or removes it. */
  readonly _attr: Dotted<[trigger: unknown, on?: unknown, off?: unknown], this>;
  /** Sets a style to `on` (by default the trigger's value) while `trigger` holds, and else to `off`, or removes it. */
  readonly _style: Dotted<[trigger: unknown, on?: unknown, off?: unknown], this>;
  /** Gives the element a class while `trigger` holds. */
  readonly _class: Dotted<[trigger: unknown], this>;
  /** Sets the `display` style to `show` (by default its own) while `trigger` holds, and else to `hide` ("none"). */
  _display(trigger: unknown, show?: Live<string>, hide?: Live<string>): this;
  /** Shows or hides the element. With no argument, does the opposite of what it is now. */
  _displayToggle(onoff?: Live<boolean>): this;
  /**
   * Gives the element the class `name-enter` as it comes, `name-leave` until it has left, and `name-move` while it
   * glides to a new place. On a `<router-outlet>` it does so for each page. Null turns that off.
   *
   * @example
   * ```ts
   * import { binding, html } from "antylar";
   * import { useDom } from "antylar/testing";
   *
   * await useDom();
   * const isSaved = binding(false);
   * document.body.append(html.div()._if(isSaved, () => html.p("Saved")._transition("fade")));
   * ```
   */
  _transition(name: Readable<string | null | undefined | false> | Live<string | null | undefined | false>): this;
  /** Adds classes. */
  readonly class_: ClassNames<this>;
  /** Removes classes. */
  readonly classless_: ClassNames<this>;
  /** Does what `[name]="value"` does in a template. */
  _set(name: string, value: unknown): this;
  /** Ties a field to a `FormControl`, which is set on `event` if one is given. */
  _control(control: Live<Tieable>, event?: EventName): this;
  /** Ties a form's named fields to a `FormGroup`. */
  _form(group: Live<Tieable>): this;
  /** The first element below that matches. Throws if there is none. */
  select<Tag extends keyof HTMLElementTagNameMap>(css: Tag): Supernode<HTMLElementTagNameMap[Tag]>;
  /** The first element below that matches. Throws if there is none. */
  select<Found extends Element = HTMLElement>(css: string): Supernode<Found>;
  /** All the elements below that match. */
  selectAll<Tag extends keyof HTMLElementTagNameMap>(css: Tag): Supernode<HTMLElementTagNameMap[Tag]>[];
  /** All the elements below that match. */
  selectAll<Found extends Element = HTMLElement>(css: string): Supernode<Found>[];
}

/** A real DOM element with more methods. Any value that they take may be an observable. */
export type Supernode<Base extends Element = HTMLElement> = Base & SupernodeMethods;

/** What a directive on `<template>` gets: a way to put the content in its place, as often as it likes. */
export interface TemplateNode<Variables extends object = Record<string, unknown>> {
  /** Shows the content once more, with these template variables. A variable that is a binding stays live. */
  _stamp(variables?: Variables): { destroy(): void };
}
