import assert from "node:assert/strict";
import { binding, computed, Model, Observable, Subject, unsafeHtml } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { templateTest } from "../support/templates.ts";

class Pyro extends Model.with({ bindings: { pyd: 0, name: "" } }) {}

templateTest("AnPyLar's HTML works unchanged", async ({ show }) => {
  const { self, $, $$ } = await show(
    `<div *_display=pyro_.pyd_>
       <h2 {name}="pyro_.name_.map(x => x.toUpperCase())">{name} Details</h3>
       <div><span>pyd: </span><txt [pyro_.pyd_]>{}</txt></div>
       <input *_fmtvalue=pyro_.name_ placeholder="name"/>
       <p />
       <button (click)="pyro.pyd = 0", name="cancel">Go back</button>
       <button (click)=pyro_.name_('b')>Save</button>
     </div>`,
    { bindings: { pyro: new Pyro({ pyd: 11, name: "ash" }) } },
  );
  assert.deepEqual([$("h2").textContent, $("txt").textContent, $("input").value], ["ASH Details", "11", "ash"]);
  self.pyro = new Pyro({ pyd: 12, name: "coal" });
  assert.deepEqual([$("h2").textContent, $("txt").textContent, $("input").value], ["COAL Details", "12", "coal"]);
  $$("button")[1].click();
  assert.equal($("h2").textContent, "B Details");
  $("[name=cancel]").click();
  assert.equal($("div").style.display, "none");
});

templateTest("format arguments fill numbered, named and nested fields", async ({ show }) => {
  const { self, text } = await show(
    `<p [price] []="width" {user}="user">{:>{}.1f}|{user.name!r}|{user[name]}</p><p [user] [price]>|{1:,} {0.name}</p>`,
    { bindings: { price: 1234.5, width: 8, user: { name: "Zoë" } } },
  );
  assert.equal(text(), "  1234.5|'Zoë'|Zoë|1,234.5 Zoë");
  self.width = 7;
  self.user = { name: "Al" };
  assert.equal(text(), " 1234.5|'Al'|Al|1,234.5 Al");
});

templateTest("a field is an expression, with a spec, as in an f-string", async ({ show }) => {
  const { self, text } = await show(
    `{price * 2:,.2f} {price < 9 ? "low" : "high":>5} {{x}} {none}{ {a: 1}.a } &amp; {"<b>"}`,
    {
      bindings: { price: 1000.125, none: null },
    },
  );
  assert.equal(text(), "2,000.25  high {x} 1 & <b>");
  self.price = 1;
  assert.equal(text(), "2.00   low {x} 1 & <b>");
});

templateTest("*_raw turns fields off below an element", async ({ show }) => {
  assert.equal((await show(`<pre *_raw>{a} <b>{{b}}</b></pre>`)).html(), "<pre>{a} <b>{{b}}</b></pre>");
});

templateTest("a bound value shows as typed, also when _fmt runs again", async ({ define, show }) => {
  class Echo extends define(`<p>{value}</p><b>{supplied}</b>`, { bindings: { value: "{x} <b> &amp;" } }) {
    render(node) {
      node.select("b")._fmt({ supplied: "{0}" })._fmt({ supplied: this.value_ });
    }
  }
  const { $, $$ } = await show(Echo);
  assert.deepEqual([$("p").textContent, $("b").textContent, $$("b").length], ["{x} <b> &amp;", "{x} <b> &amp;", 1]);
});

templateTest(
  "_fmt takes over the fields that it supplies, and the others stay expressions",
  async ({ define, show }) => {
    class Mixed extends define(`<p>{} <i>and</i> {:03d} {name:d} {title}</p>`, {
      bindings: { count: 1, name: "text", title: "T" },
    }) {
      render(node) {
        node.select("p")._fmt(this.count_, 7, { name: this.count_ });
      }
    }
    const { self, html } = await show(Mixed);
    self.count = 2, self.title = "U", self.name = "other";
    assert.equal(html(), "<p>2 <i>and</i> 007 2 U</p>");
  },
);

templateTest(
  "an expression follows bindings through getters, methods and computed fields",
  async ({ define, show }) => {
    class Sums extends define(`{double} {plus(1)} {this.count} {self.count_ + 1} {half.toFixed(1)} {list_.length}`, {
      bindings: { count: 1, list: [1] },
    }) {
      half = computed(() => this.count / 2);
      get double() {
        return this.count * 2;
      }
      plus(more) {
        return this.count + more;
      }
    }
    const { self, text } = await show(Sums);
    self.count = 5;
    assert.equal(text(), "10 6 5 6 2.5 1");
  },
);

