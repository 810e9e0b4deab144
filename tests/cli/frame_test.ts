import assert from "node:assert/strict";
import { type Command, parseArguments } from "../../cli/command.ts";
import { commandHelp } from "../../cli/help.ts";
import { decodeText } from "../../cli/text_file.ts";
import { placeAt, UserError } from "../../cli/user_error.ts";
import config from "../../deno.json" with { type: "json" };
import { runCli, utf16 } from "../support/cli.ts";

const make: Command = {
  name: "make",
  summary: "Makes a thing.",
  positionals: [{ name: "NAME", summary: "Its name." }, { name: "DIR", summary: "Its folder.", optional: true }],
  flags: {
    force: { summary: "Insists." },
    title: { value: "T", summary: "Its title.", aliases: ["caption"] },
    selector: { value: "S", optionalValue: true, summary: "Its tag." },
  },
  run() {},
};

Deno.test("flags are read in each of their forms", () => {
  const args = parseArguments(make, ["a", "--title=x=y", "--selector", "--force", "--caption", "-1", "--", "--b"]);
  assert.deepEqual(args.positionals, ["a", "--b"]);
  assert.deepEqual(args.values("title"), ["x=y", "-1"]);
  assert.deepEqual([args.has("selector"), args.value("selector"), args.has("force")], [true, undefined, true]);
  assert.equal(parseArguments(make, ["a", "--selector", "x-y"]).value("selector"), "x-y");
  assert.equal(parseArguments(make, ["a"]).has("force"), false);
});

Deno.test("a wrong command line says what to write", () => {
  const cases: [string[], RegExp][] = [
    [["a", "--titel", "x"], /no option --titel\. Did you mean --title\?/],
    [["a", "-force"], /Did you mean --force\?/],
    [["a", "--title"], /--title needs a value/],
    [["a", "--title", "--force"], /--title needs a value/],
    [["a", "--force=no"], /--force takes no value/],
    [[], /make needs NAME/],
    [["a", "b", "c"], /"c" is one argument too many/],
  ];
  for (const [words, message] of cases) {
    assert.throws(() => parseArguments(make, words), { name: "UserError", message });
  }
});

Deno.test("a command's help lists its arguments and flags", () => {
  const help = commandHelp(make);
  for (const part of ["antylar make NAME [DIR]", "--title T", "--selector [S]", "Also --caption", "Its folder."]) {
    assert.ok(help.includes(part), part);
  }
});

Deno.test("the program has help, a version, aliases and suggestions", async () => {
  assert.equal((await runCli(["--version"])).stdout, `${config.version}\n`);
  assert.match((await runCli([])).stdout, /serve \[DIR\][^]*bundle \[DIR\]/);
  assert.match((await runCli(["webpack", "--help"])).stdout, /Usage: antylar bundle/);
  assert.deepEqual(await runCli(["bundel"]), {
    code: 1,
    stdout: "",
    stderr: 'error: There is no command "bundel". Did you mean "bundle"? See "antylar --help".\n',
  });
});

Deno.test("a mistake shows its place, its line and a caret", () => {
  const error = new UserError("No.", placeAt("a.ts", "one\n\ttwo three", 9));
  assert.equal(error.describe(), "a.ts:2:6: No.\n  2 | \ttwo three\n    | \t    ^");
  const [, line, caret] = new UserError("No.", placeAt("a.ts", `${"x".repeat(5000)}!y`, 5000)).describe().split("\n");
  assert.ok(line.length < 200);
  assert.equal(line[caret.indexOf("^")], "!");
});

Deno.test("text reads the same with a byte-order mark, in UTF-16, and with any line ends", () => {
  const clean = "<p>é\n日本 😀\n";
  const encode = (text: string) => new TextEncoder().encode(text);
  const variants = [
    encode(`\uFEFF${clean}`),
    encode(clean.replaceAll("\n", "\r\n")),
    encode(clean.replaceAll("\n", "\r")),
    utf16(clean),
    utf16(clean, false),
    utf16(clean).slice(2),
    utf16(clean, false).slice(2),
  ];
  for (const bytes of variants) assert.equal(decodeText(bytes, "a.html"), clean);
  assert.equal(decodeText(new Uint8Array(), "a.html"), "");
});

Deno.test("text in another encoding is refused with the file, the place and the cause", () => {
  assert.throws(() => decodeText(Uint8Array.of(97, 10, 99, 0xE9, 32), "a.css"), (error: UserError) => {
    assert.match(error.describe(), /^a\.css:2:2: The file is not valid UTF-8: .*Windows-1252.*Save it as UTF-8/);
    return true;
  });
  assert.throws(() => decodeText(Uint8Array.of(0xFF, 0xFE, 0, 0, 97, 0, 0, 0), "a.css"), /UTF-32/);
});
