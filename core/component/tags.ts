import { DEV } from "../../observable/dev.ts";
import { whenDeclared } from "../../observable/flags.ts";
import type { Class } from "../../observable/model.ts";
import { type Declaration, declarationOf, listOf, type OneOrMany } from "./declaration.ts";

/** A component's tag: its `selector`, or else its class's name with hyphens, which a tag needs at least one of. */
export function tagOf(Declared: Class): string {
  const words = Declared.name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "-").toLowerCase().match(
    /[\p{L}\d]+/gu,
  );
  const fromName = !words ? "anonymous-component" : words.length > 1 ? words.join("-") : `${words}-component`;
  return declarationOf(Declared).selector?.toLowerCase() ?? fromName;
}

const HAS_USES: boolean = /* @__PURE__ */ whenDeclared("uses");

const tags = /* @__PURE__ */ new WeakMap<Declaration, Record<string, unknown>>();

/** What a declaration `uses`, by tag: a component's class, or true for somebody else's custom element. */
export function tagsOf(declaration: Declaration): Record<string, unknown> {
  if (!HAS_USES) return {};
  let byTag = tags.get(declaration);
  if (byTag) return byTag;
  byTag = {};
  for (const used of declaration.uses.flatMap(resolve)) {
    if (typeof used === "string") byTag[used.toLowerCase()] = true;
    else if (DEV && !isComponent(used)) {
      throw new TypeError(`uses holds ${nameOf(used)}, which is no component. Remove it.`);
    } else byTag[tagOf(used as Class)] = used;
  }
  tags.set(declaration, byTag);
  return byTag;
}

/** Whether `value` is a class of components. */
export function isComponent(value: unknown): boolean {
  return typeof value === "function" && "selectorRender" in value;
}

export function nameOf(value: unknown): string {
  return typeof value === "function" ? value.name || "a function" : String(value);
}

// A function that is no class gives classes which did not exist yet when `with` was called.
function resolve(used: unknown): unknown[] {
  return typeof used === "function" && !("with" in used) ? listOf((used as () => OneOrMany<unknown>)()) : [used];
}
