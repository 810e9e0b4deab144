import { classesWriter, classWriter } from "./classes.ts";
import { styleWriter, writeStyles } from "./inline_styles.ts";
import { setProperty } from "./properties.ts";
import { setAttribute } from "./setters.ts";
import type { Write } from "./watch.ts";

/** What writes `[name]` for one element, in each of its forms: `class.on`, `style.width.px`, `attr.role`, `href`. */
export function writerFor(name: string): Write {
  if (name === "class") return classesWriter();
  if (name === "style") return writeStyles;
  const [kind, property, unit] = name.split(".");
  const rest = name.slice(kind.length + 1);
  if (rest && kind === "class") return classWriter(rest);
  if (rest && kind === "attr") return (element, value) => setAttribute(element, rest, value);
  if (rest && kind === "style") return styleWriter(property, unit);
  return (element, value) => setProperty(element, name, value);
}
