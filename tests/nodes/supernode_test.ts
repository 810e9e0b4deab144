import assert from "node:assert/strict";
import { binding, Component, html, Observable, Subject, svg } from "../../mod.ts";
import { markup, stageTest } from "../support/templates.ts";

/** A component that is only this `render`. */
const coded = (render, options = {}) =>
  class Coded extends Component.with(options) {
    render(node) {
      render.call(this, node);
    }
  };

Deno.test("a builder takes attributes, text, observables, nodes and a function, in any order", () => {
  const name = binding("a"), loose = html.i("i");
  const list = html.ul("<1>", () => html.li(name, 2, null), { Class: "x", title: name, hidden: false }, [loose, "{}"]);
  name("b");
  assert.equal(list.outerHTML, '<ul class="x" title="b">&lt;1&gt;<li>b2</li><i>i</i>{}</ul>');
  assert.deepEqual([html._tag("<my-tag>").localName, html.txt().localName], ["my-tag", "txt"]);
  assert.equal(svg.circle({ r: 2 }).getAttribute("r"), "2");
});

Deno.test("supernodes are real elements, and other elements get no methods", () => {
  assert.ok(html.div() instanceof Element);
  assert.equal(document.createElement("div")._fmt, undefined);
});

Deno.test("_fmt fills fields across the element's own text, and leaves children and bound text alone", () => {
  const count = binding(1), feed = new Subject();
  const line = html.p("{} {{of}} ", html.b("{}"), " {:.1f} {name!r} ", binding("{0}"));
  assert.ok(line._fmt(count, 2, { name: feed }) === line);
  count(3), feed.next("{x}");
  assert.equal(line.innerHTML, "3 {of} <b>{}</b> 2.0 '{x}' {0}");
  assert.throws(() => html.p("none")._fmt(1), /found no field/);
});

Deno.test("_attr, _style, _class and _display follow their triggers, in both spellings", () => {
  const on = binding(false), color = binding("red");
  const node = html.p()._attr("open", on)._attr.aria_label(on, color, "off")._style.color(on, color)._class.is_on(on)
    ._display(on, "flex");
  const state = () => [
    node.getAttribute("open"),
    node.getAttribute("aria-label"),
    node.style.color,
    node.className,
    node.style.display,
  ];
  assert.deepEqual(state(), [null, "off", "", "", "none"]);
  on(true), color("blue");
  assert.deepEqual(state(), ["true", "blue", "blue", "is-on", "flex"]);
  on(false);
  assert.deepEqual(state(), [null, "off", "", "", "none"]);
});

Deno.test("_displayToggle, class_, classless_ and _set change the node", () => {
  const node = html.p().class_("a", "b")._set("attr.role", "note")._displayToggle();
  node.class_.c_d.e;
  assert.ok(node.classless_.a("e") === node);
  assert.deepEqual([node.className, node.getAttribute("role"), node.style.display], ["b c-d", "note", "none"]);
  assert.deepEqual([node._displayToggle().style.display, node._displayToggle(true).style.display], ["", ""]);
});

stageTest("_bind passes the event and _bindx does not, and a method keeps its this", async ({ show }) => {
  const calls = [];
  function note(...args) {
    calls.push([this.constructor.name, ...args.map((value) => value.type ?? value)]);
  }
  const { $ } = await show(coded(() => html.b()._bind("click", note, 1)._bind.click(note)._bindx.click(note, 2)));
  $("b").click();
  assert.deepEqual(calls, [["Coded", "click", 1], ["Coded", "click"], ["Coded", 2]]);
  assert.throws(() => html.b()._bind("click", undefined), /needs a function/);
});

stageTest("select finds supernodes, and says what it did not find", async ({ show }) => {
  let node;
  await show(coded((given) => node = given, { htmlsheet: "<p>a</p><p>b</p>" }));
  assert.deepEqual(node.selectAll("p").map((found) => found.class_("x").textContent), ["a", "b"]);
  assert.throws(() => node.select("ul"), /select\("ul"\) found nothing in <coded-component>/);
});

