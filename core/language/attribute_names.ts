/** The attributes that need more than `setAttribute`. */
import { foreignName } from "./foreign_names.ts";

export const URL_NAMES = /^(href|src|action|formaction|data|xlink:href|protocol|to|from|values)$/i;
export const MARKUP_NAMES = /^(srcdoc|innerhtml|outerhtml)$/i;
/** When one of these changes, the browser may alter the value that a control shows. */
export const CONTROL_NAMES = /^(min|max|step|type|multiple|size|value)$/i;
/** The attributes of SVG and MathML whose "false" is a value. */
export const FOREIGN_BOOLEANS =
  /^(preserveAlpha|focusable|displaystyle|stretchy|symmetric|largeop|movablelimits|accent|accentunder|fence|separator)$/;
/** Attributes that look boolean and take keywords: the one for false, the one for true, and any other. */
export const KEYWORDS: Record<string, (string | null)[] | undefined> = {
  hidden: [null, "", "until-found"],
  spellcheck: ["false", "true"],
  draggable: ["false", "true", "auto"],
  translate: ["no", "yes"],
  autocorrect: ["off", "on"],
};

/** Whether `setPlainAttribute` does all that `setAttribute` would for that name, on any element. */
export function isPlainAttribute(name: string): boolean {
  return !/^(on|style$|class$)|:/i.test(name) && foreignName(name) === name &&
    ![URL_NAMES, MARKUP_NAMES, CONTROL_NAMES, FOREIGN_BOOLEANS].some((names) => names.test(name));
}
