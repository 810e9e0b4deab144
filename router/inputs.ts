/** `inputs: true`, which sets a page's bindings from its route. */
import type { Params, Route } from "../core/component/routing.ts";
import { unwrap } from "../observable/binding.ts";
import { whenDeclared } from "../observable/flags.ts";
import { type Class, defaultsOf } from "../observable/model.ts";

export const HAS_ROUTE_INPUTS: boolean = /* @__PURE__ */ whenDeclared("inputs");

export class RouteInputs {
  readonly #Declared: Class;
  /** What the last route gave. */
  #given: Params = {};

  constructor(Declared: Class) {
    this.#Declared = Declared;
  }

  /** The bindings that `route` has a value for: from its data, else its params, else its query. */
  valuesFor({ data, params, url }: Route): Params {
    const query = new URLSearchParams(/^[^?#]*([^#]*)/.exec(url)![1]), values: Params = {};
    for (const [name, initial] of Object.entries(defaultsOf(this.#Declared))) {
      const source = [data, params].find((source) => Object.hasOwn(source, name));
      const value = source ? unwrap(source[name]) : fromQuery(query.getAll(name), initial);
      if (value !== undefined) values[name] = value;
    }
    return values;
  }

  /**
   * Sets the bindings whose values have changed in the route, or on a new visit all that it has. One that the route no
   * longer has goes back to its default, so that a kept page shows nothing of an earlier address.
   */
  update(page: Params, route: Route, isNewVisit?: boolean): void {
    const before = this.#given, values = this.#given = this.valuesFor(route);
    for (const [name, initial] of Object.entries(defaultsOf(this.#Declared))) {
      if (!Object.hasOwn(values, name)) {
        if (Object.hasOwn(before, name)) page[name] = initial;
      } else if (isNewVisit || !isSame(values[name], before[name])) page[name] = values[name];
    }
  }
}

/** A query has no transforms, so its text takes the type of the binding's default. Undefined if it cannot. */
function fromQuery(texts: string[], initial: unknown): unknown {
  const text = texts.at(-1);
  if (text === undefined || initial == null || typeof initial === "string") return text;
  if (Array.isArray(initial)) return texts;
  if (typeof initial === "boolean") return text !== "false" && text !== "0";
  if (typeof initial === "number" && text.trim() && isFinite(+text)) return +text;
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((it, at) => it === b[at]);
}
