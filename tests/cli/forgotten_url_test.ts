import assert from "node:assert/strict";
import { readApp } from "../../cli/source/app.ts";
import { forgottenUrls } from "../../cli/source/forgotten_url.ts";
import { assertMarkedProblems } from "../check/support.ts";
import { bundleApp, makeApp, serveApp, until } from "../support/cli.ts";

const IMPORT = 'import { Component, Module } from "antylar";\n';
const CARD = `${IMPORT}export class Card extends Component.with({ bindings: { n: 1 } }) {}`;
const WARNING = /main\.ts:2:8: Card has no template.*To use main\.html, add url: import\.meta\.url/;

Deno.test("a forgotten url is a warning of bundle, one of serve that saves do not repeat, and fails check", async () => {
  using app = makeApp({ "main.ts": CARD, "main.html": "<p>{n}</p>" });
  assert.match((await bundleApp(app)).warnings.join(), WARNING);
  await using server = await serveApp(app);
  await (await server.get("/main.ts")).text();
  app.write({ "main.ts": `${CARD}\nconsole.log(1);` });
  await until(() => server.log.some((line) => line.startsWith("Reloaded")));
  assert.equal(server.log.filter((line) => WARNING.test(line)).length, 1);
  await assertMarkedProblems({ "main.ts": CARD.replace("class", "«add url»class"), "main.html": "<p>{n}</p>" });
});

Deno.test("only a component that surely has no view, beside a template that nothing uses, lacks its url", async () => {
  const blank = {
    plain: "export class Plain extends Component {}",
    styled: 'export class Styled extends Component.with({ stylesheet: "p { top: 0 }" }) {}',
    heir: 'import { Empty as Base } from "./bases.ts"; export class Heir extends Base.with({}) {}',
    spaced: 'import * as all from "antylar"; export default class extends all.Component {}',
    second: "export class First extends Component {} export const Second = Component.with({});",
  };
  const fine = {
    url: "export class A extends Component.with({ url: import.meta.url }) {} export class B extends Component {}",
    drawn: "export class A extends Component { render() {} }",
    inherits:
      'import { Drawn, Shown } from "./bases.ts"; export class A extends Drawn {} export class B extends Shown {}',
    meant: "export class A extends Component.with({ htmlpath: false }) {}",
    spread: "export class A extends Component.with({ ...globalThis.options }) {}",
    mixed: "export class A extends globalThis.mixin(Component) {}",
    base: "class A extends Component {} export class B extends A { render() {} }",
    module: "export class A extends Module.with({}) {}",
    lent: "export class A extends Component {}",
    borrows: 'export class A extends Component.with({ url: import.meta.url, htmlpath: "lent.html" }) {}',
    index: "export class A extends Component {}",
  };
  const modules = Object.entries({ ...blank, ...fine });
  using app = makeApp({
    "main.ts": `${modules.map(([name]) => `import "./${name}.ts";`).join("")}${CARD}`,
    "bases.ts": `${IMPORT}export class Empty extends Component {} export class Drawn extends Empty { render() {} }
      export class Shown extends Component.with({ htmlsheet: "Hi" }) {}`,
    ...Object.fromEntries(modules.map(([name, code]) => [`${name}.ts`, IMPORT + code])),
    ...Object.fromEntries(modules.filter(([name]) => name !== "index").map(([name]) => [`${name}.html`, "<p>Hi</p>"])),
  });
  const read = await readApp(app.root);
  const named = (await forgottenUrls(read.project, read.modules)).map(({ message }) => message.split(" has ")[0]);
  assert.deepEqual(named, ["Heir", "Plain", "Second", "This component", "Styled"]);
});
