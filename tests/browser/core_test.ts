import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { browserTest } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";

const coreTest = (name, test) =>
  browserTest(name, async (tools) => {
    await tools.open(new URL("./fixtures/core.ts", import.meta.url), { csp: STRICT_CSP });
    await test(tools.page, tools);
  });

coreTest("the caret stays when the model upper-cases, or drops, what is typed in mid-word", async (page) => {
  await page.evaluate(async () => {
    await fixture.show(`<input *_fmtvalue="name">`, { bindings: { name: "ABEF" } });
    app.name_.subscribe((name) => app.name = name.toUpperCase().replace(/\d/g, ""));
  });
  await page.focus("input");
  for (const key of ["Home", "ArrowRight", "ArrowRight", "c", "1", "d"]) await page.keyboard.press(key);
  assert.deepEqual(await page.$eval("input", (input) => [input.value, input.selectionStart]), ["ABCDEF", 4]);
});

coreTest("an input method composes undisturbed, and the model gets the text at the end", async (page, { context }) => {
  await page.evaluate(() => fixture.show(`<input *_fmtvalue="name">`, { bindings: { name: "" } }));
  await page.focus("input");
  const session = await context.newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "ni", selectionStart: 2, selectionEnd: 2 });
  assert.equal(await page.evaluate(() => app.name), "");
  await page.evaluate(() => app.name = "other");
  assert.equal(await page.inputValue("input"), "ni");
  await session.send("Input.insertText", { text: "你" });
  assert.deepEqual([await page.evaluate(() => app.name), await page.inputValue("input")], ["你", "你"]);
});

coreTest("a number field keeps 2.0 and a lone minus, and is null when empty", async (page) => {
  await page.evaluate(() => fixture.show(`<input type="number" *_fmtvalue="n">`, { bindings: { n: 2.05 } }));
  const after = async (...keys) => {
    for (const key of keys) await page.press("input", key);
    return [await page.inputValue("input"), await page.evaluate(() => app.n)];
  };
  assert.deepEqual(await after("End", "Backspace"), ["2.0", 2]);
  assert.deepEqual(await after("Backspace", "Backspace", "Backspace"), ["", null]);
  assert.deepEqual(await after("-", "3"), ["-3", -3]);
});

coreTest("a slider shows its value when its limits come later than that", async (page) => {
  const shown = await page.evaluate(async () => {
    const limits = `type="range" [min]="min" [max]="max" [step]="step"`;
    const bindings = { level: 700, min: 0, max: 2000, step: 100 };
    await fixture.show(`<input *_fmtvalue="level" ${limits}><input [value]="level" ${limits}>`, { bindings });
    const inCode = fixture.html.input({ type: "range" })._fmtvalue(app.level_);
    document.body.append(inCode._set("min", app.min_)._set("max", app.max_)._attr("step", app.step_, app.step_));
    const read = () => [...document.querySelectorAll("input")].map(({ value }) => value).join();
    return [{}, { level: 3000, max: 5000 }, { level: -200, min: -500 }, { level: 25, step: 5 }].map((changes) => {
      Object.assign(app, changes);
      return read();
    });
  });
  assert.deepEqual(shown, ["700,700,700", "3000,3000,3000", "-200,-200,-200", "25,25,25"]);
});

coreTest("a select shows its value when options come by any way, and files and ranges are tied", async (page) => {
  await page.evaluate(async () => {
    await fixture.show(
      `<select *_fmtvalue="choice"></select><input type="file" *_fmtvalue="file"><input *_fmtvalue="level" type="range" [max]="500">`,
      { bindings: { choice: "b", file: null, level: 300 } },
    );
    document.querySelector("select").append(new Option("a"), new Option("b"));
  });
  await page.setInputFiles("[type=file]", { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("x") });
  assert.deepEqual([await page.inputValue("select"), await page.inputValue("[type=range]")], ["b", "300"]);
  assert.equal(await page.evaluate(() => app.file.name), "a.txt");
  await page.evaluate(() => app.file = null);
  assert.equal(await page.inputValue("[type=file]"), "");
});

