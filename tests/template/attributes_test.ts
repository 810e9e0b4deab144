import assert from "node:assert/strict";
import { binding, html as builder } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { fire, templateTest, typeInto } from "../support/templates.ts";

templateTest("[name] sets a property or an attribute, and null removes it", async ({ show }) => {
  const { self, $ } = await show(
    `<a [href]="user_.homePage_" [attr.aria-expanded]="on" [attr.data-n]="0" [hidden]="on"></a><input [disabled]="on" [value]="user.homePage">`,
    { bindings: { user: { homePage: "/a" }, on: false } },
  );
  const state = () => [
    ...["href", "aria-expanded", "data-n"].map((name) => $("a").getAttribute(name)),
    $("a").hasAttribute("hidden"),
    $("input").disabled,
    $("input").value,
  ];
  assert.deepEqual(state(), ["/a", "false", "0", false, false, "/a"]);
  self.user = { homePage: null }, self.on = true;
  assert.deepEqual(state(), [null, "true", "0", true, true, ""]);
});

templateTest("[class] takes a string, an array or an object, and merges with the other classes", async ({ show }) => {
  const { self, $ } = await show(`<p class="base" [class]="names" [class.on]="on" *_class.off="!on"></p>`, {
    bindings: { names: "a base", on: true },
  });
  const classes = () => [...$("p").classList].sort().join(" ");
  assert.equal(classes(), "a base on");
  self.names = ["b", { c: true, d: false }], self.on = false;
  assert.equal(classes(), "b base c off");
  self.names = null;
  assert.equal(classes(), "base off");
});

templateTest("[style] takes a string or an object, and leaves other styles alone", async ({ show }) => {
  const { self, $ } = await show(
    `<p style="top: 1px" [style]="styles" [style.width.px]="width" *_style.color="width, 'red', 'blue'"></p>`,
    {
      bindings: { styles: { marginLeft: "2px" }, width: 3 },
    },
  );
  const styles = () =>
    ["top", "margin-left", "left", "width", "color"].map((name) => $("p").style.getPropertyValue(name));
  assert.deepEqual(styles(), ["1px", "2px", "", "3px", "red"]);
  self.styles = "left: 4px;", self.width = null;
  assert.deepEqual(styles(), ["1px", "", "4px", "", "blue"]);
});

templateTest("values that would run as code are refused", async ({ show }) => {
  const { self, $ } = await show(
    `<a [href]="url" [attr.title]="url"></a><form [attr.action]="url"></form><iframe *_if="page" [srcdoc]="page"></iframe><p *_if="page" [innerHTML]="page" *_set="'onclick', page"></p>`,
    { bindings: { url: "/safe?q=javascript", page: "" } },
  );
  const refusals = (action) => captureErrors(action).map(({ message }) => /Refused to bind "(\w+)"/.exec(message)[1]);
  assert.equal($("a").getAttribute("href"), "/safe?q=javascript");
  assert.deepEqual(refusals(() => self.url = " \tJava\nScript:alert(1)"), ["href", "action"]);
  assert.deepEqual([$("a").hasAttribute("href"), $("a").hasAttribute("title")], [false, true]);
  assert.deepEqual(refusals(() => self.page = "<img>"), ["srcdoc", "innerHTML", "onclick"]);
  assert.equal($("p").innerHTML, "");
});

templateTest("so are a scheme on its own, and a URL in the list of an animation", async ({ show }) => {
  const { self, $ } = await show(`<a [protocol]="scheme"></a><svg><animate [attr.values]="list"/></svg>`, {
    bindings: { scheme: "https", list: "/a;/b?javascript:" },
  });
  assert.equal($("animate").getAttribute("values"), "/a;/b?javascript:");
  for (const change of [{ scheme: "JavaScript" }, { scheme: "javascript:" }, { list: "/a; javascript:void 0" }]) {
    assert.match(captureErrors(() => Object.assign(self, change))[0].message, /Refused to bind "(protocol|values)"/);
  }
});

