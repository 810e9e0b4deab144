import { inEnglish } from "./locale.ts";
import assert from "node:assert/strict";
import { binding, computed, Http, setLocale, t } from "../../mod.ts";
import { pathToFileURL } from "node:url";

const test = (name, body) => Deno.test(name, inEnglish(body));

test("t fills placeholders, and shows values as they are", () => {
  assert.equal(
    t("It's {a} {{b}} <i>{price:,.2f} #", { a: "{price}", price: 1234.5 }),
    "It's {price} {b} <i>1,234.50 #",
  );
  assert.equal(t("{a}.", { a: null }), ".");
  assert.equal(t("constructor"), "constructor");
});

test("a translation gets the format of its source", () => {
  setLocale("fr", { "Pay {price:.2f}": "l'{price} {price:.2f}" });
  assert.equal(t("Pay {price:.2f}", { price: 2 }), "l'2.00 2.00");
});

test("plurals, ordinals and choices nest", () => {
  const cards = "{n, plural, =0 {none} one {{who, select, me {my #} other {{who}'s ###}}} other {# cards}}";
  const shown = [[0], [1, "me"], [1, "Ada"], [1200]].map(([n, who]) => t(cards, { n, who }));
  assert.deepEqual(shown, ["none", "my 1", "Ada's #1", "1,200 cards"]);
  const place = "{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}";
  assert.deepEqual([1, 12, 23].map((n) => t(place, { n })), ["1st", "12th", "23rd"]);
});

test("an offset moves the plural form and #, and leaves the exact cases", () => {
  const guests = "{n, plural, offset:1 =0 {nobody} =1 {Ada} one {Ada and # other} other {Ada and # others}}";
  assert.deepEqual([0, 1, 2, 3].map((n) => t(guests, { n })), ["nobody", "Ada", "Ada and 1 other", "Ada and 2 others"]);
  assert.equal(t("{n, selectordinal, offset: 2 one {#st} other {#th}}", { n: 3 }), "1st");
});

test("numbers, dates and times take the locale's formats", () => {
  const values = { n: 1234.567, d: new Date(2020, 0, 31, 14, 5, 6) };
  const rows = [
    ["{n, number}", "1,234.567", "1.234,567"],
    ["{n,number,integer}", "1,235", "1.235"],
    ["{n, number, percent}", "123,457%", "123.457 %"],
    ["{n, number, ::currency/EUR}", "€1,234.57", "1.234,57 €"],
    ["{n, number, ::compact-long .0#}", "1.23 thousand", "1,23 Tausend"],
    ["{d, date}", "Jan 31, 2020", "31.01.2020"],
    ["{ d , date , short }", "1/31/20", "31.01.20"],
    ["{d, date, full}", "Friday, January 31, 2020", "Freitag, 31. Januar 2020"],
    ["{d, time}", "2:05:06 PM", "14:05:06"],
    ["{d, time, short}", "2:05 PM", "14:05"],
  ];
  const shown = () => rows.map(([source]) => t(source, values).replace(/\s/g, " "));
  assert.deepEqual(shown(), rows.map((row) => row[1]));
  setLocale("de", { "Due {d, date, short}": "Fällig am {d}", "{n} left": "noch {n, number, integer}" });
  assert.deepEqual(shown(), rows.map((row) => row[2]));
  assert.deepEqual([t("Due {d, date, short}", values), t("{n} left", values)], ["Fällig am 31.01.20", "noch 1.235"]);
  for (const wrong of ["{n, number, currency}", "{n, number, ::percent}", "{d, date, yMd}"]) {
    assert.throws(() => t(wrong, values), /is no style.*currency\/EUR/);
  }
});

test("a source text keeps the plural rules of its own language", () => {
  setLocale("ru");
  assert.equal(t("{n, plural, one {# card} other {# cards}}", { n: 21 }), "21 cards");
});

test("a computed value follows the locale and the bindings among the values, in one step", () => {
  const name = binding("Ada"), seen = [];
  const subscription = computed(() => t("Hi {name}", { name })).subscribe((text) => seen.push(text));
  setLocale("de", { "Hi {name}": "Hallo {name}" });
  name("Bo");
  setLocale("de", { "Hi {name}": " " });
  subscription.unsubscribe();
  assert.deepEqual(seen, ["Hi Ada", "Hallo Ada", "Hallo Bo", "Hi Bo"]);
});

test("setLocale sets the language of the page", () => {
  setLocale("pt_br");
  assert.equal(document.documentElement.getAttribute("lang"), "pt-BR");
});

test("a bad call of setLocale says why, and changes nothing", () => {
  setLocale("de", { version: "Fassung", messages: "Nachrichten", then: "dann" });
  assert.throws(() => setLocale("fr", { version: 2, texts: {} }), /version 2, and this release reads up to 1/);
  assert.throws(() => setLocale("not a locale"), /is no locale/);
  assert.throws(() => setLocale("fr", { default: {} }), /default export/);
  assert.throws(() => setLocale("fr", { messages: [] }), /"version": 1/);
  for (const bad of ["<xliff/>", null, [], new Map(), Promise.resolve({})]) {
    assert.throws(() => setLocale("fr", bad), /parsed content/);
  }
  assert.deepEqual([t("version"), document.documentElement.getAttribute("lang")], ["Fassung", "de"]);
});

test("a file with a byte-order mark and CRLF works, and its unparsed text gets a message that says so", async () => {
  const messages = [{ source: "Open", translation: "Öffnen" }];
  const text = "\ufeff" + JSON.stringify({ version: 1, messages }, null, 2).replaceAll("\n", "\r\n");
  const file = await Deno.makeTempFile({ suffix: ".json" }), url = pathToFileURL(file).href;
  await Deno.writeTextFile(file, text);
  const parsed = [
    (await import(url, { with: { type: "json" } })).default,
    await (await fetch(url)).json(),
    await new Http().get(url, { mode: "json" }).toPromise(),
  ];
  await Deno.remove(file);
  for (const content of parsed) {
    setLocale("de", content);
    assert.equal(t("Open"), "Öffnen");
    setLocale("en");
  }
  assert.throws(() => setLocale("de", text), /They are text.*byte-order mark/);
});

test("a mistake in a source text is an error that quotes it", () => {
  assert.throws(() => t("Hi {name}"), /No value for \{name\} in "Hi \{name\}"/);
  assert.throws(() => t("{toString}"), /No value/);
  assert.throws(() => t("Hi {a.b}"), /Bad message "Hi \{a.b\}".*no placeholder/);
  assert.throws(() => t("{n, plural, one {x}}"), /needs the case other/);
  assert.throws(() => t("{n, plural, eins {x} other {y}}"), /"eins" is no plural form/);
  assert.throws(() => t("{n, plural, other {".repeat(5000)), /nests over/);
});
