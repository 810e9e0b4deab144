/** Which namespace the elements get that are put in a place. */
import { whenNamed } from "../../observable/flags.ts";
import { type Foreign, namespaceBelow } from "../language/namespaces.ts";

/** A place in SVG or MathML comes from a template, from a builder, or from the page, as the host for a `selector`. */
export const HAS_FOREIGN: boolean = /* @__PURE__ */ whenNamed(/^svg$/i, "math", /^createElementNS$/, "selector");

/** The key under which a fragment tells the namespace of the place that it is for. */
export const WITHIN: unique symbol = /* @__PURE__ */ Symbol();

/** The namespace of what goes into `parent`. */
export function namespaceIn(parent: object): Foreign | undefined {
  if (!HAS_FOREIGN) return;
  const element = parent as Element & { [WITHIN]?: Foreign };
  const uri = element.namespaceURI, own = uri && /svg|Math/.exec(uri)?.[0].toLowerCase() as Foreign | undefined;
  return own ? namespaceBelow(own, element.localName, element.getAttribute("encoding")) : element[WITHIN];
}
