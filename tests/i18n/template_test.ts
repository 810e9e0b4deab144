import { messageTest } from "./locale.ts";
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { compile } from "../../core/compiler/compile.ts";
import { setLocale, Subject, unsafeHtml } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";

messageTest("marked text switches with the locale, and falls back to its source", async ({ show }) => {
  const { html } = await show(`<h1 i18n="The title">\n  Fish &amp;\n  chips {{x}}\n</h1><p i18n>Other</p>`);
  assert.equal(html(), "<h1> Fish &amp; chips {x} </h1><p>Other</p>");
  setLocale("de", { "Fish & chips {{x}}": "Fisch {{y}}" });
  assert.equal(html(), "<h1> Fisch {y} </h1><p>Other</p>");
  setLocale("en");
  assert.equal(html(), "<h1> Fish &amp; chips {x} </h1><p>Other</p>");
});

messageTest("a meaning tells equal texts apart, and a description does not", async ({ show }) => {
  setLocale("de", {
    version: 1,
    messages: [{ source: "Open", meaning: "verb", translation: "Öffnen" }, { source: "Open", translation: "Offen" }],
  });
  const { text } = await show(`<b i18n="verb|A button">Open</b> <b i18n="A state">Open</b> {"Open" | t({}, "verb|")}`);
  assert.equal(text(), "Öffnen Offen Öffnen");
});

messageTest("a translation reorders fields and elements, which stay alive", async ({ show }) => {
  const { self, html, $ } = await show(
    `<p i18n><b>{user.name}</b> pays {price:.2f}: <a #link (click)="price++" [title]="price">more</a><br></p>`,
    { bindings: { user: { name: "Ada" }, price: 2 } },
  );
  const link = $("a");
  assert.equal(html(), '<p><b>Ada</b> pays 2.00: <a title="2">more</a><br></p>');
  setLocale("de", { "<b>{name}</b> pays {price}: <a>more</a><br/>": "<br/><a>{price} <b>mehr</b></a> {name}, {name}" });
  link.click();
  self.user = { name: "<i>{price}" };
  assert.equal(html(), '<p><br><a title="3">3.00 <b>mehr</b></a> &lt;i&gt;{price}, &lt;i&gt;{price}</p>');
  assert.ok($("a") === link && self.refs.link === link);
});

messageTest("any order and nesting of the placeholders can follow any other", async ({ show }) => {
  const { html } = await show(`<p i18n><b>x<i>y</i></b><u>{n}</u></p>`, { bindings: { n: 7 } });
  const step = fc.record({ order: fc.shuffledSubarray(["b", "i", "u"]), nests: fc.nat(7), fields: fc.nat(7) });
  await fc.assert(
    fc.property(step, ({ order, nests, fields }) => {
      const translation = order.reduce((text, tag, index) => {
        const own = fields >> index & 1 ? "{n}" : tag;
        return nests >> index & 1 ? `<${tag}>${text}${own}</${tag}>` : `<${tag}>${own}</${tag}>${text}`;
      }, ".");
      setLocale("de", { "<b>x<i>y</i></b><u>{n}</u>": translation });
      assert.equal(html(), `<p>${translation.replaceAll("{n}", "7")}</p>`);
    }),
    { seed: 6, numRuns: 150 },
  );
});

messageTest("a translation may choose plural forms by any field", async ({ show }) => {
  const more = new Subject();
  const { self, html } = await show(`<p i18n><b>{count | number}</b> files, {more}</p>`, {
    bindings: { count: 1, more },
  });
  more.next(5);
  setLocale("ru", {
    "<b>{count}</b> files, {more}": "{count, plural, one {<b>#</b> файл} few {<b>{count}</b> файла} other {файлов}}",
  });
  const shown = [21, 1002, 5].map((count) => (self.count = count, html().replace("&nbsp;", "\xa0")));
  assert.deepEqual(shown, ["<p><b>21</b> файл</p>", "<p><b>1\xa0002</b> файла</p>", "<p>файлов</p>"]);
});

messageTest("a translation is never markup and never an expression", async ({ show }) => {
  const { html, text, $ } = await show(`<p i18n>Hi <b>{name}</b></p>`, { bindings: { name: "Ada", secret: "s" } });
  const markup = '<img src=x onerror="f()"> &amp; <i>x</i> <b class="y">';
  setLocale("de", { "Hi <b>{name}</b>": markup });
  assert.equal(text(), markup);
  assert.ok(!$("p *"));
  for (const bad of ["{secret}", "{name.length}", "{name:>9}", "<b>a</b><b>b</b>", "<b>a", "a</b>", "<b/>", "{name"]) {
    const errors = captureErrors(() => setLocale("de", { "Hi <b>{name}</b>": bad }));
    assert.equal(errors.length, 1, bad);
    assert.match(errors[0].message, /Bad translation of "Hi <b>\{name\}<\/b>" for de/);
    assert.equal(html(), "<p>Hi <b>Ada</b></p>");
  }
});

messageTest("_fmt fills a message's fields, and never reads a translation as a format", async ({ show, define }) => {
  class Greeting extends define("<p i18n>Hi {}</p>") {
    render(node) {
      node.select("p")._fmt("Ada");
    }
  }
  const first = await show(Greeting);
  setLocale("de", { "Hi {0}": "{0}, hallo" });
  assert.equal(first.text(), "Ada, hallo");
  setLocale("de", { "Hi {0}": "{{0.length}}" });
  let second;
  const errors = await captureErrors(async () => second = await show(Greeting));
  assert.match(errors[0].message, /_fmt found no field/);
  assert.equal(second.text(), "{0.length}");
  second.self.destroy();
});

