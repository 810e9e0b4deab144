import assert from "node:assert/strict";
import { checkApp } from "../../cli/check/check_app.ts";
import { Settings } from "../../cli/source/settings.ts";
import { browserTest } from "../support/browser.ts";
import { bundleApp, emptyFolder, serveApp, utf16 } from "../support/cli.ts";
import { openLive } from "../support/live_page.ts";
import { inEachForm, npmApp } from "../support/npm.ts";

const SECRET = "hunter2-secret";

async function read(files, mode = undefined) {
  using folder = emptyFolder();
  folder.write(files);
  const { NODE_ENV: _, ...values } = Object.fromEntries(
    await new Settings(folder.root, { nodeEnv: "production", mode }).values(),
  );
  return values;
}

Deno.test("the environment wins, then the mode's files, then the general ones", async () => {
  const names = [".env.staging.local", ".env.staging", ".env.local", ".env"];
  const upTo = (last, value) => [0, 1, 2, 3, 4].slice(0, last + 1).map((n) => `PUBLIC_RANK_${n}=${value}`).join("\n");
  const files = Object.fromEntries(names.map((name, index) => [name, upTo(index + 1, name)]));
  Deno.env.set("PUBLIC_RANK_0", "environment");
  try {
    const values = await read({ ...files, ".env.production": upTo(4, "wrong") }, "staging");
    assert.deepEqual([0, 1, 2, 3, 4].map((n) => values[`PUBLIC_RANK_${n}`]), ["environment", ...names]);
  } finally {
    Deno.env.delete("PUBLIC_RANK_0");
  }
});

Deno.test("a .env file gives the same values however it is saved, and the same as Deno reads", async () => {
  const text = [
    "PUBLIC_PLAIN=café a=b",
    "# PUBLIC_OFF=1",
    "",
    "  export PUBLIC_SPACED = a b  # a comment",
    "PUBLIC_EMPTY=",
    "PUBLIC_SINGLE='#fff $5 \\n'",
    'PUBLIC_DOUBLE="one\\ntwo ${PUBLIC_SPACED} \\$5"',
    'KEY="first',
    "PUBLIC_INSIDE=no",
    'last"',
    'PUBLIC_LINES="one',
    'two" # a comment',
    'PUBLIC_JSON={"a":1}',
    "PUBLIC_PATH=C:\\new\\$PUBLIC_EMPTY",
  ].join("\n").replace("\\$PUBLIC_EMPTY", "$PUBLIC_EMPTY");
  const expected = {
    PUBLIC_PLAIN: "café a=b",
    PUBLIC_SPACED: "a b",
    PUBLIC_EMPTY: "",
    PUBLIC_SINGLE: "#fff $5 \\n",
    PUBLIC_DOUBLE: "one\ntwo a b $5",
    PUBLIC_LINES: "one\ntwo",
    PUBLIC_JSON: '{"a":1}',
    PUBLIC_PATH: "C:\\new",
  };
  const windows = text.replaceAll("\n", "\r\n");
  for (
    const saved of [text, windows, `\uFEFF${windows}`, text.replaceAll("\n", "\r"), utf16(windows), utf16(text, false)]
  ) {
    const values = await read({ ".env": saved });
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, values[name]])), expected);
    assert.deepEqual([values.KEY, values.PUBLIC_OFF, values.PUBLIC_INSIDE], [undefined, undefined, undefined]);
  }

  using folder = emptyFolder();
  folder.write({ ".env": text });
  const code = `console.log(JSON.stringify(${
    JSON.stringify(Object.keys(expected))
  }.map((name) => Deno.env.get(name))))`;
  const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["eval", "--env-file", code], cwd: folder.root })
    .output();
  assert.deepEqual(JSON.parse(new TextDecoder().decode(stdout)), Object.values(expected));
});

