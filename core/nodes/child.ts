import { unwrap } from "../../observable/binding.ts";
import type { Child } from "./view.ts";

/** The key under which a component's element points to it. */
export const HOSTED: unique symbol = /* @__PURE__ */ Symbol();

export type Host = Element & { [HOSTED]?: Child };

/** The component whose element this is. */
export function childAt(element: Host): Child | undefined {
  return element[HOSTED];
}

/** Sets an input from an attribute's text, read as the type of the value that the input has now. */
export function setInputFromText(child: Child, name: string, text: string | null): void {
  const current = unwrap(child.self[name]);
  if (typeof current === "boolean") child.setInput(name, text !== null && text !== "false");
  else child.setInput(name, typeof current === "number" && text?.trim() && !isNaN(Number(text)) ? Number(text) : text);
}
