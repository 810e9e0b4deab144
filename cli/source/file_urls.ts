import { parse } from "node:path";
import { type Asset, decodePath, isPublic } from "./assets.ts";
import { resolveAsset } from "./package_files.ts";
import { isScriptName } from "./paths.ts";
import type { Project } from "./project.ts";
import { blaming, type Script } from "./script.ts";
import { type Ast, isOwnUrl, literalText, nameOf, walk } from "./syntax.ts";

/** Each `new URL("./file", import.meta.url)`: the standard way for code to name a file that belongs to it. */
export async function findFileUrls(project: Project, script: Script): Promise<{ node: Ast.Node; asset: Asset }[]> {
  const calls: Ast.NewExpression[] = [], registered: Ast.AnyNode[] = [];
  const variables = new Map<string, Ast.AnyNode>();
  walk(script.ast, (node) => {
    if (isRegisterCall(node) && node.arguments[0]) registered.push(node.arguments[0]);
    if (node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init) {
      variables.set(node.id.name, node.init);
    }
    if (node.type !== "NewExpression" || node.callee.type !== "Identifier" || node.callee.name !== "URL") return;
    if (isOwnUrl(node.arguments[1]) && /[^./]$/.test(literalText(node.arguments[0]) ?? "")) calls.push(node);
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

/** Whether a node calls a function or method named `register`, as `navigator.serviceWorker` has. */
export function isRegisterCall(node: Ast.AnyNode): node is Ast.CallExpression {
  if (node.type !== "CallExpression") return false;
  return (node.callee.type === "Identifier" ? node.callee.name : nameOf(node.callee)) === "register";
}

function asServiceWorker(project: Project, asset: Asset): Asset {
  if (isPublic(project, asset.url)) return { ...asset, needsFile: true };
  return { ...asset, serviceWorker: `${parse(decodePath(new URL(asset.url).pathname)).name}.js` };
}