messageTest("text that looks like a tag is not taken for an element of the message", async ({ show }) => {
  const { html } = await show(`<p i18n>Write &lt;b&gt; for <b>bold</b></p>`);
  assert.equal(html(), "<p>Write &lt;b&gt; for <b>bold</b></p>");
  setLocale("de", { "Write <b> for <b2>bold</b2>": "<b2>Fett</b2>: <b>" });
  assert.equal(html(), "<p><b>Fett</b>: &lt;b&gt;</p>");
});

messageTest("conditionals, loops, components and markup move as a whole", async ({ show, define }) => {
  class Badge extends define("[<slot></slot>]", { selector: "x-badge" }) {}
  const { self, text } = await show(
    `<p i18n>A <b *_if="on" i18n>on</b><b *_else>-</b> <i *_for="n of list">{n}</i> <x-badge i18n>new</x-badge> {rich}</p>`,
    { bindings: { on: true, list: [1, 2], rich: unsafeHtml("<u>r</u>") }, uses: [Badge] },
  );
  assert.equal(text(), "A on 12 [new] r");
  setLocale("de", { "A <b/> <i/> <x-badge/> {rich}": "{rich}<x-badge/><i/>:<b/>", "on": "an", "new": "neu" });
  assert.equal(text(), "r[neu]12:an");
  self.on = false;
  self.list = [3, 1, 2];
  assert.equal(text(), "r[neu]312:-");
  setLocale("fr", { "A <b/> <i/> <x-badge/> {rich}": "rien" });
  self.on = true;
  self.list = [4];
  assert.equal(text(), "rien");
  setLocale("en");
  assert.equal(text(), "A on 4 [new] r");
});

messageTest("rows that are messages move and go with their list", async ({ show }) => {
  const { self, text } = await show(`<template *_for="n of list" i18n><b>{n}</b> a;</template>`, {
    bindings: { list: [1, 2, 3] },
  });
  setLocale("de", { "<b>{n}</b> a;": "b <b>{n}</b>" });
  self.list = [3, 1, 4];
  assert.equal(text(), "b 3b 1b 4");
  self.list = [];
  assert.equal(text(), "");
});

messageTest("textarea, option, pre, SVG text and format arguments can be marked", async ({ show }) => {
  const { $$ } = await show(
    `<textarea i18n>A\n {n}</textarea><select><option i18n value="r">Red</option></select><pre i18n>a\n  b</pre>
     <svg><text i18n>Red</text></svg><p i18n [n] {other}="n + 1">{} of {other}</p>`,
    { bindings: { n: 1 } },
  );
  setLocale("de", { "A\n {n}": "{n} B", "Red": "Rot", "a\n  b": "c\n d", "{0} of {other}": "{other}/{0}" });
  const texts = $$("textarea, option, pre, text, p").map((element) => element.textContent);
  assert.deepEqual(texts, ["1 B", "Rot", "c\n d", "Rot", "2/1"]);
});

messageTest("a marked attribute is translated, and on a component sets the input", async ({ show, define }) => {
  class Field extends define("{helpText}", { selector: "x-field", bindings: { helpText: "" } }) {}
  setLocale("de", { "A & {{b}}": "C", "Help": "Hilfe" });
  const { $, text } = await show(`<img alt="A &amp; {b}" i18n-alt><x-field helpText="Help" i18n-helpText/>`, {
    uses: [Field],
  });
  assert.deepEqual([$("img").getAttribute("alt"), $("img").hasAttribute("i18n-alt"), text()], ["C", false, "Hilfe"]);
  setLocale("en");
  assert.deepEqual([$("img").getAttribute("alt"), text()], ["A & {b}", "Help"]);
});

messageTest("a translated address cannot run as code", async ({ show }) => {
  const { $ } = await show(`<a href="/help" i18n-href>?</a>`);
  const errors = captureErrors(() => setLocale("de", { "/help": "javascript:void 0" }));
  assert.match(errors[0].message, /Refused to bind "href"/);
  assert.equal($("a").getAttribute("href"), null);
});

messageTest("the t pipe and the formats of other pipes follow the locale", async ({ show }) => {
  const source = "{n, plural, one {# card} other {# cards}}";
  const { self, text } = await show(`{"${source}" | t({ n })} {1234.5 | number}`, { bindings: { n: 1 } });
  assert.equal(text(), "1 card 1,234.5");
  setLocale("de", { [source]: "{n, plural, one {eine Karte} other {# Karten}}" });
  assert.equal(text(), "eine Karte 1.234,5");
  self.n = 1000;
  assert.equal(text(), "1.000 Karten 1.234,5");
});

Deno.test("mistakes in marking say what to do", () => {
  for (
    const [template, reason] of [
      ["<img i18n-alt>", /column 6: i18n-alt needs alt="…"/],
      ['<b onclick="f()" i18n-onclick></b>', /cannot be translated/],
      ['<template title="x" i18n-title></template>', /leaves no element/],
      ['<p i18n>A <b *_if="x">word</b></p>', /column 11: .* Add i18n or translate="no"/],
      ["<div i18n><p>Word</p></div>", /holds <p> as a whole/],
    ]
  ) assert.throws(() => compile(template), reason);
});
