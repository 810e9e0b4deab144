import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";

const pageTest = (name, test) =>
  browserTest(name, async (tools) => {
    await tools.open(new URL("./fixtures/core.ts", import.meta.url), { csp: STRICT_CSP });
    await test(tools.page);
  });

pageTest("every kind of text and block goes on after others have changed the text nodes", async (page) => {
  const { wrong, tried } = await page.evaluate(async () => {
    const { define, html, mount, unsafeHtml } = fixture;
    const textsIn = (root) => {
      const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT), found = [];
      while (walker.nextNode()) found.push(walker.currentNode);
      return found.filter((text) => text.data);
    };
    const holding = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });
    const hands = {
      normalize: (root) => root.normalize(),
      "a translator's elements": (root) => {
        root.normalize();
        for (const text of textsIn(root)) text.replaceWith(holding("font", text.data.toUpperCase()));
      },
      "a translator's text nodes": (root) => textsIn(root).forEach((text) => text.replaceWith(text.data.toUpperCase())),
      "a change in place": (root) => textsIn(root).forEach((text) => text.data = text.data.toUpperCase()),
      "a highlighter": (root) => {
        for (const text of textsIn(root).filter(({ length }) => length > 1)) {
          const rest = text.splitText(1);
          rest.replaceWith(holding("mark", rest.data));
        }
      },
    };
    const Card = define("[<slot/>]", { selector: "my-card" });
    const views = [
      "<p>{a + b}</p>",
      "<p>{a}</p>",
      "<p>{a} and {b}!</p>",
      "<p>to {a}<b>x</b>{b} too<br>{a:>4}</p>",
      "top {a} <i>x</i> {b} end",
      `<p>one <b *_if="a">{a}</b> two {b}<i *_for="x of [...a]">{x}</i> three</p>`,
      `<template *_if="a">so <b>x</b> {b} <i>y</i> far</template><template *_else>none</template>`,
      `<template *_for="x of [...a, ...b]">{x}, </template>`,
      `<my-card *_if="b">for {a}</my-card>`,
      `<my-card><template *_if="a">plain</template></my-card>`,
      "<p>{rich(a)}</p>",
      "<p>so {rich(a)}{b} and {rich(b)}</p>",
      `<p i18n>For {a} <b>and</b> {b}</p>`,
      (self) => html.p(self.a_),
      (self) => html.p("to ", self.a_, " and ", [self.b_, "!"]),
      (self) => html.p("to {} and {}")._fmt(self.a_, self.b_),
      (self) => html.txt()._fmt(self.a_),
      (self) => html.p(self.b_)._if(self.a_, () => (html.b("x"), html.i("y"))),
      (self) => html._tag("my-card", "for ", self.a_, "!"),
    ];
    const steps = [["", "bb"], ["ant", ""], ["ax", "bee"], ["", ""], ["add", "by"]];
    const wrong = [];
    let tried = 0;
    for (const view of views) {
      class Shown extends define(view.call ? "" : view, { uses: Card, bindings: { a: "aa", b: "be" } }) {
        rich = (text) => text && unsafeHtml(`${text}<u>${text}</u>${text}`);
        render() {
          if (view.call) view(this);
        }
      }
      for (const [name, touch] of Object.entries(hands)) {
        const [touched, spared] = [holding("div", ""), holding("div", "")];
        document.body.append(touched, spared);
        const both = [await mount(Shown, touched), await mount(Shown, spared)];
        for (const [a, b] of steps) {
          touch(touched);
          for (const self of both) Object.assign(self, { a, b });
          const [got, want] = [touched, spared].map(({ textContent }) => textContent.toLowerCase());
          if (got !== want) wrong.push(`${view} after ${name}: "${got}", not "${want}"`);
          tried++;
        }
        for (const self of both) self.destroy();
      }
    }
    return { wrong, tried };
  });
  assert.deepEqual([wrong, tried], [[], 475]);
});

pageTest("putting text back spares what code has added or moved, and what _render has replaced", async (page) => {
  const texts = await page.evaluate(async () => {
    const { html, show } = fixture, $ = (css) => document.querySelector(css);
    await show(
      `<h1 #head>{n + 0}</h1><h2>{n}!</h2><h3>a <dialog>d</dialog> {n} <q>q</q> b <s>s</s></h3>
      <h4 #sole>{n + 0}</h4><h5 #mixed>a {n}</h5>`,
      { bindings: { n: 1 } },
    );
    app.refs.head.prepend(document.createElement("i"));
    $("h2").append(Object.assign(document.createElement("button"), { textContent: "mine" }));
    document.body.append($("dialog"), $("q"));
    document.body.normalize();
    $("h1").lastChild.replaceWith(Object.assign(document.createElement("font"), { textContent: "one" }));
    for (const node of [app.refs.sole, app.refs.mixed]) node._render(() => html.b("new"));
    app.n = 2;
    return ["h1", "h2", "h4", "h5"].map((css) => $(css).innerHTML).concat(
      $("h3 s").textContent,
      /2/.test($("h3").textContent),
    );
  });
  assert.deepEqual(texts, ["<i></i>2", "2!<button>mine</button>", "<b>new</b>", "<b>new</b>", "s", true]);
});