templateTest("a handler is called without, or with, the event", async ({ define, show }) => {
  const calls = [];
  class Buttons extends define(
    `<b (click)="note"></b><b $click$="note"></b><b (click)="note(1, $event.type)"></b><b (click)="e => note(e.type)"></b>` +
      `<b *_bindx.click="note, 2"></b><b (click)="[3].forEach(note)"></b>`,
  ) {
    note(...args) {
      assert.ok(this instanceof Buttons);
      calls.push(args.slice(0, 2).map((value) => value.type ?? value));
    }
  }
  for (const button of (await show(Buttons)).$$("b")) button.click();
  assert.deepEqual(calls, [[], ["click"], [1, "click"], ["click"], [2], [3, 0]]);
});

templateTest("a handler may assign, to bindings in every spelling", async ({ define, show }) => {
  class Assigns extends define(
    `<b (click)="a++; b_ += a; own = --a + 10; user.name ||= 'n'; user_.age_ = 3; plain = a++;">{a} {b} {own} {user.age}</b>`,
    { bindings: { a: "1", b: 1, user: { name: "", age: 0 } } },
  ) {
    own = binding(0);
    plain = 0;
  }
  const { self, $, text } = await show(Assigns);
  $("b").click();
  assert.deepEqual([text(), self.user.name, self.plain], ["2 3 11 3", "n", 1]);
});

templateTest("modifiers prevent, stop, filter and listen once", async ({ show }) => {
  const { self, $ } = await show(
    `<div (click)="log.push('outer')" (click.self)="log.push('self')"><form (submit.prevent)></form><b (click.stop.once)="log.push('b')"></b>
     <input (keydown.enter.once)="log.push('enter')" (keydown.ctrl.s.prevent)="log.push('save')" (keydown.up)="log.push('up')"></div>`,
    { bindings: { log: [] } },
  );
  assert.ok(fire($("form"), "submit").defaultPrevented);
  $("b").click(), $("b").click();
  for (
    const key of [{ key: "s" }, { key: "Enter", isComposing: true }, { key: "Enter" }, { key: "Enter" }, {
      key: "S",
      ctrlKey: true,
    }, { key: "ArrowUp" }]
  ) {
    fire($("input"), "keydown", key);
  }
  assert.deepEqual(self.log, ["b", "outer", "enter", "save", "up"]);
});

templateTest("listeners on the window and the document end with their element", async ({ show }) => {
  const { self } = await show(`<p *_if="on" (window:resize)="count++" (document:click)="count += 10"></p>`, {
    bindings: { on: true, count: 0 },
  });
  const poke = () => (fire(document.defaultView, "resize"), document.body.click());
  poke();
  self.on = false;
  poke();
  assert.equal(self.count, 11);
});

templateTest("listeners in rows run in order, see their own element, and can stop the event", async ({ show }) => {
  const { self, $$ } = await show(
    `<ul (click)="log.push('list')"><li *_for="n of [1, 2]" (click)="log.push($event.currentTarget.localName + n)">
       <a (click)="log.push('a'); n == 2 && $event.stopPropagation()" (click)="log.push('again')"><b></b></a></li></ul>`,
    { bindings: { log: [] } },
  );
  for (const inner of $$("b")) inner.click();
  assert.deepEqual(self.log, ["a", "again", "li1", "list", "a", "again"]);
});

templateTest(
  "a row's listener works outside the document, after a move, and before one added later",
  async ({ show }) => {
    const { self, host, $, $$ } = await show(
      `<ul><li *_for="n of [1, 2, 3]"><b (click)="log.push(n)"></b></li><li *_for="n of [4]" #last (click)="log.push(n)"></li></ul>`,
      { bindings: { log: [] } },
    );
    const [detached, moved] = $$("b");
    self.refs.last.addEventListener("click", () => self.log.push("later"));
    host.parentNode.appendChild(moved).click();
    $("ul").remove();
    detached.click();
    self.refs.last.click();
    assert.deepEqual(self.log, [2, 1, 4, "later"]);
  },
);

