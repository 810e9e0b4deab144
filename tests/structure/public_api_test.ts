import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "npm:typescript@6.0.3";

const ROOT = new URL("../../", import.meta.url);
const ENTRIES = ["mod.ts", "testing.ts", "serve.ts", "cli.ts"];
const pathOf = (name) => fileURLToPath(new URL(name, ROOT));

/** For each export of each entry, the members that this project declares on it and lets users reach. */
export function publicNames() {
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
  const command = new Deno.Command(Deno.execPath(), { args: ["doc", "--lint", ...ENTRIES], cwd: ROOT });
  const { success, stderr } = await command.output();
  assert.ok(success, new TextDecoder().decode(stderr));
});

Deno.test("the manual's links lead to files that exist, and the README lists every page", () => {
  const pages = readdirSync(pathOf("docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`);
  const linksOf = (page) => {
    const prose = Deno.readTextFileSync(pathOf(page)).replace(/```[^]*?```|`[^`\n]*`/g, "");
    return [...prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, target]) => new URL(target, new URL(page, ROOT)));
  };
  assert.deepEqual(["README.md", ...pages].flatMap(linksOf).filter((url) => !existsSync(url)).map(String), []);
  const listed = linksOf("README.md").map((url) => fileURLToPath(url));
  assert.deepEqual(pages.filter((page) => !listed.includes(pathOf(page))), []);
});
