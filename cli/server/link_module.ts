import { basename } from "node:path";
import { EMBED_FUNCTION } from "../source/embedding.ts";
import type { Import } from "../source/imports.ts";
import { isLocal } from "../source/paths.ts";
import { type Edit, editCode, insert, literalText, replace, toLiteral } from "../source/syntax.ts";
import type { Addresses } from "./addresses.ts";
import type { Dependencies } from "./dependencies.ts";
import { type DevModule, HOT_FUNCTION } from "./dev_module.ts";

/** The address of the module that stands for a file imported `with { type }`. */
export function dataAddress(addresses: Addresses, { url, type }: Import): string {
  const address = isLocal(url) ? addresses.ofModule(url) : `/${encodeURIComponent(url)}`;
  return `${address}${address.includes("?") ? "&" : "?"}import=${type}`;
}

/** The code that the browser gets for a module. `hotUrl` is that of the framework's hot swapping. */
export function linkModule(
  module: DevModule,
  addresses: Addresses,
  dependencies: Dependencies,
  hotUrl: string,
): string {
  const { script } = module;
  const edits = module.imports.flatMap((found) => {
    const dependency = found.type ? undefined : dependencies.entries[found.url];
    if (dependency?.commonJs) return importCommonJs(found, dependency.address);
    return [
      leadTo(found, found.type ? dataAddress(addresses, found) : dependency?.address ?? addresses.ofModule(found.url)),
    ];
  });
  const hot = module.needsHotModule ? dependencies.entries[hotUrl] : undefined;
  return editCode(script.code, [...module.edits, ...edits]) +
    (hot ? `import { hot as ${HOT_FUNCTION}, embed as ${EMBED_FUNCTION} } from ${toLiteral(hot.address)};` : "") +
    script.sourceMapComment(basename(new URL(script.url).pathname));
}

/** Replaces the specifier, and the attributes with it: whatever is imported is served as JavaScript. */
function leadTo({ node }: Import, address: string): Edit {
  // The last character is the semicolon, or the parenthesis of `import()`.
  return { start: node.source!.start, end: node.end - 1, text: toLiteral(address) };
}

function importCommonJs(found: Import, address: string): Edit[] {
  const { node } = found;
  const facade = (names: string[]) =>
    leadTo(found, `${address}?${new URLSearchParams(names.map((name) => ["name", name]))}`);
  if (node.type === "ImportExpression") return [facade(["*"]), insert(node.end, '.then((facade) => facade["*"])')];
  if (node.type === "ExportAllDeclaration") return [leadTo(found, address)];
  const edits: Edit[] = [];
  const names = node.specifiers.map((specifier) => {
    if (specifier.type === "ImportDefaultSpecifier") return "default";
    if (specifier.type === "ImportNamespaceSpecifier") {
      edits.push(replace(specifier, `{ "*" as ${specifier.local.name} }`));
      return "*";
    }
    const name = specifier.type === "ImportSpecifier" ? specifier.imported : specifier.local;
    return name.type === "Identifier" ? name.name : literalText(name)!;
  });
  return [...edits, facade([...new Set(names)])];
}