coreTest("a form's reset button sets the models, unless it is prevented", async (page) => {
  await page.evaluate(() =>
    fixture.show(
      `<form (reset)="locked && $event.preventDefault()"><input value="first" *_fmtvalue="name"><button type="reset"></button>
        <input *_for="n of [1, 2]" type="checkbox" [value]="n" [attr.checked]="n == 2" *_fmtvalue="chosen"></form>`,
      { bindings: { name: "typed", chosen: [1], locked: true } },
    )
  );
  const afterReset = async () => {
    await page.click("button");
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    const shown = await page.$$eval("input", ([text, ...boxes]) => [text.value, boxes.map((box) => box.checked)]);
    return [await page.evaluate(() => [app.name, app.chosen]), shown];
  };
  assert.deepEqual(await afterReset(), [["typed", [1]], ["typed", [true, false]]]);
  await page.evaluate(() => app.locked = false);
  assert.deepEqual(await afterReset(), [["first", [2]], ["first", [false, true]]]);
});

coreTest("after reset(), a control has its first value, and a later assignment stands", async (page) => {
  const found = await page.evaluate(async () => {
    const mail = new fixture.FormControl("first");
    await fixture.show(
      `<form><input *_control="mail"><input type="number" *_fmtvalue="n">
        <select *_fmtvalue="pick"><option>a<option selected>b<option>c</select></form>`,
      { bindings: { mail, n: 1, pick: "c" } },
    );
    Object.assign(mail, { value: "typed", dirty: true });
    document.forms[0].reset();
    const atOnce = [mail.value, mail.dirty, app.n, app.pick];
    app.n = 1;
    await new Promise((resolve) => setTimeout(resolve));
    return [atOnce, app.n, [...document.forms[0].elements].map((field) => field.value)];
  });
  assert.deepEqual(found, [["first", false, null, "b"], 1, ["first", "1", "b"]]);
});

coreTest("a row in code stays while its field is being edited in place", async (page) => {
  await page.evaluate(() => {
    const { binding, html } = fixture, list = globalThis.list = binding([{ text: "" }]);
    const edit = (event, item) => (item.text = event.target.value, list([{ text: "new" }, ...list.value]));
    document.body.append(
      html.ul()._for(list, (item) => html.li(html.input({ value: item.text })._bind.input(edit, item))),
    );
  });
  await page.focus("input");
  await page.keyboard.type("ab");
  assert.deepEqual(await page.evaluate(() => list.value.map((item) => item.text)), ["new", "new", "ab"]);
});

coreTest(
  "the radio groups of two instances are independent, by keyboard too, and forms submit their names",
  async (page) => {
    await page.evaluate(() => {
      const Size = fixture.define(
        `<input *_for="n of [1, 2]" type="radio" name="size" [value]="n" *_fmtvalue="size">`,
        {
          selector: "my-size",
          bindings: { size: 1 },
        },
      );
      return fixture.show(`<my-size #a/><my-size #b/><form><my-size/></form>`, { uses: Size });
    });
    await page.locator("input").nth(2).press("ArrowDown");
    const checked = await page.$$eval("input", (buttons) => buttons.map((button) => Number(button.checked)).join(""));
    const state = await page.evaluate(
      () => [app.refs.a.size, app.refs.b.size, new FormData(document.forms[0]).get("size")],
    );
    assert.deepEqual([checked, state], ["100110", [1, 2, "1"]]);
  },
);

for (const hasMoveBefore of [true, false]) {
  coreTest(
    `a row keeps the focus when it moves up or down, ${hasMoveBefore ? "with" : "without"} moveBefore`,
    async (page) => {
      const focused = await page.evaluate(async (hasMoveBefore) => {
        if (!hasMoveBefore) delete Element.prototype.moveBefore;
        await fixture.show(`<p *_for="id of ids"><input [id]="id"></p>`, { bindings: { ids: [..."abcd"] } });
        document.getElementById("c").focus();
        return ["cabd", "abdc", "cbda", "bcda", "bdca"].map((
          order,
        ) => (app.ids = [...order], document.activeElement.id));
      }, hasMoveBefore);
      assert.equal(focused.join(""), "ccccc");
    },
  );
}

