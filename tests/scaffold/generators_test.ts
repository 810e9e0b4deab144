import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { parseArguments } from "../../cli/command.ts";
import { commands } from "../../cli/scaffold/commands.ts";
import { contentOf, parseTags } from "../../cli/source/markup.ts";
import { parseModule, walk } from "../../cli/source/syntax.ts";
import { UserError } from "../../cli/user_error.ts";
import { emptyFolder } from "../support/cli.ts";
import { succeed } from "../support/programs.ts";

const STYLES = ["htmlista", "selectista", "pythonista"];
const KINDS = ["component", "module", "service", "guard", "pipe", "directive"];

/** Runs a command in this process, and gives what it has printed. */
async function antylar(name, ...words) {
  const command = commands.find((command) => command.name === name);
  const { log } = console, lines = [];
  console.log = (line) => lines.push(line);
  try {
    await command.run(parseArguments(command, words));
  } finally {
    console.log = log;
  }
  return lines.join("\n");
}

const filesIn = (path) => readdirSync(path, { recursive: true }).map((name) => name.replaceAll("\\", "/")).sort();
const refused = (pattern) => (error) => error instanceof UserError && pattern.test(error.message);

Deno.test("all that is generated passes fmt, lint, check and its own tests, in each style", async () => {
  using folder = emptyFolder();
  const name = "my café's [shop] $1", root = folder.path(name), app = `${root}/app`;
  await antylar("new", root, "--title", `It's "<b>{a}</b>" \\ \`\${b}\` {{ \u200b\u00a0 ${"long ".repeat(20)}`);
  for (const style of STYLES) {
    for (const flags of [[], ["--tutorial"]]) {
      // One app holds the others' code, so that each tool runs once.
      const other = folder.path(style + flags);
      await antylar("new", other, `--${style}`, ...flags);
      await Deno.rename(`${other}/app`, `${app}/${style}${flags}`);
    }
    await antylar("component", `${style} files`, app, `--${style}`);
    const inline = style === "pythonista" ? [] : ["--htmlsheet"];
    await antylar("component", `${style}Inline`, app, `--${style}`, ...inline, "--stylesheet", "--selector");
  }
  for (const kind of KINDS) await antylar(kind, kind === "module" ? "AVeryLongName".repeat(4) : "class", app);
  // Its class has the name of its base.
  await antylar("guard", "Auth", app);
  await succeed(["deno", "fmt", "--check"], root);
  await succeed(["deno", "lint"], root);

  const modules = filesIn(app).filter((path) => path.endsWith(".ts"));
  const importing = (paths) => paths.map((path) => `import "./app/${path}";\n`).join("");
  const tests = modules.filter((path) => path.endsWith("_test.ts"));
  folder.write({
    [`${name}/main.ts`]: importing(modules.filter((path) => !tests.includes(path))),
    [`${name}/all_test.ts`]: importing(tests),
  });
  assert.match(await succeed(["deno", "task", "check"], root), /no problems/);
  assert.match(await succeed(["deno", "task", "test", "all_test.ts"], root), /\b24 passed \| 0 failed/);
});

Deno.test("every spelling of a name gives the same files", async () => {
  for (const name of ["PyroDetail", "pyro-detail", "pyro detail", "PYRO_DETAIL", "PyroDetailComponent"]) {
    using folder = emptyFolder();
    assert.match(await antylar("component", name, folder.root, "--selector"), /PyroDetailComponent.*<pyro-detail>/);
    const files = [".css", ".html", ".ts", "_test.ts"].map((ending) => `pyro_detail/pyro_detail_component${ending}`);
    assert.deepEqual(filesIn(folder.root), ["pyro_detail", ...files]);
  }
});

Deno.test("where one file is in the way, nothing is written", async () => {
  for (const [kind, taken] of [["service", "pyro_service_test.ts"], ["component", "pyro"], ["new", "styles.css"]]) {
    using folder = emptyFolder();
    folder.write({ [taken]: "mine" });
    const words = kind === "new" ? [folder.root] : ["Pyro", folder.root];
    await assert.rejects(antylar(kind, ...words), refused(/exists already|Cannot write here/));
    assert.deepEqual(filesIn(folder.root), [taken]);
    assert.equal(folder.read(taken), "mine");
  }
});

