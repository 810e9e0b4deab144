import { inEnglish } from "./locale.ts";
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { runCommand } from "../../cli/dispatch.ts";
import { command } from "../../cli/i18n/command.ts";
import { Findings } from "../../cli/i18n/found.ts";
import { merge } from "../../cli/i18n/merge.ts";
import { XliffFile } from "../../cli/i18n/xliff_file.ts";
import { setLocale, t } from "../../mod.ts";
import { bundleApp, makeApp, utf16 } from "../support/cli.ts";
import { withStage } from "../support/templates.ts";

const TEMPLATE = `<h1 i18n="The heading">Hello, <b>{name}</b>!</h1><button i18n="verb|">Open</button>`;
const CARDS = "{count, plural, one {# card} other {# cards}}";
const MAIN = `import { Component, t } from "antylar";
export class App extends Component.with({ url: import.meta.url }) {}
t("${CARDS}", { count: 1 });`;
const GERMAN = ["<b>{name}</b>, grüß dich!", "Öffnen", "{count, plural, one {# Karte} other {# Karten}}", "Schließen"];

const fixture = (ending) => Deno.readTextFileSync(new URL(`./fixtures/version_1.${ending}`, import.meta.url));
const XLIFF_2 = Deno.readTextFileSync(new URL("./fixtures/xliff_2.xlf", import.meta.url));
const sampleApp = (files = {}) => makeApp({ "main.ts": MAIN, "main.html": TEMPLATE, ...files });
const german = (app) => JSON.parse(app.read("locales/de.json"));
const translations = (app) => german(app).messages.map(({ translation }) => translation);
const edit = (app, name, from, to) => {
  assert.ok(app.read(name).includes(from), from);
  app.write({ [name]: app.read(name).replace(from, to) });
};
const snapshot = (app) =>
  Object.fromEntries([...Deno.readDirSync(app.path("locales"))].map(({ name }) => [name, app.read(`locales/${name}`)]));

async function i18n(app, ...words) {
  const { log, warn, error } = console, lines = [];
  console.log = console.warn = console.error = (line) => lines.push(line);
  try {
    return { status: await runCommand(command, [app.root, ...words]), output: lines.join("\n") };
  } finally {
    Object.assign(console, { log, warn, error });
  }
}

Deno.test("messages are found in files, inline templates, lazy modules and code, under any name of t", async () => {
  using app = makeApp({
    "main.ts": `import * as all from "antylar";
      import { say } from "./shared.ts";
      import("./lazy.ts");
      const NOTE = "verb|" + "A button";
      all.t("Save", {}, NOTE);
      say(all.format ? "Yes" : \`No\`);
      say(location.hash);
      [(say) => say("Shadowed"), { t: String }.t("Another t")];`,
    "shared.ts": `export { t as say } from "antylar";`,
    "lazy.ts": `import { Component } from "antylar";
      export class A extends Component.with({ url: import.meta.url }) {}
      export class B extends Component.with({ htmlsheet: '<b i18n="verb|In a menu">Save</b>' }) {}
      export class C extends Component.with({ htmlsheet: String(1) }) {}`,
    "lazy.html":
      `<img alt="Map" i18n-alt [title]="(a ? 'On' : 'Off') | t"><p *_if="a">{"Go" | t({}, "x|y")} {b | t}</p>`,
  });
  const { status, output } = await i18n(app);
  assert.equal(status, 0);
  assert.deepEqual(
    JSON.parse(app.read("locales/messages.json")).messages.map(({ source, meaning, description }) =>
      [source, meaning, description].filter(Boolean).join("|")
    ),
    ["Map", "On", "Off", "Go|x|y", "Save|verb|In a menu / A button", "Yes", "No"],
  );
  for (
    const place of [
      /main.ts:7:11: This message is not/,
      /lazy.html:1:\d+: This message/,
      /lazy.ts:4:\d+: This template/,
    ]
  ) {
    assert.match(output, place);
  }
});

Deno.test(
  "what is extracted is what a running template asks for",
  inEnglish(async () => {
    const template =
      `<p i18n>\r\n &copy; &#123;a}} &lt;i&gt;&nbsp;<i title='"x" &amp; y' i18n-title>{n:.1f}</i>\r\n</p>`;
    using app = sampleApp({ "main.html": template });
    await i18n(app, "--locale", "de");
    const file = german(app);
    for (const entry of file.messages) entry.translation = `[${entry.source}]`;
    setLocale("de", file);
    await withStage(async ({ show }) => {
      const { text, $ } = await show(template, { bindings: { n: 1 } });
      assert.deepEqual([text(), $("i").getAttribute("title")], [" [© {a} <i>\xa01.0] ", '["x" & y]']);
    });
  }),
);

