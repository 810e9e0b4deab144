import { basename, parse } from "node:path";
import { placeAt, UserError } from "../user_error.ts";
import { refuseHidden } from "./access.ts";
import { type Asset, decodePath, isPublic } from "./assets.ts";
import { resolveAsset } from "./package_files.ts";
import { fileOf, isLocal, isScriptName } from "./paths.ts";
import type { Project } from "./project.ts";
import { blaming, type Script } from "./script.ts";
import type { Output } from "./sheets.ts";
import {
  type Ast,
  type Edit,
  editCode,
  isOwnUrl,
  literalText,
  nameOf,
  parseEitherKind,
  replace,
  toLiteral,
  walk,
} from "./syntax.ts";

/** Each `new URL("./file", import.meta.url)`: the standard way for code to name a file that belongs to it. */
export async function findFileUrls(project: Project, script: Script): Promise<{ node: Ast.Node; asset: Asset }[]> {
  const calls: Ast.NewExpression[] = [], registered: Ast.AnyNode[] = [];
  const variables = new Map<string, Ast.AnyNode>();
  walk(script.ast, (node) => {
    if (isRegisterCall(node) && node.arguments[0]) registered.push(node.arguments[0]);
    if (node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init) {
      variables.set(node.id.name, node.init);
    }
    if (isFileUrl(node)) calls.push(node);
  });
  // The URL may pass through `.href`, a Trusted Types policy or a variable on its way.
  const holders = [...registered];
  for (const argument of registered) {
    walk(argument, (node) => node.type === "Identifier" && holders.push(variables.get(node.name) ?? node));
  }

  const found: { node: Ast.Node; asset: Asset }[] = [];
  for (const { arguments: [node], start, end } of calls) {
    const asset = await blaming(
      () => script.placeOf(node.start),
      () => resolveAsset(project, literalText(node)!, script.url),
    );
    if (!asset) continue;
    const isRegistered = isScriptName(asset.url) &&
      holders.some((holder) => holder.start <= start && end <= holder.end);
    found.push({ node, asset: isRegistered ? asServiceWorker(project, asset) : asset });
  }
  return found;
}

/**
 * The code of a package's module with the files that it names in that way published, such as its WebAssembly. A
 * file that is missing may be meant for Node alone, and is left.
 */
export async function publishPackageFiles(url: string, code: string, output: Output): Promise<string> {
  const { project, publish, warn } = output;
  const folder = /new URL\([^)]*import\.meta\.url/.test(code) && /\.m?js$/.test(url) && project.packages.folderOf(url);
  if (!folder) return code;
  const paths: Ast.AnyNode[] = [], edits: Edit[] = [];
  const program = parseEitherKind(code);
  if (program) walk(program, (node) => isFileUrl(node) && paths.push(node.arguments[0]));
  for (const node of paths) {
    const file = URL.parse(literalText(node)!, url)?.href ?? "";
    if (!isLocal(file) || project.packages.folderOf(file) !== folder || !project.exists(file)) continue;
    refuseHidden(folder, fileOf(file));
    if (isScriptName(file) && !await standsAlone(project, file)) {
      const message = `The package starts ${basename(fileOf(file))} as a script of its own, whose imports are not ` +
        "published. Give the package that script's address, as its manual says for bundlers.";
      warn(new UserError(message, placeAt(fileOf(url), code, node.start)));
    } else edits.push(replace(node, toLiteral(await publish({ url: file, suffix: "" }))));
  }
  return editCode(code, edits);
}

async function standsAlone(project: Project, url: string): Promise<boolean> {
  return parseEitherKind(await project.readText(url))?.body.every((node) => !("source" in node && node.source)) ??
    false;
}

function isFileUrl(node: Ast.AnyNode): node is Ast.NewExpression {
  if (node.type !== "NewExpression" || node.callee.type !== "Identifier" || node.callee.name !== "URL") return false;
  return isOwnUrl(node.arguments[1]) && /[^./]$/.test(literalText(node.arguments[0]) ?? "");
}

/** Whether a node calls a function or method named `register`, as `navigator.serviceWorker` has. */
export function isRegisterCall(node: Ast.AnyNode): node is Ast.CallExpression {
  if (node.type !== "CallExpression") return false;
  return (node.callee.type === "Identifier" ? node.callee.name : nameOf(node.callee)) === "register";
}

function asServiceWorker(project: Project, asset: Asset): Asset {
  if (isPublic(project, asset.url)) return { ...asset, needsFile: true };
  return { ...asset, serviceWorker: `${parse(decodePath(new URL(asset.url).pathname)).name}.js` };
}
