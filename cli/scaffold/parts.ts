/** The generators that write one module and its test. `deno fmt` lays out what they write. */
import { isReservedName } from "../../core/compiler/directives.ts";
import { UserError } from "../user_error.ts";
import type { Names } from "./names.ts";
import type { Generated } from "./write.ts";

/** A test of the export `name` of `file`, with the helpers `kit` of the test kit and `framework` of Antylar. */
export function testFile(name: string, file: string, kit: string[], tests: string, framework: string[] = []): string {
  const from = (names: string[], module: string) => names.length ? `import { ${names} } from "${module}";\n` : "";
  return `${from(framework, "antylar")}${from(kit, "antylar/testing")}import assert from "node:assert/strict";
import { ${name} } from "./${file}.ts";

${tests}
`;
}

function pair(file: string, code: string, test: string, hint: string): Generated {
  return { files: { [`${file}.ts`]: code, [`${file}_test.ts`]: test }, hint };
}

function taken(syntax: string): UserError {
  return new UserError(`Templates keep "${syntax}" for themselves. Choose another name.`);
}

/** `antylar module`. */
export function moduleFiles({ className, file, folder }: Names): Generated {
  const code = `import { Module } from "antylar";

export class ${className} extends Module.with({
  components: [],
  services: {},
}) {}
`;
  const test = `Deno.test("${className} starts", async () => {
  // Give it the services that it takes from other modules with { services }.
  using view = await render(${className});
  assert.ok(view.component instanceof ${className});
});`;
  const hint = `To start it with the app, add "modules: [${className}]" to the app's module.`;
  return pair(`${folder}/${file}`, code, testFile(className, file, ["render"], test), hint);
}

/** `antylar service`. */
export function serviceFiles({ className, file, full }: Names): Generated {
  const code = `import { Service } from "antylar";

export class ${className} extends Service.with({
  bindings: { items: [] as string[] },
}) {
  add(item: string): void {
    this.items = [...this.items, item];
  }
}
`;
  const test = `class Host extends Component.with({
  services: { service: ${className} },
  htmlsheet: \`<p *_for="item of service.items">{item}</p>\`,
}) {}

Deno.test("${className} keeps what is added", async () => {
  using view = await render(Host);
  view.component.service.add("first");
  assert.deepEqual(view.texts("p"), ["first"]);
});`;
  const hint = `To use it, add "services: { ${full}: ${className} }" to a module or component.`;
  return pair(file, code, testFile(className, file, ["render"], test, ["Component"]), hint);
}

/** `antylar guard`. */
export function guardFiles({ className, file }: Names): Generated {
  const base = className === "AuthGuard" ? "BaseGuard" : "AuthGuard";
  const code = `import { AuthGuard${base === "AuthGuard" ? "" : ` as ${base}`} } from "antylar";

export class ${className} extends ${base} {
  /** Gives true to let a navigation pass, false to stop it, or the path to go to instead. */
  override canActivate(): boolean | string {
    return localStorage.getItem("user") === null ? "/login" : true;
  }
}
`;
  const test = `class Host extends Component.with({ htmlsheet: "<router-outlet></router-outlet>" }) {}
class Login extends Component.with({ htmlsheet: "Login" }) {}
class Secret extends Component.with({ htmlsheet: "Secret" }) {}

const routes = [
  { path: "login", component: Login },
  { path: "secret", component: Secret, canActivate: ${className} },
];

Deno.test("${className} sends strangers to the login, and lets a user pass", async () => {
  localStorage.removeItem("user");
  using view = await render(Host, { routes, url: "/secret" });
  assert.equal(view.text(), "Login");
  localStorage.setItem("user", "someone");
  await view.router.routeTo("/secret");
  assert.equal(view.text(), "Secret");
});`;
  const hint = `To use it, add "canActivate: ${className}" to a route.`;
  return pair(file, code, testFile(className, file, ["render"], test, ["Component"]), hint);
}

/** `antylar pipe`. */
export function pipeFiles({ file, full, short }: Names): Generated {
  if (short === "async") throw taken("| async");
  const code = `/** Cuts text off after \`length\` characters. */
export function ${full}(text: string, length = 20): string {
  const characters = [...text];
  return characters.length > length ? characters.slice(0, length).join("") + "…" : text;
}
`;
  const test = `Deno.test("${full} cuts off only what is too long", () => {
  assert.equal(${full}("Antylar", 3), "Ant…");
  assert.equal(${full}("Ant", 3), "Ant");
});`;
  const hint = `To use it, add "pipes: { ${short}: ${full} }" to a module or component, and write {text | ${short}}.`;
  return pair(file, code, testFile(full, file, [], test), hint);
}

/** `antylar directive`. */
export function directiveFiles({ file, full, short }: Names): Generated {
  if (isReservedName(short)) throw taken(`*${short}`);
  const code = `import type { Supernode } from "antylar";

/** Gives the element a title. The clean-up runs when the text changes, and when the element goes. */
export function ${full}(node: Supernode, text: string): () => void {
  node.setAttribute("title", text);
  return () => node.removeAttribute("title");
}
`;
  const test = `class Host extends Component.with({
  directives: { ${short}: ${full} },
  bindings: { text: "first" },
  htmlsheet: \`<p *${short}="text"></p>\`,
}) {}

Deno.test("${full} follows its argument", async () => {
  using view = await render(Host);
  assert.equal(view.find("p").getAttribute("title"), "first");
  view.component.text = "second";
  assert.equal(view.find("p").getAttribute("title"), "second");
});`;
  const hint =
    `To use it, add "directives: { ${short}: ${full} }" to a module or component, and write *${short}="text".`;
  return pair(file, code, testFile(full, file, ["render"], test, ["Component"]), hint);
}
