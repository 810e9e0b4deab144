import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import ts from "npm:typescript@6.0.3";
import { succeed } from "../support/programs.ts";

const ROOT = new URL("../../", import.meta.url);
const ENTRIES = ["mod.ts", "testing.ts", "serve.ts", "vite.ts", "cli.ts"];
const pathOf = (name) => fileURLToPath(new URL(name, ROOT));

/** For each export of each entry, the members that this project declares on it and lets users reach. */
function publicNames() {
  const options = { target: ts.ScriptTarget.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler, types: [] };
  const program = ts.createProgram(ENTRIES.map(pathOf), options), checker = program.getTypeChecker();
  const isPublic = (declaration) =>
    !program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === "internal");
  const membersOf = (type) =>
    checker.getPropertiesOfType(type).filter(({ name, declarations }) =>
      !/^(#|__)/.test(name) && declarations?.some(isPublic)
    );
  return Object.fromEntries(
    ENTRIES.flatMap((entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry)))).map((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const members = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)].flatMap(membersOf);
        return [`${entry} ${exported.name}`, [...new Set(members.map(({ name }) => name))].sort().join(" ")];
      })
    ),
  );
}

// A new name is added to the list. One that is on it can never be taken off.
Deno.test("the public names are those on the list", () => {
  assert.deepEqual(publicNames(), JSON.parse(Deno.readTextFileSync(new URL("public_names.json", import.meta.url))));
});

Deno.test("every public name has JSDoc and public types", async () => {
  await succeed(["deno", "doc", "--lint", ...ENTRIES], pathOf("."));
});
