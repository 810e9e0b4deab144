import { join } from "node:path";
import { UserError } from "../user_error.ts";
import { publicFolder } from "./access.ts";
import { decodePath, splitReference } from "./assets.ts";
import { isRegisterCall } from "./file_urls.ts";
import { isFile } from "./paths.ts";
import type { Project } from "./project.ts";
import type { Script } from "./script.ts";
import { type Ast, literalText, nameOf, walk } from "./syntax.ts";

/** What an app's own code expects of a browser in vain: settings that are not there, and files that a build lacks. */
export function browserWarnings(project: Project, modules: readonly { script: Script }[]): UserError[] {
  const warnings = project.settings.checkMode();
  for (const { script } of modules.filter(({ script }) => project.isOwn(script.url))) {
    warnings.push(...script.warnings);
    if (!/\benv\b|\bserviceWorker\b|\.glob\b/.test(script.code)) continue;
    walk(script.ast, (node) => {
      const message = takesEnvApart(node) ?? usesGlob(node) ?? registersByName(project, node);
      if (message) warnings.push(new UserError(message, script.placeOf(node.start)));
    });
  }
  return warnings;
}

function takesEnvApart(node: Ast.AnyNode): string | undefined {
  if (node.type !== "VariableDeclarator" || node.id.type !== "ObjectPattern") return undefined;
  const { init } = node;
  const from = init?.type === "MetaProperty" ? "import.meta" : init?.type === "Identifier" ? init.name : "";
  if (!["Deno", "process", "import.meta"].includes(from) || !node.id.properties.some((key) => nameOf(key) === "env")) {
    return undefined;
  }
  return `Settings reach a browser only where the code spells ${from}.env. Write it in full.`;
}

function usesGlob(node: Ast.AnyNode): string | undefined {
  const isGlob = node.type === "MemberExpression" && node.object.type === "MetaProperty" && nameOf(node) === "glob";
  return isGlob ? "Only Vite has import.meta.glob. Write out an import for each file." : undefined;
}

function registersByName({ root }: Project, node: Ast.AnyNode): string | undefined {
  if (!isRegisterCall(node) || nameOf((node.callee as Ast.MemberExpression).object ?? node) !== "serviceWorker") return;
  const name = decodePath(splitReference(literalText(node.arguments[0]) ?? "").path);
  const inApp = [name, name.replace(/\.js$/, ".ts")].find((each) => isFile(join(root, each)));
  if (!inApp || isFile(join(publicFolder(root), name))) return undefined;
  return `A build would lack this worker. Name it with new URL("${
    inApp.replace(/^(\.?\/)?/, "./")
  }", import.meta.url).`;
}
