import assert from "node:assert/strict";
import { basename, join } from "node:path";
import ts from "npm:typescript@6.0.3";
import { PRUNED } from "../../cli/bundle/prunable.ts";
import { CHECKOUT, makeApp } from "../support/cli.ts";

Deno.test("the framework calls no method of its own that a build may drop", () => {
  // One known call shows that the search works.
  const entry = JSON.stringify(join(CHECKOUT, "mod.ts"));
  using control = makeApp({ "main.ts": `import { Observable } from ${entry}; Observable.empty().subscribe();` });
  const program = ts.createProgram([control.path("main.ts")], {
    target: ts.ScriptTarget.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    noEmit: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const usedInside = new Map(Object.values(PRUNED).map((pruned) => [pruned!.owner, pruned!.usedInside]));
  const unsafe: string[] = [];

  function visit(node: ts.Node, file: ts.SourceFile): void {
    ts.forEachChild(node, (child) => visit(child, file));
    if (!ts.isPropertyAccessExpression(node) || ts.isPrivateIdentifier(node.name)) return;
    for (const declaration of checker.getSymbolAtLocation(node.name)?.declarations ?? []) {
      if (!ts.isFunctionLike(declaration) || !ts.isClassDeclaration(declaration.parent)) continue;
      const kept = usedInside.get(declaration.parent.name?.text ?? "");
      if (kept && !kept.includes(node.name.text)) unsafe.push(`${basename(file.fileName)}: ${node.getText(file)}`);
    }
  }
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file, file);

  const remedy = "Import the operator's function instead, or add the name to usedInside in PRUNED.";
  assert.deepEqual(unsafe, ["main.ts: Observable.empty"], `${unsafe.join("\n")}\n${remedy}`);
});

Deno.test("each class whose members a build may leave out is where the table says", () => {
  for (const [name, pruned] of Object.entries(PRUNED)) {
    assert.match(Deno.readTextFileSync(join(CHECKOUT, `${name}.ts`)), new RegExp(`(class|const) ${pruned!.owner}\\b`));
  }
});