for (const ending of ["json", "xlf"]) {
  Deno.test(
    `a .${ending} file of version 1 opens, reaches the app, and is stable`,
    inEnglish(async () => {
      using app = sampleApp({ [`locales/de.${ending}`]: fixture(ending) });
      assert.match((await i18n(app)).output, /de: 3 of 3 translated, 1 obsolete/);
      assert.deepEqual(german(app), JSON.parse(fixture("json")));
      setLocale("de", german(app));
      assert.deepEqual([t("Open", {}, "verb|"), t(CARDS, { count: 2 })], ["Öffnen", "2 Karten"]);
      const before = snapshot(app);
      await i18n(app);
      assert.deepEqual(snapshot(app), before);
      app.write({ "locales/de.json": null });
      await i18n(app);
      assert.deepEqual(translations(app), GERMAN);
    }),
  );
}

Deno.test("a component's t is found behind this, and below a structural directive", async () => {
  using app = sampleApp({ "main.html": `{this.t("One")} <template *once>{t("Two")} {other.t("Not ours")}</template>` });
  await i18n(app, "--locale", "de");
  assert.deepEqual(german(app).messages.map(({ source }) => source), ["One", "Two", CARDS]);
});

Deno.test("the edited file wins, and the replaced translation is kept", async () => {
  using app = sampleApp({ "locales/de.xlf": fixture("xlf") });
  await i18n(app);
  edit(app, "locales/de.json", "Öffnen", "Aufmachen");
  edit(app, "locales/de.xlf", "grüß dich", "hallo");
  assert.doesNotMatch((await i18n(app)).output, /warning/);
  assert.deepEqual(translations(app).slice(0, 2), ["<b>{name}</b>, hallo!", "Aufmachen"]);
  assert.match(app.read("locales/de.xlf"), /<target state="translated">Aufmachen</);

  edit(app, "locales/de.json", "Aufmachen", "Auf");
  edit(app, "locales/de.xlf", "Aufmachen", "Zeigen");
  assert.match((await i18n(app)).output, /"Open" was given different translations. "Zeigen" is used/);
  assert.equal(translations(app)[1], "Zeigen");
  const kept = [...app.read("locales/de.xlf").matchAll(/<alt-trans[^>]*><target>(.*?)</g)].map((match) => match[1]);
  assert.deepEqual(kept, ["&lt;b&gt;{name}&lt;/b&gt;, grüß dich!", "Öffnen", "Auf"]);
});

Deno.test("translations and remarks outlive their source text, and return with it", async () => {
  using app = sampleApp({ "locales/de.xlf": fixture("xlf").replace("<body>", "<body><!-- Informal. -->") });
  await i18n(app, "--locale=fr");
  edit(app, "locales/de.json", '"meaning"', '"remark": "Checked", "meaning"');
  app.write({ "main.html": "" });
  assert.match((await i18n(app)).output, /de: 1 of 1 translated, 3 obsolete\n {2}fr: 0 of 1 translated$/);
  app.write({ "main.html": TEMPLATE });
  await i18n(app);
  assert.deepEqual(translations(app), GERMAN);
  assert.deepEqual(german(app).messages[1], {
    source: "Open",
    meaning: "verb",
    translation: "Öffnen",
    remark: "Checked",
  });
  for (const kept of [/Informal/, /Not the adjective/, /"final">Öffnen/]) {
    assert.match(app.read("locales/de.xlf"), kept);
  }
});

