import assert from "node:assert/strict";
import { posix } from "node:path";
import ts from "npm:typescript@6.0.3";
import { sourcesOf } from "./sources.ts";

/** What each folder or entry may import, besides itself. */
const MAY_IMPORT = {
  "observable": [],
  "core": ["observable"],
  "router": ["core", "observable"],
  "mod.ts": ["router", "core", "observable"],
  "testing": ["router", "core", "observable"],
  "testing.ts": ["testing"],
  "cli": ["core", "observable"],
  "cli.ts": ["cli"],
  "serve.ts": ["cli"],
  "vite.ts": ["cli"],
};
const IN_THE_BROWSER = ["observable", "core", "router", "mod.ts"];

function nodesOf(node, found = []) {
  found.push(node);
  node.forEachChild((child) => void nodesOf(child, found));
  return found;
}

function specifiersOf(source) {
  return nodesOf(source).flatMap((node) => {
    const isDynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const specifier = isDynamic ? node.arguments[0] : node.moduleSpecifier;
    return specifier && ts.isStringLiteral(specifier) ? [specifier.text] : [];
  });
}

Deno.test("imports go one way, and are relative or, outside the browser, built in or pinned", () => {
  const wrong = Object.entries(MAY_IMPORT).flatMap(([top, allowed]) =>
    sourcesOf(top).flatMap((source) =>
      specifiersOf(source).filter((specifier) =>
        specifier.startsWith(".")
          ? ![top, ...allowed].includes(posix.join(posix.dirname(source.fileName), specifier).split("/")[0])
          : IN_THE_BROWSER.includes(top) || !/^node:|^npm:.+@\d+\.\d+\.\d+(\/|$)/.test(specifier)
      ).map((specifier) => `${source.fileName} imports ${specifier}`)
    )
  );
  assert.deepEqual(wrong, []);
});

Deno.test("browser code uses no Deno, eval or Function, and observable/ knows no DOM", () => {
  const wrong = IN_THE_BROWSER.flatMap((top) =>
    sourcesOf(top).flatMap((source) =>
      nodesOf(source).filter((node) => {
        if (!ts.isIdentifier(node) || node.parent.name === node) return false;
        if (node.text === "Function") return ts.isCallOrNewExpression(node.parent);
        return /^(Deno|eval|process)$/.test(node.text) ||
          (top === "observable" && /^(document|window)$/.test(node.text));
      }).map((node) => `${source.fileName} uses ${node.text}`)
    )
  );
  assert.deepEqual(wrong, []);
});

Deno.test("importing the framework needs no DOM, and changes no global or built-in prototype", async () => {
  const objects = [
    globalThis,
    ...[Object, Array, Function, Promise, Symbol, EventTarget].flatMap((Kind) => [Kind, Kind.prototype]),
  ];
  const snapshot = () => objects.map((object) => Reflect.ownKeys(object));
  const before = snapshot();
  await import("../../mod.ts");
  assert.deepEqual([typeof document, snapshot()], ["undefined", before]);
});
