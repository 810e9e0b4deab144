/**
 * The types that stand for a template's run-time rules. The code that is written for a template calls these and has
 * no annotations, so that it can stand in a JavaScript file too.
 */

/** Starts each name that is made up here. A letter to TypeScript, and one that nobody's own names begin with. */
export const MARK = "\u{1401}";

/** The global under which the helpers are. */
export const $ = `${MARK}helpers`;

/** The text of the declarations. `entry` and `runtime` name the framework's files. */
export function helperDeclarations(entry: string, runtime: string): string {
  return `
import type { Binding, Component, Observable, Supernode, TemplateNode, UnsafeHtml } from ${JSON.stringify(entry)};
import type * as runtime from ${JSON.stringify(runtime)};

type IfAny<T, Otherwise> = 0 extends 1 & T ? any : Otherwise;
type Value<T> = IfAny<T, T extends Observable<any> & { readonly value: infer Held } ? Held : T>;
type Streamed<T, Before> = IfAny<T,
  T extends { toPromise(): Promise<infer Item> } ? Before | (T extends Observable<any> ? Item : Exclude<Item, undefined>)
  : T extends { subscribe(observer: { next(value: infer Item): void; error: any; complete: any }): any }
    ? Before | (unknown extends Item ? any : Item)
  : T extends { subscribe: Function } ? any
  : T extends PromiseLike<infer Item> ? Before | Item
  : T>;
type Literal = string | number | boolean | {} | null | undefined;
type Under<Map, Name, Otherwise> = Name extends keyof Map ? Map[Name] : Otherwise;
type MemberOf<Class, Name> = Class extends abstract new (...args: never[]) => infer It ? Under<It, Name, never> : never;
type Events = HTMLVideoElementEventMap & Omit<DocumentEventMap & WindowEventMap, keyof HTMLVideoElementEventMap>;

declare global {
  const ${$}: {
    any: any;
    index: number;
    supernode: Supernode;
    happens(): boolean;
    same<T>(value: T): T;
    present<T>(value: T): NonNullable<T>;
    /** A default of null gives a binding the type unknown, which says nothing about what it sends. */
    sent<T>(value: T): unknown extends T ? any : T;
    value<T>(maybeBinding: T): Value<T>;
    latest<T>(maybeStream: T): Streamed<T, never>;
    async<T>(maybeStream: T): Streamed<T, undefined>;
    accepting<T>(like: T): (value: T) => void;
    calling<Args extends Literal[]>(...args: Args): (callback: (...args: Args) => unknown) => void;
    query(value: object | string | null | undefined): void;
    binding<T>(like: T): Binding<T>;
    component(of: (abstract new (...args: never[]) => Component) | null | undefined | false): void;
    member<Class, Name extends string>(of: Class, name: Name):
      IfAny<Class, [MemberOf<Class, Name>] extends [never] ? any : MemberOf<Class, Name>>;
    markup(value: UnsafeHtml | null | undefined): void;
    instance<T>(of: abstract new (...args: never[]) => T): T;
    html<Tag extends string>(tag: Tag): Supernode<Under<HTMLElementTagNameMap, Tag, HTMLElement>>;
    svg<Tag extends string>(tag: Tag): Supernode<Under<SVGElementTagNameMap, Tag, SVGElement>>;
    math(tag: string): Supernode<MathMLElement>;
    foreign<Tag extends string>(tag: Tag): Tag extends keyof HTMLElementTagNameMap ? Supernode<HTMLElementTagNameMap[Tag]> : any;
    event<Name extends string, Current, Target>(name: Name, current: Current, target: Target):
      Under<Events, Name, CustomEvent> & { readonly currentTarget: Current; readonly target: Target };
    stamping<Variables extends object, Args extends unknown[]>(
      directive: (node: TemplateNode<Variables>, ...args: Args) => unknown,
    ): (...args: Args) => Variables;
    pipes: typeof runtime;
    window: Window;
    document: Document;
    globals: typeof globalThis;
  };
}
`;
}
