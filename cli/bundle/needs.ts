import type { AppModule } from "../source/app.ts";
import { type Ast, isOwnUrl, literalText, nameOf, propertyOf, walk } from "../source/syntax.ts";

/** The parts of the framework that an app reaches through options, where tree shaking cannot see whether it does. */
export type Need =
  | "templates"
  | "styles"
  | "scoping"
  | "files"
  | "router"
  | "services"
  | "uses"
  | "slots"
  | "progress"
  | "supernodes"
  | "bindings";

/** What a name means wherever it is left in an app once its components are compiled. In doubt, a part stays. */
const NEEDS_BY_NAME = new Map<string | undefined, Need[]>([
  ["htmlsheet", ["templates"]],
  ["stylesheet", ["styles", "scoping"]],
  ["styler", ["styles", "scoping"]],
  ["routes", ["router", "services"]],
  ["services", ["services"]],
  ["uses", ["uses"]],
  ["render", ["supernodes"]],
]);
const FOR_FILES: Need[] = ["files", "templates", "styles", "scoping"];

/** What a module needs at run time, given that the known sheets of its components are compiled. */
export function needsOf({ script, components }: AppModule): Set<Need> {
  const needs: Need[] = [];
  const compiled = new Set<Ast.Node | undefined>(components.flatMap(({ options, sheets, filesInlined }) => {
    return [...Object.keys(sheets), ...filesInlined ? ["url"] : []].map((name) => propertyOf(options, name));
  }));
  for (const { options, sheets, filesInlined } of components) {
    if (sheets.stylesheet) needs.push("scoping");
    if (propertyOf(options, "url") && !filesInlined) needs.push(...FOR_FILES);
  }
  walk(script.ast, (node) => {
    if (compiled.has(node)) return;
    if (node.type === "Property" && nameOf(node) === "url" && isOwnUrl(node.value)) needs.push(...FOR_FILES);
    // A computed key may come from a string. "stylesheet" is also a kind of link, and so proves nothing.
    const text = literalText(node);
    needs.push(...NEEDS_BY_NAME.get(nameOf(node) ?? (text === "stylesheet" ? undefined : text)) ?? []);
  });
  return new Set(needs);
}