pageTest("lists follow their models after a drag library has moved a row, within or between them", async (page) => {
  const wrong = await page.evaluate(async () => {
    await fixture.show(`<ul *_for="name of ['left', 'right']">\n<li *_for="x of lists[name]">{x}</li>\n</ul>`, {
      bindings: { lists: { left: [..."abcd"], right: [..."ef"] } },
    });
    let seed = 1;
    const random = (limit) => (seed = seed * 48271 % 2147483647) % limit;
    const elements = document.querySelectorAll("ul"), wrong = [];
    for (let turn = 0; turn < 400; turn++) {
      const lists = [[...app.lists.left], [...app.lists.right]], from = random(2), to = random(2);
      if (!lists[from].length) continue;
      const index = random(lists[from].length), row = elements[from].children[index];
      const [item] = lists[from].splice(index, 1), place = random(lists[to].length + 1);
      lists[to].splice(place, 0, item);
      row.remove();
      elements[to].insertBefore(row, elements[to].children[place] ?? null);
      if (turn % 50 === 49) lists[1].push(...lists[0].splice(0));
      app.lists = { left: lists[0], right: lists[1] };
      const [got, want] = [[...elements].map((list) => list.textContent.trim()), lists.map((list) => list.join(""))];
      if (`${got}`.replace(/\s/g, "") !== `${want}`) wrong.push(`${turn}: ${got}, not ${want}`);
    }
    return wrong;
  });
  assert.deepEqual(wrong, []);
});

pageTest("a form whose fields hide all its members works, in a page that hides all the document's", async (page) => {
  const seen = await page.evaluate(async () => {
    const { define, html, mount, unsafeHtml } = fixture;
    const membersOf = (object) =>
      object === Object.prototype
        ? []
        : [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))];
    const names = [...membersOf(HTMLFormElement.prototype), "_display", "_fmt", "_render", "select"];
    const fields = names.map((name) => `<input type="hidden" name="${name}">`).join("");
    const Card = define("<slot/>", { selector: "my-card" });
    class Shown extends define(
      `<form *_for="x of rows" [class.on]="on" [style.order]="n" [title]="x" (click)="n++" (keyup.a)="n++">${fields}<b>{x}</b></form>
      <template *_if="on"><form #form *_display="on" *_attr.lang="on, 'en'">${fields}{n} {rich}<i *_for="x of rows">{x}</i></form>.</template>
      <my-card (window:resize)="n++"><form *_if="on">${fields}<u *_if="n">u</u></form></my-card><img *_if="on">`,
      { uses: Card, stylesheet: "b { order: 1 }", bindings: { rows: ["a", "b", "c", "d"], on: true, n: 0, rich: "" } },
    ) {
      render() {
        html.div()._for(this.rows_, (x) => {
          const form = html.form({ id: x })._class("on", this.on_)._bindx("click", () => this.n++)._if(
            this.on_,
            () => html.s(x),
          );
          form.append(...names.map((name) => html.input({ name, type: "hidden" })));
        });
        html._tag("my-card", () => html.form(names.map((name) => html.input({ name })), "=", this.n_));
      }
    }
    const stage = document.body.appendChild(document.createElement("div")), images = document.createElement("div");
    for (const name of membersOf(HTMLDocument.prototype)) images.append(Object.assign(new Image(), { name }));
    stage.before(images);
    try {
      const self = await mount(Shown, stage), seen = [];
      const note = () => seen.push(stage.textContent.replace(/\s+/g, " "));
      note();
      stage.querySelector("b").click(), stage.querySelector("s").click();
      Object.assign(self, { rows: ["d", "b", "c", "a", "e"], rich: unsafeHtml(`<form>${fields}r</form>`) });
      note();
      stage.normalize();
      Object.assign(self, { rows: ["e", "d"], rich: "t", n: 5 });
      note();
      Object.assign(self, { rows: [], on: false });
      note();
      self.destroy();
      return [...seen, stage.innerHTML];
    } finally {
      images.remove();
    }
  });
  assert.deepEqual(seen, ["abcd 0 abcd. abcd=0", "dbcae 2 rdbcae. udbcae=2", "ed 5 ted. ued=5", " =5", ""]);
});

