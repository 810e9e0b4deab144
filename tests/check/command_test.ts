import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { checkApp } from "../../cli/check/check_app.ts";
import { reportOf } from "../../cli/check/report.ts";
import { CHECKOUT, makeApp, runCli, serveFolder, startCli } from "../support/cli.ts";
import { assertMarkedProblems, browserConfig } from "./support.ts";

const filesIn = (app) => readdirSync(app.root, { recursive: true }).sort();

Deno.test("a clean app passes, with none of its code run and nothing left in its folder", async () => {
  using app = makeApp({
    "deno.json": browserConfig({}, { lock: true }),
    "main.ts": `
      import { Component } from "antylar";
      import { List } from "npm:immutable@5.2.1";
      console.log("The app has run.");
      export class Main extends Component.with({ htmlsheet: "{list.size}" }) { list = List([1]); }
    `,
  });
  const before = filesIn(app);
  assert.deepEqual(await runCli(["syntaxcheck"], app.root), {
    code: 0,
    stdout: "Checked 1 module and 1 template: no problems.\n",
    stderr: "",
  });
  assert.deepEqual(filesIn(app), before);
});

Deno.test("loaded from a URL, it checks an app that has the framework and a library from URLs", async () => {
  await using checkout = serveFolder(CHECKOUT);
  using library = makeApp({
    "badge.ts": `
      import { Component } from "antylar";
      export class Badge extends Component.with({ selector: "ui-badge", bindings: { n: 0 }, htmlsheet: "{n}" }) {}
    `,
  });
  await using site = serveFolder(library.root);
  using app = makeApp({
    "deno.json": browserConfig({ antylar: `${checkout.url}mod.ts`, "ui/": site.url }),
    "main.ts": `
      import { Component } from "antylar";
      import { Badge } from "ui/badge.ts";
      export class Main extends Component.with({ url: import.meta.url, uses: Badge, bindings: { name: "" } }) {}
    `,
    "main.html": `<ui-badge [n]="name"/>\n<p>{name.length | upper}</p>\n`,
  });
  const { code, stderr } = await runCli(["check"], app.root, `${checkout.url}cli.ts`);
  assert.equal(code, 1);
  assert.deepEqual(stderr.split("\n"), [
    `main.html:1:16: The input "n" of Badge cannot take this. Type 'string' is not assignable to type 'number'.`,
    `  1 | <ui-badge [n]="name"/>`,
    `    |                ^`,
    ``,
    `main.html:2:5: The pipe "upper" cannot take this. Type 'number' is not assignable to type 'string'.`,
    `  2 | <p>{name.length | upper}</p>`,
    `    |     ^`,
    ``,
    `Found 2 problems in 1 module and 1 template.`,
    ``,
  ]);
});

Deno.test("types come through the import map, from npm packages and from JSON", async () => {
  await assertMarkedProblems({
    "deno.json": browserConfig({ rxjs: "npm:rxjs@7.8.2", "@/": "./lib/" }),
    "lib/user.ts": "export interface User { name: string }",
    "data.json": '{ "version": 1 }',
    "main.ts": `
      import { Component } from "antylar";
      import { BehaviorSubject, of } from "rxjs";
      import { List } from "npm:immutable@5.2.1";
      import type { User } from "@/user.ts";
      import data from "./data.json" with { type: "json" };
      export class Main extends Component.with({ url: import.meta.url }) {
        users = List<User>();
        feed = of<User[]>([]);
        current = new BehaviorSubject<User>({ name: "" });
        data = data;
      }
    `,
    "main.html": `
      <p *_for="user of users">{user.name} {user.«'age'»age}</p> <p *_for="user of feed">{user.name} {user.«'age'»age}</p>
      {(current | async)?.name} {(current | async)?.«'age'»age} {data.version} {data.«'age'»age}
    `,
  });
});

Deno.test("a built library in node_modules gives its tags and inputs", async () => {
  await assertMarkedProblems({
    "deno.json": browserConfig({}, { nodeModulesDir: "manual" }),
    "package.json": '{ "dependencies": { "ui": "1.0.0" } }',
    "node_modules/ui/package.json": '{ "name": "ui", "version": "1.0.0", "type": "module", "exports": "./index.js" }',
    "node_modules/ui/index.js": `
      import { Component } from "antylar";
      export class Badge extends Component.with({ selector: "ui-badge" }) { n = 0; }
    `,
    "node_modules/ui/index.d.ts": `
      import { Component } from ${JSON.stringify(`${CHECKOUT}mod.ts`)};
      export declare class Badge extends Component { n: number; }
    `,
    "main.ts": `
      import { Component } from "antylar";
      import { Badge } from "ui";
      export class Main extends Component.with({ uses: Badge, htmlsheet: \`<ui-badge [n]="«input "n"»'a'"/>«Unknown tag»<ui-bagde/>\` }) {}
    `,
  });
});

Deno.test("an app without a deno.json is checked for a browser, and one whose deno.json is not is told so", async () => {
  using app = makeApp({
    "deno.json": null,
    "main.ts": `import { Component, mount } from "antylar";
await mount(Component.with({ htmlsheet: "{nope}" }), document.body);`,
  });
  assert.match((await runCli(["check", app.root])).stderr, /main\.ts:2:43: [^]*Found 1 problem /);
  app.write({ "deno.json": browserConfig({}, { compilerOptions: {} }) });
  assert.match((await runCli(["check", app.root])).stderr, /deno\.json: .*"lib": \[/);
});

Deno.test("a page that loads nothing is no success", async () => {
  using app = makeApp({ "index.html": "<p>Hello</p>" });
  const { code, stderr } = await runCli(["check"], app.root);
  assert.equal(code, 1);
  assert.match(stderr, /index\.html:1:1: .*nothing to check/);
});

Deno.test("a warning fails only a strict check, and a note fails neither", async () => {
  using app = makeApp({
    "deno.json": browserConfig(),
    "main.ts": `import { Component } from "antylar";
      export class Main extends Component.with({ htmlsheet: "{n}" }) { n = 0; add() { this.n++; } }
      export class Late extends Component.with({ htmlsheet: location.hash }) {}`,
  });
  const { code, stderr } = await runCli(["check", "--strict"], app.root);
  assert.equal(code, 1);
  assert.match(stderr, /main\.ts:2:\d+: Warning: [^]*Note: [^]*\nFound 1 warning in 1 module and 1 template\.\n$/);
  const findings = await checkApp(app.root);
  assert.equal(reportOf(findings, false).passed, true);
  assert.equal(reportOf({ ...findings, notes: findings.notes.slice(1) }, true).passed, true);
});

Deno.test("--watch checks again when a template, a file of types or the set of files changes", async () => {
  using app = makeApp({
    "deno.json": browserConfig(),
    "types.ts": "export interface User { name: string }",
    "main.ts": `import { Component } from "antylar";
      import type { User } from "./types.ts";
      export class Main extends Component.with({ url: import.meta.url }) { declare user: User; }`,
  });
  await using program = startCli(["check", "--watch"], app.root);
  await program.printed(/Checked 1 module and 0 templates: no problems\.\nWatching/);
  app.write({ "main.html": "{user.alias}" });
  await program.printed(/main\.html:1:7: Property 'alias'/);
  app.write({ "types.ts": "export interface User { alias: string }" });
  await program.printed(/Checked 1 module and 1 template: no problems/);
  app.write({ "main.html": "{user.name}" });
  await program.printed(/main\.html:1:7: Property 'name'/);
});
