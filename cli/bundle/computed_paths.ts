/** Finds paths that are computed at run time. They work when an app is served, but a build would lack their files. */
import type { AppModule } from "../source/app.ts";
import type { ComponentSource } from "../source/components.ts";
import { constantValue } from "../source/static_text.ts";
import { type Ast, isOwnUrl, literalText, nameOf, walk } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import type { Site } from "./site.ts";
import type { Usage } from "./usage.ts";

/** In a build, `import.meta.url` is the address of the bundle, and no component's files lie beside that. */
export function checkComponentUrls({ script, components }: AppModule, site: Site): void {
  const hasOwnUrl = ({ values }: ComponentSource) => {
    const url = values.get("url");
    return url && isOwnUrl(constantValue(url.module.script, url.node));
  };
  const computed = components.find((component) => !component.filesInlined && hasOwnUrl(component));
  if (computed) {
    throw new UserError(
      "htmlpath or stylepath is computed at run time, so its file cannot be put into the build. Write it as a string, " +
        'or import the file with { type: "text" } and pass it as htmlsheet or stylesheet.',
      script.placeOf(computed.options.start),
    );
  }
  const known = components.flatMap(({ paths, values }) => Object.keys(paths).length ? [...values.values()] : []);
  walk(script.ast, (node) => {
    if (node.type !== "Property" || !/^(html|style)path$/.test(nameOf(node) ?? "")) return;
    const value = constantValue(script, node.value);
    if (value.type === "Literal" || literalText(value) || known.some((option) => option.node === node.value)) return;
    const message = `This ${nameOf(node)} is computed at run time. The build has only the files that a string names ` +
      "in the module whose import.meta.url is the component's url.";
    site.warn(new UserError(message, script.placeOf(node.start)));
  });
}

/** An `import()` of a computed path is a mistake if that leads into the app, and worth a warning if it may. */
export function checkImports({ script }: AppModule, site: Site, usage: Usage): void {
  const remedy = 'Write out an import for each file, as in { de: () => import("./de.ts") }[name]().';
  walk(script.ast, (node) => {
    if (node.type !== "ImportExpression" || literalText(node.source) !== undefined) return;
    usage.hasUnreadScripts ||= site.project.isOwn(script.url);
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
