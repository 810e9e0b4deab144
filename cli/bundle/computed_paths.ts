/** Finds paths that are computed at run time. They work when an app is served, but a build would lack their files. */
import type { AppModule } from "../source/app.ts";
import type { ComponentSource } from "../source/components.ts";
import { constantValue } from "../source/static_text.ts";
import { type Ast, isOwnUrl, literalText, nameOf, propertyOf, walk } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import type { Site } from "./site.ts";

/** In a build, `import.meta.url` is the address of the bundle, and no component's files lie beside that. */
export function checkComponentUrls({ script, components }: AppModule, site: Site): void {
  const ownUrl = ({ options }: ComponentSource) => {
    const url = propertyOf(options, "url");
    return url && isOwnUrl(constantValue(script, url.value));
  };
  const computed = components.find((component) => !component.filesInlined && ownUrl(component));
  if (computed) {
    throw new UserError(
      "htmlpath or stylepath is computed at run time, so its file cannot be put into the build. Write it as a string, " +
        'or import the file with { type: "text" } and pass it as htmlsheet or stylesheet.',
      script.placeOf(computed.options.start),
    );
  }
  walk(script.ast, (node, parent) => {
    if (node.type !== "Property" || nameOf(node) !== "url" || !isOwnUrl(node.value)) return;
    if (components.some(({ options }) => options === parent)) return;
    const message =
      "If this is the url of a component, its files are missing from the build. Pass the object straight " +
      "to with(), or import the files as text.";
    site.warn(new UserError(message, script.placeOf(node.start)));
  });
}

/** An `import()` of a computed path is a mistake if that leads into the app, and worth a warning if it may. */
export function checkImports({ script }: AppModule, site: Site): void {
  const remedy = 'Write out an import for each file, as in { de: () => import("./de.ts") }[name]().';
  walk(script.ast, (node) => {
    if (node.type !== "ImportExpression" || literalText(node.source) !== undefined) return;
    const start = knownStart(constantValue(script, node.source));
    const place = script.placeOf(node.source.start);
    if (/^\.\.?\//.test(start)) {
      throw new UserError(
        `This path is computed at run time, so its file cannot be put into the build. ${remedy}`,
        place,
      );
    }
    if (/^(\/|https?:|blob:|data:)/.test(start) || !site.project.isOwn(script.url)) return;
    site.warn(new UserError(`If this is a module of the app, it is missing from the build. ${remedy}`, place));
  });
}

/** The text that the value of an expression is sure to begin with. */
function knownStart(node: Ast.AnyNode): string {
  if (node.type === "BinaryExpression" && node.operator === "+") return knownStart(node.left);
  return (node.type === "TemplateLiteral" ? node.quasis[0].value.cooked : literalText(node)) ?? "";
}