stageTest("_render ends what was below, the template's parts too, and waits for a first value", async ({ show }) => {
  const name = binding("a"), count = new Subject(), log = [];
  class MyChild extends Component {
    destroyed() {
      log.push("child destroyed");
    }
  }
  const { html: shown } = await show(coded((node) =>
    node.select("ul")._render(
      (total, suffix) => {
        html.li(name, total, suffix);
        name.subscribe((value) => log.push(value + total));
      },
      count,
      "!",
    ), { htmlsheet: "<ul><li><my-child/></li></ul>", uses: MyChild }));
  assert.equal(shown(), "<ul></ul>");
  count.next(1), count.next(2), name("b");
  assert.deepEqual([shown(), log], ["<ul><li>b2!</li></ul>", ["child destroyed", "a1", "a2", "b2"]]);
});

stageTest("a subscription ends with its node, whenever it was made", async ({ show }) => {
  const title = binding("a");
  const { self } = await show(`<p *_if="on" #line></p>`, { bindings: { on: true } });
  const line = self.refs.line._set("title", title);
  self.on = false;
  title("b");
  assert.equal(line.getAttribute("title"), "a");
});

Deno.test("_if writes one branch after what the element holds", () => {
  const count = binding(0), node = html.p("n: ")._if(count, () => (html.b(count), html.i()), () => html.u());
  assert.equal(markup(node), "n: <u></u>");
  count(1), count(2);
  assert.equal(markup(node), "n: <b>2</b><i></i>");
});

Deno.test("_for keeps the nodes of its rows, and gives each a live index", () => {
  const list = binding(["a", "b", ""]), node = html.ul()._for(list, (item, index) => item && html.li(item, index));
  const [first] = node.children;
  list(["", "b", "c", "a"]);
  assert.ok(node.textContent === "b1c2a3" && node.children[2] === first);
});

Deno.test("_for with a key never shows an outdated item", () => {
  const list = binding([{ id: 1, text: "a" }, { id: 2, text: "b" }]), key = (item) => item.id;
  const plain = html.ul()._for(list, (item) => html.li(item.text), { key });
  const following = html.ul()._for(list, (_item, _index, current) => html.li(current.text_), { key });
  const before = [...plain.children, ...following.children];
  list([{ id: 2, text: "b" }, { id: 1, text: "A" }]);
  assert.deepEqual([plain.textContent, following.textContent], ["bA", "bA"]);
  assert.deepEqual([...plain.children, ...following.children].map((node) => before.indexOf(node)), [1, -1, 3, 2]);
});

Deno.test("the members of a class or style object may be observables", () => {
  const on = binding(false), top = binding("1px"), node = html.p({ class: { on }, style: { top } });
  assert.equal(node.className, "");
  on(true), top("2px");
  assert.deepEqual([node.className, node.style.top], ["on", "2px"]);
});

stageTest("after an await the host still works for its own component", async ({ show }) => {
  const list = binding([1]), seen = [];
  let node;
  const { self } = await show(coded((given) => node = given));
  node._for(list, function (item) {
    seen.push([this === self, item]);
  });
  self.destroy();
  list([2]);
  assert.deepEqual(seen, [[true, 1]]);
});

stageTest("a child that a handler makes has its ancestors, and ends with them", async ({ show }) => {
  const log = [];
  class MyChild extends Component {
    destroyed() {
      log.push(this.name);
    }
  }
  const { self, $ } = await show(
    coded(() => html.b()._bindx.click(() => html.p(() => new MyChild())), { bindings: { name: "parent" } }),
  );
  $("b").click();
  self.destroy();
  assert.deepEqual(log, ["parent"]);
});

Deno.test("_for writes a row anew when its plain item has changed in place, with or without a key", () => {
  const list = binding([{ id: 1, text: "a" }, { id: 2, text: "b" }]), row = (item) => html.li(item.text);
  const lists = [html.ul()._for(list, row), html.ul()._for(list, row, { key: (item) => item.id })];
  const kept = lists.map((node) => node.lastElementChild);
  list.value[0].text = "A";
  list(list.value);
  assert.deepEqual(lists.map((node) => node.textContent), ["Ab", "Ab"]);
  assert.ok(lists.every((node, index) => node.lastElementChild === kept[index]));
});

