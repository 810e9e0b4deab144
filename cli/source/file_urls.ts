import { type Asset, findAsset } from "./assets.ts";
import type { Project } from "./project.ts";
import { blaming, type Script } from "./script.ts";
import { type Ast, isOwnUrl, literalText, walk } from "./syntax.ts";

/** Each `new URL("./file", import.meta.url)`: the standard way for code to name a file that belongs to it. */
export async function findFileUrls(project: Project, script: Script): Promise<{ node: Ast.Node; asset: Asset }[]> {
  const paths: Ast.AnyNode[] = [];
  walk(script.ast, (node) => {
    if (node.type !== "NewExpression" || node.callee.type !== "Identifier" || node.callee.name !== "URL") return;
    if (isOwnUrl(node.arguments[1]) && /[^./]$/.test(literalText(node.arguments[0]) ?? "")) {
      paths.push(node.arguments[0]);
    }
  });
  const found: { node: Ast.Node; asset: Asset }[] = [];
  for (const node of paths) {
    const asset = await blaming(
      () => script.placeOf(node.start),
      () => findAsset(project, literalText(node)!, script.url),
    );
    if (asset) found.push({ node, asset });
  }
  return found;
}