templateTest("#name is a variable, before and after its element, and one of refs", async ({ show }) => {
  const { self, text, $ } = await show(
    `{field.localName}<input #field>{late?.localName}<p *_if="on" #late></p><i *_for="n of [1, 2]" #row [id]="n">{row.localName}</i>`,
    { bindings: { on: false } },
  );
  assert.ok(self.refs.field === $("input") && self.refs.field._fmtvalue);
  self.on = true;
  assert.deepEqual([text(), self.refs.late.localName], ["inputpii", "p"]);
  self.on = false;
  assert.deepEqual([text(), self.refs.late], ["inputii", undefined]);
});

templateTest("*_method calls that supernode method, with arguments that stay live", async ({ define, show }) => {
  class Methods extends define(
    `<p *_attr.title="n, 'n' + n" *_fmt="n, { twice: n * 2 }" *class_="'a b'">{} {twice}</p><ul *_render="rows, n"><li>{n}</li></ul>`,
    { bindings: { n: 0 } },
  ) {
    rows(count) {
      builder.li(count + this.n);
    }
  }
  const { self, html } = await show(Methods);
  assert.equal(html(), '<p class="a b">0 0</p><ul><li>0</li></ul>');
  self.n = 2;
  assert.equal(html(), '<p class="a b" title="n2">2 4</p><ul><li>4</li></ul>');
});

templateTest("a custom directive is applied anew when an argument changes, and cleans up", async ({ show }) => {
  const log = [];
  const tooltip = (node, text, more) => {
    node._set("title", text + more);
    return () => log.push(`end ${text}`);
  };
  const { self, $ } = await show(`<p *tooltip="text_, '!'"></p>`, { bindings: { text: "a" }, directives: { tooltip } });
  self.text = "b";
  assert.equal($("p").getAttribute("title"), "b!");
  self.destroy();
  assert.deepEqual(log, ["end a", "end b"]);
});

templateTest("a directive on <template> stamps the content with variables of its own", async ({ show }) => {
  const mark = binding("!"), stamps = [];
  const times = (node, count) => {
    for (let turn = 1; turn <= count; turn++) stamps.push(node._stamp({ turn, mark }));
  };
  const { self, text } = await show(`<template *times="count"><b *_if="turn">{turn}{mark}</b>{count}</template>.`, {
    bindings: { count: 2, turn: "hidden" },
    directives: { times },
  });
  mark("?");
  assert.equal(text(), "1?22?2.");
  stamps[0].destroy();
  assert.equal(text(), "2?2.");
  self.count = 1;
  assert.equal(text(), "1?1.");
});

templateTest(
  "methods keep their this in what a directive stamps, however they are reached",
  async ({ show, define }) => {
    const once = (node, variables) => void node._stamp(variables);
    const bodies = [
      `<button (click)="pick"></button>`,
      `<button (click)="pick(1)"></button>`,
      `<button (click)="(pick)(1)"></button>`,
      `<button (click)="pick?.(1); absent?.()"></button>`,
      `<button (click)="[1].forEach(pick)"></button>`,
      `<button (click)="run(pick)"></button>`,
      `<button *_bindx.click="pick"></button>`,
      `<button *_for="n of [1]" (click)="pick(n)"></button>`,
      `<template *once="{ n: 1 }"><button (click)="pick(n)"></button></template>`,
      `<button (click)="chosen = Number(String(1))"></button>`,
    ];
    for (const body of bodies) {
      const template = `<template *once="{ run: (f) => f() }">${body}{doubled()}</template>`;
      class Picker extends define(template, { bindings: { chosen: 0, absent: null }, directives: { once } }) {
        pick(n = 1) {
          this.chosen = n;
        }
        doubled() {
          return this.chosen * 2;
        }
      }
      const { $, text } = await show(Picker);
      fire($("button"), "click");
      assert.equal(text(), "2", body);
    }
  },
);