Deno.test("an element that is shown again gets its own display back", () => {
  const node = html.p({ style: "display: flex" });
  assert.equal(node._displayToggle()._displayToggle().style.display, "flex");
  assert.equal(node._displayToggle(false)._display(true).style.display, "flex");
});

stageTest("what a subscriber builds later is its own component's, whoever is rendering then", async ({ show }) => {
  const news = new Subject(), made = [];
  const listener = await show(coded(() => {
    Observable.of("a", "b").subscribe((text) => html.i(text));
    news.subscribe((text) => made.push(html.b(text)));
  }, { stylesheet: "b { top: 0 }" }));
  const ownerless = news.subscribe((text) => html.u(text));
  const sender = await show(coded(() => (news.next("x"), html.p()), { stylesheet: "p { top: 0 }" }));
  ownerless.unsubscribe();
  assert.deepEqual([listener.html(), sender.html()], ["<i>a</i><i>b</i>", "<p></p>"]);
  assert.deepEqual(made[0].getAttributeNames(), listener.$("i").getAttributeNames());
});

stageTest("what a handler starts on its own host ends with its component", async ({ show }) => {
  const title = binding("a");
  const Child = coded((node) => html.b()._bindx.click(() => node._set("title", title)), { selector: "my-child" });
  const { self, $ } = await show("<my-child #child/>", { uses: Child });
  const host = $("my-child");
  $("b").click();
  self.refs.child.destroy();
  title("b");
  assert.equal(host.getAttribute("title"), "a");
});

for (const way of ["handler", "subscriber"]) {
  stageTest(`what a ${way} builds outlasts its row, and ends with the component`, async ({ define, show }) => {
    const left = binding(5), done = new Subject(), clicks = [];
    let notice;
    class Rows extends define(`<b *_for="row of rows" (click)="remove"></b>`, { bindings: { rows: [1] } }) {
      remove() {
        if (way === "handler") this.notify();
        else done.subscribe(() => this.notify());
      }
      notify() {
        this.rows = [];
        notice = html.p(left)._bindx.click(() => clicks.push(left.value));
      }
    }
    const { self, $ } = await show(Rows);
    $("b").click();
    done.next();
    left(4), notice.click();
    self.destroy();
    left(3), notice.click();
    assert.deepEqual([notice.textContent, clicks], ["4", [4]]);
  });
}

stageTest("what a handler builds after ending its own component still works", async ({ show }) => {
  const left = binding(5);
  let notice;
  const { $ } = await show(coded(function () {
    html.b()._bindx.click(() => (this.destroy(), notice = html.p(left)));
  }));
  $("b").click();
  left(4);
  assert.equal(notice.textContent, "4");
});

stageTest("what a subscriber subscribes to during render ends with the component too", async ({ show }) => {
  const inner = binding(1), seen = [];
  const { self } = await show(coded(() => binding(0).subscribe(() => inner.subscribe((value) => seen.push(value)))));
  inner(2), self.destroy(), inner(3);
  assert.deepEqual(seen, [1, 2]);
});

Deno.test("a misspelt option of _for, or method of html, is an error with the right name", () => {
  assert.throws(() => html.ul()._for([], () => {}, { keys: String }), /unknown option "keys". Did you mean "key"/);
  assert.throws(() => html._tagout("my-tag"), /_tagout is no tag.* _tag\(/);
});

Deno.test("_fmt shows its first argument in an element that is empty", () => {
  const name = binding("Ash");
  const nodes = [
    html.txt()._fmt(name),
    html.p(" \n")._fmt(name, 2),
    html.p()._fmt(1)._fmt(name),
    svg.text()._fmt(name),
  ];
  name("{Ember}");
  assert.deepEqual(nodes.map((node) => node.textContent), Array(4).fill("{Ember}"));
  for (const node of [html.input(), html.p(html.b()), html.p(binding(""), "")]) {
    assert.throws(() => node._fmt(name), /found no field/);
  }
  assert.throws(() => html.p()._fmt({ name }), /found no field/);
});

Deno.test("_display refuses an object of keywords, and gives the right form", () => {
  assert.throws(() => html.p()._display(true, { show: "flex" }), /Write _display\(trigger, "flex", "none"\)/);
  assert.throws(() => html.p()._display(true, { hide: "contents" }), /Write _display\(trigger, "", "contents"\)/);
});
