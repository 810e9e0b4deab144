import assert from "node:assert/strict";
import { posix } from "node:path";
import ts from "npm:typescript@6.0.3";
import { sourcesOf } from "./sources.ts";

const TOPS = [
  "observable",
  "core",
  "router",
  "testing",
  "cli",
  "mod.ts",
  "testing.ts",
  "cli.ts",
  "serve.ts",
  "vite.ts",
];

function isTypeOnly({ importClause, exportClause, isTypeOnly }) {
  if (isTypeOnly || importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return true;
  const names = (importClause?.namedBindings ?? exportClause)?.elements;
  return !importClause?.name && names?.length > 0 && names.every((name) => name.isTypeOnly);
}

/** `[importer, imported]` for each static import or re-export of a value. */
function valueImports(source) {
  return source.statements.filter((node) => node.moduleSpecifier?.text.startsWith(".") && !isTypeOnly(node))
    .map((node) => [source.fileName, posix.join(posix.dirname(source.fileName), node.moduleSpecifier.text)]);
}

/** One circle for each import that closes one, as the imports along it. `groupOf` says which files count as one. */
function circlesIn(imports, groupOf = (file) => file) {
  const outgoing = Map.groupBy(imports, ([importer]) => groupOf(importer)), done = new Set(), circles = [];
  function visit(group, path) {
    if (done.has(group)) return;
    for (const edge of outgoing.get(group) ?? []) {
      const target = groupOf(edge[1]), start = path.findIndex(([importer]) => groupOf(importer) === target);
      if (target === group) continue;
      if (start < 0) visit(target, [...path, edge]);
      else circles.push([...path.slice(start), edge].map((each) => each.join(" → ")).join(", "));
    }
    done.add(group);
  }
  for (const group of outgoing.keys()) visit(group, []);
  return circles;
}

/** A folder inside core/ or cli/, with all that is below it, or one feature. Any other file stands for itself. */
const folderOf = (file) => file.match(/^(core\/features|core|cli)\/[^/]+\//)?.[0] ?? file;

const imports = TOPS.flatMap(sourcesOf).flatMap(valueImports);

Deno.test("no files import each other's values in a circle", () => {
  assert.deepEqual(circlesIn(imports), []);
});

Deno.test("no folders inside core/ or cli/ import each other's values in a circle", () => {
  assert.deepEqual(circlesIn(imports, folderOf), []);
});

Deno.test("the search finds a circle of files or folders, and passes over types", () => {
  const importsOf = (files) =>
    Object.entries(files).flatMap(([name, text]) =>
      valueImports(ts.createSourceFile(name, text, ts.ScriptTarget.Latest))
    );
  const found = (back) =>
    circlesIn(importsOf({ "a.ts": `import { b } from "./b.ts"`, "b.ts": `${back} "./a.ts"` })).length;
  assert.deepEqual(["import", "import * as a from", "import { type A, a } from", "export * from"].map(found), [
    1,
    1,
    1,
    1,
  ]);
  assert.deepEqual(["import type A from", "import { type A } from", "export type { A } from"].map(found), [0, 0, 0]);
  const across = importsOf({ "core/a/x.ts": `import "../b/x.ts"`, "core/b/y.ts": `import "../a/y.ts"` });
  assert.deepEqual([circlesIn(across).length, circlesIn(across, folderOf).length], [0, 1]);
});
