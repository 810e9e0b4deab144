import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import oniguruma from "npm:vscode-oniguruma@2.0.1";
import textmate from "npm:vscode-textmate@9.4.0";
import html from "npm:tm-grammars@1.32.22/grammars/html.json" with { type: "json" };
import derivative from "npm:tm-grammars@1.32.22/grammars/html-derivative.json" with { type: "json" };
import typescript from "npm:tm-grammars@1.32.22/grammars/typescript.json" with { type: "json" };
import { CHECKOUT, makeApp } from "../support/cli.ts";

const FOLDER = join(CHECKOUT, "editors/vscode");
const readJson = (name) => JSON.parse(readFileSync(join(FOLDER, name), "utf8"));

/** Loads the grammars as VS Code does, by the extension's manifest. */
async function loadGrammar(scope) {
  const { grammars } = readJson("package.json").contributes;
  const all = [html, derivative, typescript, ...grammars.map(({ path }) => readJson(path))];
  await oniguruma.loadWASM(
    readFileSync(fileURLToPath(import.meta.resolve("npm:vscode-oniguruma@2.0.1/release/onig.wasm"))),
  );
  return await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: (name) => Promise.resolve(structuredClone(all.find(({ scopeName }) => scopeName === name))),
    getInjections: (name) =>
      grammars.filter(({ injectTo }) => injectTo?.includes(name)).map(({ scopeName }) => scopeName),
  }).loadGrammar(scope);
}

/** Asserts the innermost scope of tokens, which are named in their order. Null is for one that is none of ours. */
function assertScopes(grammar, text, expected) {
  let state = textmate.INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1)]);
  });
  for (const [word, scope] of expected) {
    const index = tokens.findIndex(([text]) => scope ? text === word : text.includes(word));
    assert.ok(index >= 0, `${word} in ${JSON.stringify(tokens)}`);
    assert.match(
      tokens.splice(0, index + 1).at(-1)[1],
      scope ? new RegExp(`^${scope}`) : /^text\.html|(?<!antylar)$/,
      word,
    );
  }
}

const TEMPLATE =
  `<li *_for="user of users" [class.on]="user.id > 1 ? 'a' : ''" (click)="pick($event)" #row title="{text}">
  {user.name | upper} {{plain}} <b *_else>{half.</b><!-- {hidden} --> <user-card [(item)]="{ id: 1 }" />
</li>`;
const SCOPES = [
  ["*_for", "keyword.control.directive"],
  ["of", "keyword.control"],
  ["[class.on]", "entity.other.attribute-name.property"],
  ["id", "variable.other.property"],
  ["'a'", "string.quoted.antylar"],
  ["(click)", "entity.other.attribute-name.event"],
  ["pick", "entity.name.function"],
  ["$event", "variable.language"],
  ["#row", "variable.other.reference"],
  ["{text}", null],
  ["{", "punctuation.section.embedded"],
  ["upper", "entity.name.function.pipe"],
  ["{{", "constant.character.escape"],
  ["plain", null],
  ["*_else", "keyword.control.directive"],
  ["half", "variable.other.readwrite"],
  ["b", "entity.name.tag"],
  ["{hidden}", null],
  ["[(item)]", "entity.other.attribute-name.property"],
  ["1", "constant.numeric"],
  ["li", "entity.name.tag"],
];

Deno.test("the grammar colours fields and directives in a file, and leaves scripts alone", async () => {
  const text = `${TEMPLATE}<script>if (a) { code }</script>`;
  assertScopes(await loadGrammar("text.html.derivative"), text, [...SCOPES, ["{ code }", null]]);
});

Deno.test("the grammar colours an inline template, and leaves the code around it alone", async () => {
  const text =
    `class A extends Component.with({ title: \`{before}\`, htmlsheet: \`${TEMPLATE}\${shared}\` }) { after = 1; }`;
  assertScopes(await loadGrammar("source.ts"), text, [
    ["{before}", null],
    ...SCOPES,
    ["shared", "variable.other.readwrite.ts"],
    ["after", "variable.object.property.ts"],
  ]);
});

Deno.test("the extension starts the copy of Antylar that the nearest app names", () => {
  const { findServer } = createRequire(import.meta.url)(join(FOLDER, "find_server.cjs"));
  using app = makeApp({
    "deno.json": null,
    "new/deno.jsonc": '// An app.\n{ "imports": { "antylar": "../x/mod.ts", "antylar/cli": "../x/cli.ts" } }',
    "plain/deno.json": '{ "imports": { "antylar": "./vendor/mod.ts" } }',
    "npm/node_modules/antylar/dist/cli.js": "",
    "other/deno.json": "{}",
  });
  const started = (folder, cli) => ({ folder: app.path(folder), args: ["run", "-A", "--quiet", cli, "lsp"] });
  assert.deepEqual(["new/app/parts", "plain", "npm/app", "other"].map((folder) => findServer(app.path(folder))), [
    started("new", "antylar/cli"),
    started("plain", app.path("plain/vendor/cli.ts")),
    started("npm", app.path("npm/node_modules/antylar/dist/cli.js")),
    undefined,
  ]);
});
