import assert from "node:assert/strict";
import { readApp } from "../../cli/source/app.ts";
import { describePlace } from "../../cli/user_error.ts";
import { bundleApp, bundleMistake, makeApp, serveApp, utf16 } from "../support/cli.ts";

/** An app of one component. */
function main(options: string, { before = "", body = "" } = {}): string {
  return `import { Component, mount } from "antylar";
${before}
class Card extends Component.with(${options}) {${body}}
await mount(Card, document.body);`;
}

/** Text that only the parts which a build can leave out have. */
const SIGNS = { templates: '"Template"', styles: "SheetError", files: "Cannot fetch" };
const partsIn = (code: string) => Object.entries(SIGNS).filter(([, sign]) => code.includes(sign)).map(([name]) => name);

Deno.test("sheets are found in files, literals, constants and imports, each with its place", async () => {
  using app = makeApp({
    "main.ts": `import { Component } from "antylar";
import imported from "./other.html" with { type: "text" };
const shared: string = "<i>\\n\\u00e9!</i>";
export class Beside extends Component.with({ url: import.meta.url }) {}
export class Named extends Component.with({ url: import.meta.url, htmlpath: "other.html", stylepath: false }) {}
export class Inline extends Component.with({ url: import.meta.url, htmlsheet: \`<p>
  \${shared}</p>\` }) {}
export class Imported extends Component.with({ htmlsheet: imported }) {}
export const made = (shared: string) => class Made extends Component.with({ htmlsheet: shared }) {};`,
    "main.html": "beside!",
    "other.html": "\nother!",
  });
  const [{ components }] = (await readApp(app.root)).modules;
  const found = components.map(({ className, sheets: { htmlsheet, stylesheet } }) => {
    const place = htmlsheet && describePlace(htmlsheet.placeAt(htmlsheet.text.indexOf("!"))).replace(/.*[\\/]/, "");
    return [className, htmlsheet?.text, place, stylesheet];
  });
  assert.deepEqual(found, [
    ["Beside", "beside!", "main.html:1:7", undefined],
    ["Named", "\nother!", "other.html:2:6", undefined],
    ["Inline", "<p>\n  <i>\né!</i></p>", "main.ts:3:36", undefined],
    ["Imported", "\nother!", "other.html:2:6", undefined],
    ["Made", undefined, undefined, undefined],
  ]);
});

Deno.test("a build with known sheets has no parser, no url and no diagnostics", async () => {
  using app = makeApp({
    "main.ts": main("{ url: import.meta.url }"),
    "main.html": "<p>{1 + 2}</p>",
    "main.css": "p { color: red }",
  });
  const { all } = await bundleApp(app);
  assert.deepEqual(partsIn(all), []);
  for (const text of ["import.meta", "{1 + 2}", "Did you mean", "_displayToggle"]) assert.ok(!all.includes(text), text);
  assert.match(all, /p:where\(\[_\w+\]\)\{color:red\}/);
});

Deno.test("a build keeps what an app needs to make sheets at run time", async () => {
  const cases: [string, string[]][] = [
    [main("{ htmlsheet: document.title }"), ["templates"]],
    [main("options()", { before: "const options = () => ({ htmlsheet: '<p>' });" }), ["templates"]],
    [main("{ htmlsheet: '<p>' }", { body: "styler() { return 'p {}'; }" }), ["styles"]],
    [main("{ url: location.href }"), ["templates", "styles", "files"]],
  ];
  for (const [code, parts] of cases) {
    using app = makeApp({ "main.ts": code });
    assert.deepEqual(partsIn((await bundleApp(app)).all), parts, code);
  }
});

Deno.test("a template and a sheet in UTF-16, with a mark or with CRLF give the same, served and bundled", async () => {
  const clean = { "ma carte é.html": "<pre>é\n{1}</pre>\n", "ma carte é.css": 'pre::after {\n  content: "è";\n}\n' };
  using app = makeApp({
    "main.ts": 'import "./ma carte é.ts";',
    "ma carte é.ts": main("{ url: import.meta.url }"),
    ...clean,
  });
  const read = async () => {
    await using server = await serveApp(app);
    return [await (await server.get("/ma carte é.ts")).text(), (await bundleApp(app)).all];
  };
  const expected = await read();
  for (const code of expected) for (const text of ["<pre>é", "è"]) assert.ok(code.includes(text), text);
  for (const change of [utf16, (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`]) {
    app.write(Object.fromEntries(Object.entries(clean).map(([name, text]) => [name, change(text)])));
    assert.deepEqual(await read(), expected);
  }
});

Deno.test("a mistake in a component has its place in the user's file, served and bundled", async () => {
  const beside = main("{ url: import.meta.url }");
  const cases: [Record<string, string | Uint8Array>, RegExp][] = [
    [{ "main.ts": beside, "main.html": '<p>\n  <b (click)="a +">' }, /main\.html:2:\d+: .*\n {2}2 \| {3}<b \(click\)/],
    [{ "main.ts": main("{ htmlsheet: `<p>\n  {a +}</p>` }") }, /main\.ts:4:\d+: /],
    [{ "main.ts": beside, "main.css": '\n@import "a.css";' }, /main\.css:2:1: .*@import/],
    [{ "main.ts": beside, "main.css": "p {\n background: url(gone.png) }" }, /main\.css:2:18: Cannot find "gone\.png"/],
    [{ "main.ts": beside, "main.html": Uint8Array.of(99, 0xE9, 33) }, /main\.html:1:2: .*UTF-8/],
    [{ "main.ts": main('{ url: import.meta.url, htmlpath: "gone.html" }') }, /main\.ts:3:69: Cannot find "gone\.html"/],
    [{ "main.ts": main('{ url: import.meta.url, htmlpath: ".env" }'), ".env": "SECRET" }, /main\.ts:3:69: .*is hidden/],
  ];
  for (const [files, message] of cases) {
    using app = makeApp(files);
    assert.match((await bundleMistake(app)).describe(), message);
    await using server = await serveApp(app);
    assert.match(server.log.join("\n"), message);
  }
});

Deno.test("a template whose name differs in letter case is named, where the disk does not find it", {
  ignore: Deno.build.os !== "linux",
}, async () => {
  using app = makeApp({ "main.ts": main("{ url: import.meta.url }"), "Main.HTML": "<p>" });
  assert.match((await bundleMistake(app)).describe(), /main\.ts:3:\d+: .*Rename Main\.HTML to main\.html/);
});

Deno.test("a path that is computed at run time cannot be bundled, and the message says what can", async () => {
  using app = makeApp({ "main.ts": main("{ url: import.meta.url, htmlpath: document.title }") });
  assert.match((await bundleMistake(app)).describe(), /main\.ts:3:35: htmlpath or stylepath is computed.*as a string/);
});
