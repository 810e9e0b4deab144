import { type Ast, literalText, nameOf, walk } from "../source/syntax.ts";

/** Names that the language or the platform looks up without the code spelling them out. */
const IMPLICIT = ["constructor", "then", "toString", "toJSON", "valueOf", "handleEvent"];

/** Every name by which a program could reach a member: each property that it reads, and each word in its strings. */
export function mentionedNames(ast: Ast.Program): Set<string> {
  const names = new Set(IMPLICIT);
  walk(ast, (node, parent) => {
    const isRead = node.type === "MemberExpression" || node.type === "Property" && parent?.type === "ObjectPattern";
    if (isRead && !isOfBuiltIn(node)) names.add(nameOf(node) ?? "");
    const text = node.type === "TemplateElement" ? node.value.cooked : literalText(node);
    // The tag `router-outlet` does not name the route key `outlet`.
    for (const word of text?.replace(/\b(router|module)-outlet\b/g, "$1").match(/[\w$]+/g) ?? []) names.add(word);
    // Whatever is imported or passed on is named here, whatever it is called afterwards.
    const imported = node.type === "ImportSpecifier" ? node.imported : node.type === "ExportSpecifier" && node.local;
    if (imported && imported.type === "Identifier") names.add(imported.name);
    if (iteratesAsynchronously(node)) names.add("asyncIterator");
  });
  return names;
}

/** The keys of a program's objects and the members of its classes. */
export function keysIn(ast: Ast.Program): Set<string> {
  const keys = new Set<string>();
  walk(ast, (node) => void ("key" in node && keys.add(nameOf(node) ?? "")));
  return keys;
}

/** For code that is not worth parsing: all of its words. */
export function wordsIn(code: string): Set<string> {
  const words = new Set([...IMPLICIT, ...code.match(/[\w$]+/g) ?? []]);
  return /for\s+await|yield\s*\*|fromAsync|ReadableStream/.test(code) ? words.add("asyncIterator") : words;
}

/** `Array.from` is not `Observable.from`. */
function isOfBuiltIn(node: Ast.AnyNode): boolean {
  return node.type === "MemberExpression" && node.object.type === "Identifier" &&
    ["Array", "Object", "Promise", "Uint8Array"].includes(node.object.name);
}

/** Whether a program puts an object on the global one. */
export function exposesObjects(ast: Ast.Program): boolean {
  let found = false;
  walk(ast, (node) => found ||= exposesObject(node));
  return found;
}

function exposesObject(node: Ast.AnyNode): boolean {
  const isGlobal = (object?: Ast.AnyNode): boolean =>
    object?.type === "Identifier" && ["globalThis", "window", "self"].includes(object.name);
  if (node.type === "VariableDeclarator") return node.id.type === "Identifier" && isGlobal(node.init ?? undefined);
  if (node.type === "CallExpression") {
    return /^(assign|set|definePropert(y|ies))$/.test(nameOf(node.callee) ?? "") && isGlobal(node.arguments[0]);
  }
  return node.type === "AssignmentExpression" && node.right.type !== "Literal" &&
    node.left.type === "MemberExpression" && isGlobal(node.left.object);
}

/** Besides the syntax, `Array.fromAsync` and `ReadableStream.from` ask for the iterator. */
function iteratesAsynchronously(node: Ast.AnyNode): boolean {
  return node.type === "ForOfStatement" && node.await || node.type === "YieldExpression" && node.delegate ||
    nameOf(node) === "fromAsync" || node.type === "Identifier" && node.name === "ReadableStream";
}