coreTest(
  "loops, conditionals, components and builders in SVG get their namespaces, and viewBox its case",
  async (page) => {
    const found = await page.evaluate(async () => {
      const Dot = fixture.define(`<ellipse rx="1"/>`, { selector: "my-dot" });
      await fixture.show(
        `<svg #picture [viewBox]="box" preserveAspectRatio="none"><circle *_for="r of [1]" [r]="r"/><template *_if="box"><a [href]="'#a'"><text>{box}</text></a></template>
       <g is="my-dot"/><foreignObject *_if="box"><p *_for="n of [1]"><svg><linearGradient *_if="n"/></svg></p></foreignObject></svg>`,
        { bindings: { box: "0 0 9 9" }, uses: Dot },
      );
      app.refs.picture._if(true, () => fixture.svg.rect({ width: 2 }));
      const names = [...app.refs.picture.querySelectorAll("*")].map((node) =>
        `${node.localName}:${node instanceof SVGElement}`
      );
      return [
        names.join(" "),
        app.refs.picture.viewBox.baseVal.width,
        document.querySelector("circle").r.baseVal.value,
      ];
    });
    const names =
      "circle:true a:true text:true g:true ellipse:true foreignObject:true p:false svg:true linearGradient:true rect:true";
    assert.deepEqual(found, [names, 9, 1]);
  },
);

coreTest("white space, tables and entities come out as the browser's own parser gives them", async (page, { open }) => {
  await open(new URL("./fixtures/core.ts", import.meta.url));
  const source =
    `<span>a</span>\n<span>{x}</span> &eacute; &lt <pre>\n\n {x}\n</pre><textarea>\n\n{x} &amp; <b></textarea>` +
    `<table><tr><td>{x}<td>b<tr><th>c</table><dl><dt>{x}<dd>d</dl><p>e<ul><li>{x}<li><p>f<li>g</ul><select><option>{x}<option>h</select>`;
  const [ours, theirs] = await page.evaluate(async (source) => {
    await fixture.show(source, { bindings: { x: "x" } });
    const plain = Object.assign(document.createElement("div"), { innerHTML: source.replaceAll("{x}", "x") });
    return [document.body.lastChild.innerHTML, plain.innerHTML];
  }, source);
  assert.equal(ours, theirs);
});

coreTest("styles reach what a component wrote, by template or code, and nothing else", async (page) => {
  const colors = await page.evaluate(async () => {
    const { define, html, mount, styleOf } = fixture;
    const Child = define(`<p id="inner"><slot/></p><i id="deep"></i>`, {
      selector: "my-child",
      stylesheet: ":host { order: 7 } b { order: 9 }",
    });
    class Parent
      extends define(`<p id="own" style="flex-grow: 2" (click)="add"></p><my-child><b id="projected"></b></my-child>`, {
        uses: Child,
        stylesheet: "p, b { order: 1 } :deep(i) { order: 2 } :global(body) { order: 3 }",
      }) {
      render(node) {
        html.p({ id: "coded" });
        node.select("#own")._if(true, () => html.b({ id: "later" }));
      }
      add() {
        document.body.append(html.p({ id: "handler" }));
      }
    }
    document.body.append(html.p({ id: "outside" }));
    await mount(Parent, document.body);
    document.getElementById("own").click();
    const selectors = "#own #coded #later #handler #projected #inner #outside #deep body my-child".split(" ");
    return [selectors.map((css) => styleOf(css, "order")).join(""), styleOf("#own", "flexGrow")];
  });
  assert.deepEqual(colors, ["1111100237", "2"]);
});

coreTest("two components each play their own keyframes, and styler and shadow roots work", async (page) => {
  const found = await page.evaluate(async () => {
    const sheet = (opacity) => `@keyframes pulse { from, to { opacity: ${opacity} } } p { animation: pulse 99s }`;
    const root = document.body.appendChild(document.createElement("div")).attachShadow({ mode: "open" });
    await fixture.show("<p></p>", { stylesheet: sheet(0.25) });
    await fixture.show("<p></p>", { stylesheet: sheet(0.5) });
    await fixture.mount(
      class extends fixture.define("<p></p>") {
        styler() {
          return sheet(0.75);
        }
      },
      root,
    );
    return [...document.querySelectorAll("p"), root.querySelector("p")].map((node) => getComputedStyle(node).opacity);
  });
  assert.deepEqual(found, ["0.25", "0.5", "0.75"]);
});

