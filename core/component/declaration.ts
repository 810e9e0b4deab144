/** What `Component.with`, `Module.with` and `Service.with` record on a class. */
import { DEV } from "../../observable/dev.ts";
import { type Class, subclassWith } from "../../observable/model.ts";
import { checkKeys } from "../../observable/suggest.ts";
import type { Provider } from "./providers.ts";

/**
 * One item, or a list of them.
 *
 * @internal
 */
export type OneOrMany<T> = T | readonly T[];

export function listOf<T>(items: OneOrMany<T> | undefined): T[] {
  return [items ?? []].flat() as T[];
}

/** A template and a stylesheet, each as text or compiled. */
export interface Sheets {
  htmlsheet?: string | object;
  stylesheet?: string | object;
  /** What `url()` in a fetched stylesheet is relative to. */
  styleUrl?: string;
  /** Set while files are being fetched, or once that has failed. */
  pending?: boolean;
  error?: unknown;
}

export interface Declaration {
  services: Record<string, Provider>;
  serviceNs?: string | boolean;
  directives: Record<string, unknown>;
  pipes: Record<string, unknown>;
  /** Components, the tags of custom elements, and functions that give lists of these. */
  uses: unknown[];
  selector?: string;
  cacheable?: boolean;
  /** The inputs that a tag must give. Only development keeps them. */
  required?: string[];
  /** Those of the class first, then those that it inherits. */
  sheets: Sheets[];
  components: unknown[];
  modules: unknown[];
  routes: unknown[];
}

const DECLARATION: unique symbol = /* @__PURE__ */ Symbol();

export const NOTHING_DECLARED: Declaration = {
  services: {},
  directives: {},
  pipes: {},
  uses: [],
  sheets: [],
  components: [],
  modules: [],
  routes: [],
};

export function declarationOf(Declared: object): Declaration {
  return (Declared as { [DECLARATION]?: Declaration })[DECLARATION] ?? NOTHING_DECLARED;
}

/** A subclass of `Base` that declares `options` on top of what `Base` does. `known` lists the options in development. */
export function declare(Base: Class, given: object, known: string | false, sheets?: Sheets): never {
  const options = given as Partial<Declaration> & { bindings?: object };
  if (DEV) checkOptions(options, String(known).split(" "), `${Base.name}.with`);
  const inherited = declarationOf(Base);
  const lists = (
    key: "uses" | "components" | "modules" | "routes",
  ): unknown[] => [...inherited[key], ...listOf(options[key])];
  const declaration: Declaration = {
    services: { ...inherited.services, ...options.services },
    directives: { ...inherited.directives, ...options.directives },
    pipes: { ...inherited.pipes, ...options.pipes },
    serviceNs: options.serviceNs ?? inherited.serviceNs,
    selector: options.selector ?? inherited.selector,
    cacheable: options.cacheable ?? inherited.cacheable,
    sheets: [...listOf(sheets), ...inherited.sheets],
    uses: lists("uses"),
    components: lists("components"),
    modules: lists("modules"),
    routes: lists("routes"),
  };
  if (DEV) declaration.required = [...inherited.required ?? [], ...listOf(options.required)];
  return Object.assign(subclassWith(Base, options.bindings), { [DECLARATION]: declaration }) as never;
}

const CYCLE_HINT = "If two files import each other, one of them sees the other's class too early.";

function checkOptions(options: Partial<Declaration>, known: string[], where: string): void {
  checkKeys(options, known, where);
  for (const key of ["uses", "components", "modules"] as const) {
    const index = listOf(options[key]).findIndex((item) =>
      typeof item !== "function" && !(key === "uses" && typeof item === "string")
    );
    const remedy = key === "uses" ? " Write uses: () => [Child]." : "";
    if (index >= 0) throw new TypeError(`${where}: item ${index + 1} of ${key} is no class. ${CYCLE_HINT}${remedy}`);
  }
  for (const key of ["services", "directives", "pipes"] as const) {
    if (Array.isArray(options[key]) || typeof options[key] === "function") {
      throw new TypeError(`${where}: ${key} is an object of names. Write ${key}: { name: value }.`);
    }
    for (const [name, value] of Object.entries(options[key] ?? {})) {
      if (typeof value === "function") continue;
      if (key !== "services") throw new TypeError(`${where}: ${key}.${name} is no function. ${CYCLE_HINT}`);
      if (value && typeof value === "object" && ["useValue", "useFactory", "useClass"].some((kind) => kind in value)) {
        checkKeys(value, ["provide", "useValue", "useFactory", "useClass"], `${where}: services.${name}`);
      } else {
        throw new TypeError(
          `${where}: services.${name} is no class. Give one, or { useValue }, { useFactory } or { useClass }.`,
        );
      }
    }
  }
}
