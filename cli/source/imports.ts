import { Buffer } from "node:buffer";
import { parseJson } from "../json_text.ts";
import { UserError } from "../user_error.ts";
import { refuseHidden } from "./access.ts";
import { isMediaName } from "./assets.ts";
import { fileOf, isLocal, isScriptName, isSheetName } from "./paths.ts";
import type { Project } from "./project.ts";
import { blaming, type Script } from "./script.ts";
import { type Ast, literalText, nameOf, propertyOf, toLiteral, walk } from "./syntax.ts";

type ImportNode = Ast.ImportDeclaration | Ast.ExportNamedDeclaration | Ast.ExportAllDeclaration | Ast.ImportExpression;

/** An `import`, an `export … from`, or an `import()` of a literal. */
export interface Import {
  node: ImportNode;
  specifier: string;
  /** Where it leads. */
  url: string;
  /** What `with { type }` says: `text`, `json` or `bytes`. For `import "./a.css"` it is `stylesheet`. */
  type?: string;
}

/** The imports of a module, resolved. Without `needsData`, a file imported `with { type }` may be missing. */
export async function findImports(project: Project, script: Script, { needsData = true } = {}): Promise<Import[]> {
  const nodes: ImportNode[] = [];
  walk(script.ast, (node) => {
    if ("source" in node && literalText(node.source) !== undefined) nodes.push(node);
  });
  const imports: Import[] = [];
  for (const node of nodes) {
    const specifier = literalText(node.source)!;
    const type = typeOf(node);
    await blaming(() => script.placeOf(node.source!.start), async () => {
      const url = await project[type && !needsData ? "locate" : "resolve"](specifier, script.url);
      const isSheet = !type && isSheetName(fileOf(url));
      if (isSheet) checkSheetImport(project, node, url);
      else checkType(project, specifier, url, type);
      imports.push({ node, specifier, url, type: isSheet ? "stylesheet" : type });
    });
  }
  return imports;
}

/** The JavaScript module that stands for a file imported `with { type }`. */
export async function dataModule(project: Project, url: string, type: string): Promise<string> {
  // The page links the sheet.
  if (type === "stylesheet") return "export {};";
  if (type === "bytes") {
    const base64 = Buffer.from(await project.readBytes(url)).toString("base64");
    return `export default /* @__PURE__ */ Uint8Array.from(atob("${base64}"), (byte) => byte.charCodeAt(0));`;
  }
  const text = await project.readText(url);
  if (type === "text") return `export default ${toLiteral(text)};`;
  parseJson(text, fileOf(url));
  // Printing the parsed value instead would change numbers such as -0.
  const compact = text.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
  return `export default /* @__PURE__ */ JSON.parse(${toLiteral(compact)});`;
}

function typeOf(node: ImportNode): string | undefined {
  if (node.type !== "ImportExpression") return literalText(node.attributes.find((a) => nameOf(a) === "type")?.value);
  const attributes = node.options?.type === "ObjectExpression" ? propertyOf(node.options, "with")?.value : undefined;
  return attributes?.type === "ObjectExpression" ? literalText(propertyOf(attributes, "type")?.value) : undefined;
}

function checkType(project: Project, specifier: string, url: string, type: string | undefined): void {
  if (type && !["text", "json", "bytes"].includes(type)) {
    throw new UserError(`An import cannot have the type "${type}". Use "text", "json" or "bytes".`);
  }
  if (type) return project.isOwn(url) ? refuseHidden(project.root, fileOf(url)) : undefined;
  const isData = project.isOwn(url) ? !isScriptName(fileOf(url)) : isLocal(url) && isMediaName(url);
  if (!isData) return;
  const remedy = `Add with { type: "${url.endsWith(".json") ? "json" : "text"}" }`;
  throw new UserError(
    `"${specifier}" is not a JavaScript or TypeScript module. ${remedy}, or name it with new URL(path, import.meta.url).`,
  );
}

function checkSheetImport(project: Project, node: ImportNode, url: string): void {
  if (project.isOwn(url)) refuseHidden(project.root, fileOf(url));
  if (node.type === "ImportDeclaration" && node.specifiers.length === 0 && !url.includes("?")) return;
  const written = `"${literalText(node.source)!.replace(/\?.*/, "")}"`;
  throw new UserError(
    `A sheet exports nothing, and cannot be loaded later. Write import ${written}; to make it a sheet of the page, or ` +
      'add with { type: "text" } and make it the stylesheet of a component.',
  );
}