templateTest("observables and promises show their latest value, and are made once", async ({ define, show }) => {
  let made = 0, open = 0;
  const subject = new Subject();
  class Streams extends define(`{feed(name)}|{promised()}|{(feed("") | async)?.length ?? "-"}|{feed(name):>3}`, {
    bindings: { name: "a" },
  }) {
    feed(prefix) {
      made++;
      return Observable.defer(() => (open++, subject)).map((value) => prefix + value).finalize(() => open--);
    }
    promised() {
      made++;
      return Promise.resolve("done");
    }
  }
  const { self, text } = await show(Streams);
  await Promise.resolve();
  assert.equal(text(), "|done|-|   ");
  subject.next(1), subject.next(22);
  assert.deepEqual([text(), made], ["a22|done|2|a22", 4]);
  self.name = "b";
  subject.next(3);
  assert.deepEqual([text(), open], ["b3|done|1| b3", 3]);
  self.destroy();
  assert.equal(open, 0);
});

templateTest("a stream behind a condition is not evaluated while that is false", async ({ show }) => {
  const { self, text } = await show(`{user && (user.feed | async)}`, { bindings: { user: null } });
  assert.deepEqual(captureErrors(() => self.user = { feed: binding(4) }), []);
  assert.equal(text(), "4");
  assert.deepEqual(captureErrors(() => self.user = null), []);
});

templateTest("built-in and declared pipes take arguments, and chain", async ({ show }) => {
  const { text } = await show(
    `{name | upper}|{name | twice("-") | lower}|{1234.5 | number(2)}|{5 | currency("EUR")}|{0.25 | percent}|` +
      `{day | date({ day: "numeric" })}|{[1] | json(0)}|{null | date}{null | number}`,
    { bindings: { name: "Ab", day: "2024-03-01" }, pipes: { twice: (value, between) => value + between + value } },
  );
  const number = (value, options) => new Intl.NumberFormat(undefined, options).format(value);
  const money = number(5, { style: "currency", currency: "EUR" }), share = number(0.25, { style: "percent" });
  const day = new Date(2024, 2, 1).toLocaleDateString(undefined, { day: "numeric" });
  assert.equal(text(), `AB|ab-ab|${number(1234.5, { minimumFractionDigits: 2 })}|${money}|${share}|${day}|[1]|`);
});

templateTest("markup gets in only through unsafeHtml, and leaves again", async ({ show }) => {
  const { self, html } = await show(`<template *_if="on">{body}</template><p [innerHTML]="fixed"></p>`, {
    bindings: { on: true, body: null, fixed: unsafeHtml("<u>u</u>") },
  });
  self.body = unsafeHtml("<b>b</b>c");
  assert.equal(html(), "<b>b</b>c<p><u>u</u></p>");
  self.body = "<b>";
  assert.equal(html(), "&lt;b&gt;<p><u>u</u></p>");
  self.body = unsafeHtml("<i>i</i>");
  self.on = false;
  assert.equal(html(), "<p><u>u</u></p>");
});

templateTest("white space stays as in plain HTML", async ({ show }) => {
  const { $, html } = await show(
    `\n<div><span>a</span>\n  <span>{x}</span></div><pre>\n  {x}\n b</pre><textarea>\n{x} &lt;\n <b></textarea>\n`,
    { bindings: { x: "x" } },
  );
  assert.deepEqual([$("div").textContent, $("pre").textContent, $("textarea").textContent], [
    "a\n  x",
    "  x\n b",
    "x <\n <b>",
  ]);
  assert.ok(html().startsWith("<div>") && html().endsWith("</textarea>"));
});

templateTest("a byte-order mark and CRLF change nothing", async ({ show }) => {
  assert.equal((await show("\ufeff<p>a\r\nb</p>\r\n")).html(), "<p>a\nb</p>");
});

templateTest("bindings land on the right nodes where HTML implies tags", async ({ define, show }) => {
  class Cells
    extends define(`<td>{a}</td><td [title]="b">{b}</td>`, { selector: "my-cells", bindings: { a: "A", b: "B" } }) {}
  const { html } = await show(
    `<table>\n<tr><td>{x}<td [id]="x">y<tr *_for="n of [1, 2]"><td>{n}</tr>\n<tr is="my-cells"></tr></table><ul><li>{x}<li>b</ul><p>c<div>{x}</div>`,
    { bindings: { x: "x" }, uses: Cells },
  );
  assert.equal(
    html(),
    '<table><tbody><tr><td>x</td><td id="x">y</td></tr><tr><td>1</td></tr><tr><td>2</td></tr>' +
      '<tr is="my-cells"><td>A</td><td title="B">B</td></tr></tbody></table><ul><li>x</li><li>b</li></ul><p>c</p><div>x</div>',
  );
});

templateTest("a spec may hold any number of fields", async ({ show }) => {
  const { text } = await show(`{1.5:.${"{none}".repeat(20_000)}{digits}f}`, { bindings: { none: "", digits: 2 } });
  assert.equal(text(), "1.50");
});

templateTest("an empty element shows its argument", async ({ show }) => {
  const { self, html } = await show(`<h1 [name]></h1><p []="name + '!'"> </p><b *_fmt="name"/><br [name]>`, {
    bindings: { name: "Ash" },
  });
  self.name = "Ember";
  assert.equal(html(), "<h1>Ember</h1><p>Ember!</p><b>Ember</b><br>");
});