Deno.test("a .env file that could be read in two ways is refused, without a word of its values", async () => {
  const bytes = (...parts) => new Uint8Array(parts.flatMap((part) => [...part]));
  const plain = (text) => new TextEncoder().encode(text);
  const cases = [
    ["set PUBLIC_A=1", /no assignment/],
    ['$env:PUBLIC_A = "1"', /no assignment/],
    ["PUBLIC_A: 1", /no assignment/],
    ['"PUBLIC_A=1"', /no assignment/],
    ["PUBLIC_A=“1”", /typographic/],
    ['PUBLIC_A="1', /do not close/],
    ['PUBLIC_A="1" 2', /do not close/],
    [`PUBLIC_A="1\nOTHER=${SECRET}"`, /do not close/],
    ["PUBLIC_A=#fff", /has a #/],
    ["PUBLIC_A=${KEY}", /private one must not/],
    ["PUBLIC_A=$PUBLIC_A", /names no other/],
    ["PUBLIC_A=1\nPUBLIC_A=2", /another value in line 2/, 3],
    [bytes(plain(`OTHER=${SECRET}`), [0xE9]), /legacy encoding/],
    [bytes(utf16("PUBLIC_A=1").slice(2)), /mixes UTF-8 and UTF-16/],
  ];
  for (const [content, cause, line = 2] of cases) {
    const file = bytes(plain(`KEY=${SECRET}\n`), typeof content === "string" ? plain(content) : content);
    await assert.rejects(read({ ".env": file }), (error) => {
      assert.match(error.describe(), cause);
      assert.match(error.describe(), new RegExp(`\\.env:${line}:`));
      return !error.describe().includes(SECRET);
    }, String(cause));
  }
});

const MAIN = `
  const { PUBLIC_API } = import.meta.env;
  const setting = (name: string) => Deno.env.get(name) ?? "unset";
  const local = (process: { env: { PUBLIC_API: string } }) => process.env.PUBLIC_API;
  Object.assign(globalThis, { result: {
    spellings: [Deno.env.get("PUBLIC_API"), process.env.PUBLIC_API, import.meta.env["PUBLIC_API"], PUBLIC_API,
      globalThis.Deno?.env.get("PUBLIC_API"), setting("PUBLIC_API")],
    others: [process.env.NODE_ENV, Deno.env.has("PUBLIC_API"), Deno.env.get("PUBLIC_ABSENT") ?? "default",
      local({ env: { PUBLIC_API: "own" } }), Deno.env.get("PUBLIC_TEXT")],
    missing: [Deno.env.get("DB_KEY"), process.env.SETTINGS_TEST_KEY, import.meta.env.PUBLIC_APII, setting("DB_KEY")],
  } });`;
const FILES = {
  "main.ts": MAIN,
  ".env": `DB_KEY=${SECRET}\nPUBLIC_API=/api\nPUBLIC_TEXT='</script>"\${a}'`,
  ".env.production": "PUBLIC_API=/live",
  ".env.staging": "PUBLIC_API=/stage",
};

browserTest(
  "settings reach the browser in each spelling, and private ones are in no file or response",
  async ({ page }) => {
    using app = npmApp({}, FILES);
    Deno.env.set("SETTINGS_TEST_KEY", SECRET);
    using _ = { [Symbol.dispose]: () => Deno.env.delete("SETTINGS_TEST_KEY") };
    const bodies = [];
    page.on("response", (response) => bodies.push(response.text()));
    await inEachForm(app, async (url, form) => {
      await page.goto(url);
      const [api, nodeEnv] = form === "served" ? ["/api", "development"] : ["/live", "production"];
      assert.deepEqual(await page.evaluate("result"), {
        spellings: Array(6).fill(api),
        others: [nodeEnv, true, "default", "own", '</script>"${a}'],
        missing: [undefined, undefined, undefined, "unset"],
      }, form);
      for (const path of [".env", ".env?import=text", "%2Eenv", "@antylar/../.env"]) {
        bodies.push((await fetch(url + path)).text());
      }
      await Promise.all(bodies);
    });
    for (const split of [false, true]) bodies.push((await bundleApp(app, { split, sourcemap: true })).all);
    for (const body of await Promise.all(bodies)) {
      const maps = [...body.matchAll(/base64,([\w+/=]+)/g)].map(([, encoded]) => atob(encoded));
      assert.ok(![body, ...maps].join().includes(SECRET));
    }
  },
);

browserTest(
  "--mode chooses the files, a saved one reloads, and all commands warn of what is undefined",
  async ({ page }) => {
    using app = npmApp({}, FILES);
    await using server = await serveApp(app, { mode: "staging" });
    await openLive(page, server.url);
    assert.equal(await page.evaluate("result.spellings[0]"), "/stage");
    app.write({ ".env.staging.local": "PUBLIC_API=/mine" });
    await page.waitForFunction('globalThis.result?.spellings[0] === "/mine"');
    await page.close();

    const built = await bundleApp(app, { mode: "staging" });
    assert.match(built.all, /"\/mine"/);
    const { problems, notes } = await checkApp(app.root, "staging");
    assert.deepEqual(problems, []);
    const printed = [server.log.filter((line) => line.startsWith("warning")), built.warnings];
    for (const texts of [...printed, notes.map((note) => note.describe())]) {
      assert.equal(texts.length, 3, texts.join("\n"));
      assert.match(texts[0], /main\.ts:10:\d+: (Warning: )?DB_KEY is undefined in a browser/);
      assert.match(texts[2], /PUBLIC_APII is not set.*Did you mean PUBLIC_API\?/);
    }
    assert.match((await bundleApp(app, { mode: "stagin" })).warnings[0], /no \.env\.stagin,/);
  },
);