coreTest(
  "unsafeHtml works where Trusted Types are required, and a supernode input can still select its text",
  async (page) => {
    const found = await page.evaluate(async () => {
      const { html, show, unsafeHtml } = fixture;
      await show(`{body}<p [innerHTML]="body"></p>`, { bindings: { body: unsafeHtml("<b></b>") } });
      document.body.append(html.p(unsafeHtml("<b></b>")));
      const input = document.body.appendChild(html.input({ value: "abc" }));
      input.select();
      return [document.querySelectorAll("b").length, input.selectionEnd - input.selectionStart];
    });
    assert.deepEqual(found, [3, 3]);
  },
);

coreTest("after 1,000 list replacements the rows are collected, while their models live on", async (page) => {
  const left = await page.evaluate(async () => {
    const { Model, Subject, define, show, survivors } = fixture, references = [];
    class Item extends Model.with({ bindings: { label: "" } }) {}
    const items = globalThis.items = Array.from({ length: 1001 }, () => new Item()), feed = new Subject();
    class Cell extends define(`{item.label}{feed}{title}<input *_fmtvalue="item.label">`, {
      selector: "my-cell",
      bindings: { item: null },
    }) {
      render(node) {
        references.push(new WeakRef(this), new WeakRef(node), new WeakRef(this.item.label_.subscribe(() => node)));
      }
    }
    await show(
      `<p *_for="item of list" [class.on]="item === chosen" (window:resize)="item.label = ''"><my-cell [item]="item"/></p>`,
      {
        bindings: { list: [], title: "", chosen: null, feed },
        uses: Cell,
      },
    );
    for (let round = 0; round < 1000; round++) app.list = items.slice(round, round + 2);
    app.list = [];
    return [references.length, await survivors(references)];
  });
  assert.deepEqual(left, [3003, 0]);
});

coreTest(
  "after 1,000 rounds of mount and destroy everything is collected, while what it watched lives on",
  async (page) => {
    const left = await page.evaluate(async () => {
      const { binding, computed, define, html, mount, Service, survivors } = fixture, references = [];
      const shared = globalThis.shared = binding("a");
      class Watcher extends Service {
        watching = shared.subscribe(() => this);
      }
      class Page extends define(
        `<p *_if="upper">{upper}</p><input type="radio" name="r" *_fmtvalue="shared"><select *_fmtvalue="shared" (document:click)="upper.value"/>`,
        { services: { watcher: Watcher }, stylesheet: "p { top: 0 }" },
      ) {
        shared = shared;
        upper = computed(() => shared.value.toUpperCase() + this.constructor.name);
        render(node) {
          html.ul()._for(shared, (letter) => html.li(letter, shared));
          references.push(new WeakRef(this), new WeakRef(this.watcher), new WeakRef(node));
        }
      }
      for (let round = 0; round < 1000; round++) (await mount(Page, document.body)).destroy();
      return [references.length, await survivors(references)];
    });
    assert.deepEqual(left, [3000, 0]);
  },
);

coreTest("the limit on nesting comes before the end of the browser's stack", async (page) => {
  const messages = await page.evaluate(async () => {
    const { define, html, mount } = fixture, messages = [];
    const endless = () => html.li()._for([1, 2], endless);
    const InCode = class extends define("") {
      render = endless;
    };
    const InTemplate = define(`${'<b *_for="n of [1, 2]">'.repeat(20)}<my-self/>`, { selector: "my-self" });
    for (const Endless of [InCode, InTemplate]) {
      Endless.prototype.onError = (error) => messages.push(error.message);
      await mount(Endless, document.body);
    }
    return messages;
  });
  assert.deepEqual(messages.map((message) => /nest over 300 deep/.test(message)), [true, true]);
});
