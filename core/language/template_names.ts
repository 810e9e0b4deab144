/** Names that mean something in a template, to the compiler and to what it compiles to alike. */

/** The built-in pipes that are functions of `runtime.ts`. */
export const PIPES = ["upper", "lower", "number", "currency", "percent", "date", "json", "t"] as const;

/** In a textarea or title a comment would be text, so the places of its fields are marked by this character. */
export const HOLE = "\ue000";

/** Keys through which an expression could get at `Function`, or change a prototype. */
export function isHiddenKey(key: string): boolean {
  return /^(constructor|prototype|__proto__|__(define|lookup)[GS]etter__)$/.test(key);
}

export function isRouterAttribute(name: string): boolean {
  return /^router(link(active|exact)?|query)$/i.test(name);
}