Deno.test("XLIFF is read as tools and editors save it", async () => {
  const xliff = fixture("xlf");
  const forms = {
    "UTF-16": utf16(xliff.replace("UTF-8", "UTF-16").replaceAll("\n", "\r\n")),
    "Latin-1": Uint8Array.from(xliff.replace("UTF-8", "ISO-8859-1"), (character) => character.charCodeAt(0)),
    "prefixed": xliff.replace(/<(\/?)(?=[a-z])/g, "<$1x:").replace("xmlns=", "xmlns:x="),
    "indented": xliff.replace(/(<source>|<target[^>]*>)/g, "$1\n    ").replace(/<\/(source|target)>/g, "\n  $&"),
    "segmented": xliff.replace("Öffnen", '<mrk mtype="seg" mid="1"><![CDATA[Öffnen]]></mrk>'),
    "bare placeholders": xliff.replace(/<target.*/, (line) => line.replace(/<ph (id="\d")>.*?<\/ph>/g, "<x $1/>")),
    "typed tags": xliff.replace(/(<target[^>]*>).*<\/ph>/, "$1<b>{name}</b>"),
    "other ids": xliff.replace(/trans-unit id="/g, "$&u"),
  };
  for (const [name, content] of Object.entries(forms)) {
    using app = sampleApp({ "locales/de.xliff": content });
    for (const _ of ["first", "again"]) {
      assert.equal((await i18n(app)).status, 0, name);
      assert.deepEqual(german(app), JSON.parse(fixture("json")), name);
    }
  }
});

Deno.test("a source whose accents an editor has taken apart keeps its translation", async () => {
  const forms = {
    "de.json": fixture("json").replace('"Open"', '"Cafe\u0301"'),
    "de.xlf": fixture("xlf").replace(">Open<", ">Cafe\u0301<"),
  };
  for (const [name, content] of Object.entries(forms)) {
    using app = sampleApp({ "main.html": TEMPLATE.replace("Open", "Caf\xe9"), [`locales/${name}`]: content });
    assert.match((await i18n(app)).output, /de: 3 of 3 translated, 1 obsolete/, name);
    assert.deepEqual(german(app).messages[1], { source: "Caf\xe9", meaning: "verb", translation: "Öffnen" });
  }
});

Deno.test("any text survives the way through XLIFF", async () => {
  const unit = fc.constantFrom(..."a <>&\"'\n\r\t\0\x1b\x85\u2028\ufffd\ud800🔥", "{n}", "]]>", "&amp;");
  const text = fc.string({ unit }).filter((value) => value.trim() !== "");
  await fc.assert(
    fc.property(text, text, (source, translation) => {
      const findings = new Findings(), xliff = new XliffFile("de.xlf");
      findings.add({ source, meaning: "", description: source, place: { file: "main.ts" } });
      merge(findings.messages, { version: 1, messages: [{ source, translation }] }, xliff, String);
      const [read] = new XliffFile("de.xlf", xliff.toString()).units;
      assert.deepEqual([read.source, read.translation], [source, translation]);
    }),
    { seed: 6, numRuns: 200 },
  );
});

Deno.test("a damaged, foreign or newer file stops the command, and nothing is written", async () => {
  const json = fixture("json"), xliff = fixture("xlf");
  for (
    const [name, content, reason] of [
      ["de.json", json.slice(0, 200), /de.json:\d+:\d+: This is not valid JSON/],
      [
        "de.json",
        json.replace('"Öffnen"', "„Öffnen“"),
        /de.json:10:59: This is not valid JSON: Unexpected token '„'\. /,
      ],
      ["de.json", json.replace("true }", "true },"), /de.json:16:3: This is not valid JSON/],
      ["de.json", `// Checked\n${json}`, /de.json:1:1: This is not valid JSON/],
      ["de.json", json.replace('"version": 1', '"version": "1"'), /without quotes/],
      ["de.json", "null", /A file of translations is/],
      ["de.json", '{ "Open": "Öffnen" }', /A file of translations is/],
      ["de.json", json.replace('"version": 1', '"version": 2'), /version 2, and this release reads up to 1/],
      ["de.json", json.replace('"Öffnen"', '"Öffnen", "translation": ""'), /:10:\d+: "translation" stands twice/],
      ["de.json", json.replace('"Öffnen"', '["Öffnen"]'), /:10:5: A message needs/],
      ["fr.json", json, /says that it is for "de"/],
      ["fr.xlf", xliff, /says that it is for "de"/],
      ["de.xlf", xliff.slice(0, xliff.indexOf("</body>")), /not valid XML/],
      ["de.xlf", xliff.replace("Öffnen", "a <b> c"), /de.xlf:\d+:\d+: This is not valid XML/],
      ["de.xlf", xliff.replace('version="1.2"', 'version="2.0"'), /XLIFF 2.0 has no <trans-unit>/],
      ["de.xlf", xliff.replace('version="1.2"', 'version="3.0"'), /XLIFF 3.0, and this release reads 1.2, 2.0 and 2.1/],
      ["de.xlf", XLIFF_2.replace("<source>Open</source>", ""), /A <unit> needs a <segment>, with one <source>/],
      ["de.xlf", XLIFF_2.replace('trgLang="de"', 'trgLang="fr"'), /it is for "fr"/],
      ["de.xlf", xliff.replace("<source>Open</source>", ""), /needs one <source>/],
    ]
  ) {
    using app = sampleApp({ [`locales/${name}`]: content });
    const { status, output } = await i18n(app, "--locale", "ar");
    assert.match(output, reason);
    assert.deepEqual([status, snapshot(app)], [1, { [name]: content }]);
  }
});

Deno.test("a translation that names another placeholder is kept, and reported with its place", async () => {
  using app = sampleApp({ "locales/de.json": fixture("json").replace("{name}</b>, ", "{Name}</b>, ") });
  const { status, output } = await i18n(app);
  assert.equal(status, 1);
  assert.match(output, /de.json:8:7: The translation of "Hello.*The source has no \{Name\}/);
  assert.equal(translations(app)[0], "<b>{Name}</b>, grüß dich!");
});

Deno.test("a translation that loses a value, a field or a link gets a warning, and one without emphasis none", async () => {
  const messages = [
    { source: "Mail <input/>", translation: "E-Mail" },
    { source: "Pay {sum} <a>here</a>", translation: "Hier zahlen" },
    { source: "Hello,<br/><b>{name}</b>", translation: "Hallo, {name}" },
    { source: CARDS, translation: "{count} Karten" },
  ];
  using app = sampleApp({
    "main.html": `<label i18n>Mail <input></label><p i18n>Pay {sum} <a>here</a></p><p i18n>Hello,<br><b>{name}</b></p>`,
    "locales/de.json": JSON.stringify({ version: 1, messages }),
  });
  const { status, output } = await i18n(app);
  assert.equal(status, 0);
  assert.match(output, /de: 4 of 4 translated/);
  const warned = [...output.matchAll(/warning: .*de.json:(\d+):7: .* leaves out (.*), which/g)];
  assert.deepEqual(warned.map((found) => found.slice(1)), [["7", "<input/>"], ["11", "{sum} and <a>"]]);
});

Deno.test("mistakes in the app and in the options are told with their place", async () => {
  using app = sampleApp({ "main.html": "\n<img i18n-alt>" });
  assert.match((await i18n(app)).output, /main.html:2:6: i18n-alt needs/);
  app.write({ "main.html": "", "main.ts": `${MAIN}\nt("{a b}");` });
  assert.match((await i18n(app)).output, /main.ts:4:3: This message is not well formed/);
  assert.match((await i18n(app, "--locale", "german")).output, /takes a language tag/);
});

Deno.test("--check writes nothing, and fails until every translation is in the JSON file", async () => {
  using app = sampleApp({ "locales/de.xlf": fixture("xlf") });
  const behind = await i18n(app, "--check");
  assert.deepEqual([behind.status, Object.keys(snapshot(app))], [1, ["de.xlf"]]);
  assert.match(behind.output, /newer translations/);
  await i18n(app, "--locale", "en");
  assert.equal((await i18n(app, "--check")).status, 0);
  app.write({ "main.html": "<p i18n>New</p>" });
  assert.match((await i18n(app, "--check")).output, /error: .*de.json: "New" has no translation/);
});

Deno.test("only an app that uses translations carries them", async () => {
  const main = `import { Component, mount } from "antylar";
    class App extends Component.with({ url: import.meta.url }) {}
    await mount(App, document.body);`;
  using app = makeApp({ "main.ts": main, "main.html": "<p>{1 | number}</p>" });
  assert.doesNotMatch((await bundleApp(app)).all, /PluralRules|selectordinal/);
  app.write({ "main.html": '<p i18n="For translators">Hello</p>' });
  const { all } = await bundleApp(app);
  assert.match(all, /PluralRules/);
  assert.doesNotMatch(all, /For translators/);
});

Deno.test("the app may already import the files that the command is about to write", async () => {
  using app = sampleApp({
    "main.ts": `${MAIN}
      import french from "./locales/fr.json" with { type: "json" };
      console.log(french, import("./locales/de.json", { with: { type: "json" } }));`,
  });
  const { status, output } = await i18n(app, "--locale", "de,fr");
  assert.equal(status, 0, output);
  assert.equal(german(app).messages.length, 3);
});

Deno.test("a missing module or template still stops the extraction", async () => {
  const template = `import text from "./gone.html" with { type: "text" }; Component.with({ htmlsheet: text });`;
  for (const code of ['import "./gone.ts";', template]) {
    using app = sampleApp({ "main.ts": MAIN + code });
    const { status, output } = await i18n(app, "--locale", "de");
    assert.equal(status, 1);
    assert.match(output, /gone\.(ts|html)/);
  }
});

Deno.test("a file that is empty, or only {}, counts as a new one", async () => {
  for (const text of ["", "\n", "{}", " {\r\n}\n"]) {
    using app = sampleApp({ "locales/de.json": text, "locales/de.xlf": text.replace(/[{}]/g, "") });
    const { status, output } = await i18n(app);
    assert.equal(status, 0, output);
    assert.deepEqual([german(app).locale, german(app).messages.length], ["de", 3]);
    assert.match(app.read("locales/de.xlf"), /<source>Open</);
  }
});

Deno.test("an emptied file gets its translations back from the other", async () => {
  for (const [emptied, kept] of [["json", "xlf"], ["xlf", "json"]]) {
    using app = sampleApp({ [`locales/de.${emptied}`]: "", [`locales/de.${kept}`]: fixture(kept) });
    assert.equal((await i18n(app)).status, 0);
    for (const ending of [emptied, kept]) assert.match(app.read(`locales/de.${ending}`), /Öffnen/);
  }
});

Deno.test("an XLIFF 2 file is read whole, stays one, and follows edits in both directions", async () => {
  using app = sampleApp({ "locales/de.xlf": XLIFF_2 });
  assert.equal((await i18n(app)).status, 0);
  assert.deepEqual(translations(app), GERMAN);
  const first = snapshot(app);
  await i18n(app);
  assert.deepEqual(snapshot(app), first);
  assert.match(first["de.xlf"], /version="2.0"[^]*Keep it informal[^]*<ignorable>[^]*state="reviewed"/);

  edit(app, "locales/de.json", GERMAN[0], "Hallo\\u0001, <b>{name}</b>!");
  edit(app, "locales/de.xlf", "# Karten", "# Kärtchen");
  app.write({ "main.html": `${TEMPLATE}<p i18n>Bye, {name}</p>` });
  assert.doesNotMatch((await i18n(app)).output, /warning/);
  edit(app, "locales/de.xlf", "<target/>", '<target>Tschüs, <ph id="1"/></target>');
  assert.match(
    app.read("locales/de.xlf"),
    /<note category="previous-version">&lt;b&gt;\{name\}&lt;\/b&gt;, grüß dich!/,
  );
  app.write({ "locales/de.json": null });
  await i18n(app);
  const cards = GERMAN[2].replace("Karten", "Kärtchen");
  assert.deepEqual(translations(app), ["Hallo\u0001, <b>{name}</b>!", "Öffnen", "Tschüs, {name}", cards, "Schließen"]);
});

Deno.test("a target that is marked as a guess counts as untranslated, and is never lost", async () => {
  const guessed = [
    fixture("xlf").replace('"final">Öffnen', '"needs-translation">Offen'),
    XLIFF_2.replace('"reviewed"', '"initial"').replace('<cp hex="00D6"/>ffnen', "Offen"),
  ];
  for (const xliff of guessed) {
    using app = sampleApp({ "locales/de.xlf": xliff });
    assert.match((await i18n(app)).output, /The target of "Open" is not used yet[^]*2 of 3 translated/);
    assert.deepEqual(translations(app), GERMAN.with(1, ""));
    assert.equal((await i18n(app, "--check")).status, 1);
    const waiting = snapshot(app);
    edit(app, "locales/de.xlf", /"(needs-translation|initial)"/.exec(xliff)[0], '"translated"');
    await i18n(app);
    assert.equal(translations(app)[1], "Offen");

    app.write({ "locales/de.xlf": waiting["de.xlf"], "locales/de.json": waiting["de.json"].replace('""', '"Öffnen"') });
    assert.doesNotMatch((await i18n(app)).output, /warning/);
    assert.deepEqual(translations(app), GERMAN);
    assert.match(app.read("locales/de.xlf"), /previous-version">(<target>)?Offen</);
  }
});