templateTest("a directive's variable is set if it is a binding, and never the component's name", async ({ show }) => {
  const word = binding("a"), once = (node) => void node._stamp({ word, turn: 1 });
  const { self, $ } = await show(
    `<template *once><input *_fmtvalue="word"><b (click)="word += '!'"></b><i (click)="turn = 2"></i></template>`,
    { bindings: { word: "own", turn: 0 }, directives: { once } },
  );
  typeInto($("input"), "b");
  fire($("b"), "click");
  const errors = await captureErrors(() => fire($("i"), "click"));
  assert.deepEqual([word.value, $("input").value, self.word, self.turn], ["b!", "b!", "own", 0]);
  assert.match(
    errors.join("\n"),
    /^TypeError: .*The variable "turn" cannot be set. Have its directive give a binding.*$/,
  );
});

templateTest("a directive is left alone while its arguments stay equal", async ({ show }) => {
  let applied = 0;
  const { self } = await show(`<p *allowed="count > 0"></p>`, {
    bindings: { count: 1 },
    directives: { allowed: () => applied++ },
  });
  self.count = 2;
  assert.equal(applied, 1);
});

templateTest("*_bindx passes the row as it is when the event comes", async ({ show }) => {
  const { self, $ } = await show(`<b *_for="x of list" *_bindx.click="log.push, x, $index"></b>`, {
    bindings: { list: ["a", "b"], log: [] },
  });
  self.list = ["b"];
  $("b").click();
  assert.deepEqual(self.log, ["b", 0]);
});

templateTest("null takes a limit away, and a URL may mention javascript: after its start", async ({ show }) => {
  const { self, $ } = await show(
    `<input [maxLength]="limit"><a [href]="'/s?q=a; javascript:b'" [style]="'top: 1px !important'"></a>`,
    { bindings: { limit: 3 } },
  );
  self.limit = null;
  assert.deepEqual([
    $("input").hasAttribute("maxlength"),
    $("a").hasAttribute("href"),
    $("a").style.getPropertyValue("top"),
  ], [false, true, "1px"]);
});

templateTest("*_render ends a conditional that the template had below it", async ({ show }) => {
  const { self, html } = await show(`<ul *_render="() => null"><li *_if="on"></li></ul>`, { bindings: { on: false } });
  assert.deepEqual([captureErrors(() => self.on = true), html()], [[], "<ul></ul>"]);
});

templateTest("refs keeps a name for as long as any row has it", async ({ show }) => {
  const { self } = await show(`<b *_for="n of list" #row>{n}</b>`, { bindings: { list: [1, 2, 3] } });
  const seen = [[1, 2, 3], [1, 2], [2], []].map((list) => (self.list = list, self.refs.row?.textContent));
  assert.deepEqual(seen, ["3", "1", "2", undefined]);
});

templateTest("_render ends the references and the document's listeners that were below it", async ({ show }) => {
  const { self, text } = await show(`<p #area><b #inner (document:click)="clicks++"></b></p>{clicks} {!inner}`, {
    bindings: { clicks: 0 },
  });
  fire(document, "click");
  self.refs.area._render(() => {});
  fire(document, "click");
  assert.deepEqual([text(), Object.keys(self.refs)], ["1 true", ["area"]]);
});

templateTest(
  "after a method's dot an underscore is a hyphen, as in code, and in brackets it stays",
  async ({ show }) => {
    const { $ } = await show(
      `<p *_class.is_on="1" [class.a__b]="1" *_attr.aria_busy="1" *_style.font_size="'2px'"></p>`,
    );
    assert.deepEqual([...$("p").classList].sort(), ["a__b", "is-on"]);
    assert.deepEqual([$("p").getAttribute("aria-busy"), $("p").style.getPropertyValue("font-size")], ["true", "2px"]);
  },
);