pageTest("elements get the namespace that the HTML parser gives them, however they come", async (page) => {
  const wrong = await page.evaluate(async () => {
    const { define, html, mount, unsafeHtml } = fixture;
    const places = [
      "div",
      "svg",
      "svg g",
      "svg foreignObject",
      "svg desc",
      "svg title",
      "math",
      "math mrow",
      ...["mi", "mo", "mn", "ms", "mtext"].map((tag) => `math ${tag}`),
      "math annotation-xml",
      "math annotation-xml|text/html",
      "math annotation-xml|APPLICATION/XHTML+XML",
      "math mtext svg",
      "svg foreignObject math",
    ].map((path) => path.split(" ").map((step) => step.split("|")));
    const wrong = [];
    for (const place of places) {
      const open = (is = "") =>
        place.map(([tag, encoding], at) =>
          `<${tag}${encoding ? ` encoding="${encoding}"` : ""}${at === place.length - 1 ? is : ""}>`
        ).join("");
      const content = `<a id="x"><label id="y"></label></a>`;
      const oracle = (await mount(
        define("<div #in [innerHTML]='text'></div>", { bindings: { text: unsafeHtml(open() + content) } }),
        document.body,
      )).refs.in;
      const namespaces = (root) => ["#x", "#y"].map((id) => root.querySelector(id)?.namespaceURI).join();
      const build = (depth, inside) => {
        const [tag, encoding] = place[depth];
        html._tag(tag, { encoding }, (node) => depth + 1 < place.length ? build(depth + 1, inside) : inside(node));
      };
      const built = () => html.a({ id: "x" }, () => html.label({ id: "y" }));
      const uses = [
        define(`${open()}<slot/>`, { selector: "my-frame" }),
        define(`<template *_if="true">${content}</template>`, { selector: "my-part" }),
      ];
      const ways = {
        conditional: `${open()}<a id="x" *_if="true"><label id="y" *_if="true"/></a>`,
        loop: `${open()}<template *_for="x of [1]"> <template *_if="x">${content}</template></template>`,
        directive: `${open()}<template *once>${content}</template>`,
        "slot's fallback": `${open()}<slot>${content}</slot>`,
        "slot's content": `<my-frame>${content}</my-frame>`,
        host: open(` is="my-part"`),
        markup: `${open()}{(markup)}`,
        "markup in a block": `${open()}<template *_if="true">{markup}</template>`,
        builder: () => build(0, built),
        "builder in _if": () => build(0, (node) => node._if(true, built)),
        "builder in _for": () => build(0, (node) => node._for([1], built)),
        "builder in _render": () => build(0, (node) => node._render(built)),
      };
      for (const [name, way] of Object.entries(ways)) {
        const stage = document.body.appendChild(document.createElement("div"));
        class Shown extends define(way.call ? "" : way, { uses, directives: { once: (node) => void node._stamp() } }) {
          markup = unsafeHtml(content);
          render() {
            if (way.call) way();
          }
        }
        await mount(Shown, stage);
        if (namespaces(stage) !== namespaces(oracle)) wrong.push(`${name} in ${open()}: ${namespaces(stage)}`);
      }
    }
    return wrong;
  });
  assert.deepEqual(wrong, []);
});

pageTest(
  "SVG and MathML in a template read as in a page: CDATA, tags that end them, and mixed blocks",
  async (page) => {
    const pairs = await page.evaluate(async () => {
      const { define, html, mount, unsafeHtml } = fixture;
      const describe = (root) =>
        [...root.querySelectorAll("*")].map((node) =>
          `${node.constructor.name} in ${
            node.parentNode.localName === root.localName ? "root" : node.parentNode.localName
          }: ${node.textContent}`
        );
      const Frame = define("<svg><slot/></svg>", { selector: "my-frame" });
      const pairs = [];
      for (
        const [source, same = source] of [
          [`<svg><text>a<![CDATA[ <b> &amp; {x} ]] > ]]>b</text><desc><![CDATA[<i>]]></desc></svg>`],
          [`<math><mi><![CDATA[x<y]]></mi><mtext><b><![CDATA[gone]]></b><mglyph/></mtext></math>`],
          [`<svg><g><p *_if="true">out</p></g></svg><a>z</a>`, `<svg><g><p>out</p></g></svg><a>z</a>`],
          [`<svg><template *_if="true"><svg/><circle/></template></svg>`, `<svg><svg/><circle/></svg>`],
          [
            `<math><annotation-xml><svg *_if="true"><a/></svg></annotation-xml></math>`,
            `<math><annotation-xml><svg><a/></svg></annotation-xml></math>`,
          ],
          [
            `<p><math><mtext><div *_if="true">d</div></mtext></math></p>`,
            `<p><math><mtext><div>d</div></mtext></math></p>`,
          ],
          [
            `<my-frame><circle [r]="2"/><linearGradient><stop/></linearGradient></my-frame>`,
            `<my-frame><svg><circle/><linearGradient><stop/></linearGradient></svg></my-frame>`,
          ],
        ]
      ) {
        const self = await mount(
          define(`<main #ours>${source}</main><main #theirs [innerHTML]="same"></main>`, {
            uses: Frame,
            bindings: { same: unsafeHtml(same) },
          }),
          document.body,
        );
        pairs.push([describe(self.refs.ours), describe(self.refs.theirs)]);
      }
      const formula = html._tag("math", html._tag("mfrac", html._tag("mi", "x"), html._tag("mtext", html.b("y"))));
      return [...pairs, [[...formula.querySelectorAll("*")].map((node) => node instanceof MathMLElement), [
        true,
        true,
        true,
        false,
      ]]];
    });
    for (const [ours, theirs] of pairs) assert.deepEqual(ours, theirs);
  },
);