Deno.test("names, tags, titles and flags that cannot work are refused, with the remedy", async () => {
  using folder = emptyFolder();
  const mistakes = [
    ...["", "9lives", "café"].map((name) => [[name], /Begin with a letter/]),
    [["../up"], /folder after the name/],
    [["Component"], /Say what it is for/],
    [["a".repeat(61)], /at most 60/],
    [["A", "--selector=div"], /with a hyphen/],
    [["A", `--selector=a-"b`], /with a hyphen/],
    [["RouterOutlet", "--selector"], /has a meaning already/],
    [["A", "--htmlista", "--pythonista"], /Choose one/],
    [["A", "--htmlsheet", "--pythonista"], /Choose one/],
  ];
  for (const [[name, ...flags], pattern] of mistakes) {
    await assert.rejects(antylar("component", name, folder.root, ...flags), refused(pattern), name);
  }
  for (const [kind, name] of [["directive", "If"], ["directive", "NgFor"], ["directive", "key"], ["pipe", "Async"]]) {
    await assert.rejects(antylar(kind, name, folder.root), refused(/Choose another name/), name);
  }
  await assert.rejects(antylar("new", ""), refused(/cannot name a folder/));
  assert.deepEqual(filesIn(folder.root), []);
});

const CODE_LIKE = [
  `"`,
  "'",
  "</title>",
  "<!--",
  "&amp;",
  "{x}",
  "{{",
  "${x}",
  "`",
  "*/",
  "$&",
  "\\",
  "/",
  "..",
  "\u2028",
];

Deno.test("no generator takes a name or a tag that looks like code or a path", async () => {
  using folder = emptyFolder();
  for (const piece of [...CODE_LIKE, "\n", "\r", "\0"]) {
    for (const name of [piece, `a${piece}`, `a${piece}b`]) {
      for (const kind of KINDS) await assert.rejects(antylar(kind, name, folder.root), refused(/cannot name a/), name);
      await assert.rejects(antylar("component", "A", folder.root, `--selector=x-${name}`), refused(/cannot be a tag/));
    }
  }
  for (const text of ["a\nb", "a\n", "a\rb", "\x1b[1m"]) {
    await assert.rejects(antylar("new", folder.path(text)), refused(/cannot name a folder/));
    await assert.rejects(antylar("new", folder.root, "--title", text), refused(/one line/));
  }
  assert.deepEqual(filesIn(folder.root), []);
});

Deno.test("a title is the same text in the page and in the code, from --title or from the folder", async () => {
  using folder = emptyFolder();
  const assertTitle = (root, title) => {
    const page = folder.read(`${root}/index.html`), strings = [];
    assert.equal(contentOf(parseTags(page).find(({ tagName }) => tagName === "title")).text.trim(), title);
    const code = folder.read(`${root}/app/app_component.ts`);
    walk(
      parseModule(code.replace(": void", "")),
      (node) => void (node.key?.name === "title" && strings.push(node.value.value)),
    );
    assert.deepEqual(strings, [title]);
  };
  for (const [index, piece] of CODE_LIKE.entries()) {
    const title = `A${piece}b`;
    await antylar("new", folder.path(`${index}`), "--tutorial", `--title=${title}`);
    assertTitle(index, title);
    // In a folder's name, these separate words or folders.
    if (/[-\\/\s]/.test(piece)) continue;
    await antylar("new", folder.path(title));
    assertTitle(title, title);
  }
});

Deno.test("deno fmt leaves the templates of a new app alone, wherever they lie", async () => {
  using folder = emptyFolder();
  await antylar("new", folder.root);
  const template = "<p>{{x}}</p><ul><li>a</li><li>b</li></ul>\n", names = ["app/app_component.html", "lib/a/card.html"];
  folder.write({ ...Object.fromEntries(names.map((name) => [name, template])), "app/loose.ts": "let  a" });
  await succeed(["deno", "fmt"], folder.root);
  for (const name of names) assert.equal(Deno.readTextFileSync(folder.path(name)), template);
  assert.equal(Deno.readTextFileSync(folder.path("app/loose.ts")), "let a;\n");
});
