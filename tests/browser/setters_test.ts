import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";

const FIXTURE = new URL("./fixtures/setters.ts", import.meta.url);

const setterTest = (name, test, options = { csp: STRICT_CSP }) =>
  browserTest(name, async ({ page, open }) => {
    await open(FIXTURE, options);
    await test(page);
  });

setterTest(
  "each attribute that the browser reflects is set, changed and removed, under both its names",
  async (page) => {
    const { faults, count } = await page.evaluate(async () => {
      customElements.define("x-any", class extends HTMLElement {});
      const tags =
        "span x-any a area blockquote button canvas col data del details dialog fieldset form iframe img input " +
        "label li link map meta meter ol optgroup option output progress select source table td textarea time track video";
      const spelled = /^(aria-.*|contenteditable|draggable|spellcheck|writingsuggestions)$/;
      const faults = [];
      let count = 0;
      for (const tag of tags.split(" ")) {
        for (const { name, attribute, values, written } of fixture.reflectedBy(tag)) {
          const off = spelled.test(attribute) ? "false" : { translate: "no", autocorrect: "off" }[attribute];
          const wanted = ["", ...written, "", written[0], off ? `${attribute}=${off}` : "", ""];
          const hasOwnMeaning = /^(default[A-Z]|class)/.test(name);
          for (const bound of new Set([name, hasOwnMeaning ? name : attribute])) {
            const sequence = [null, ...values, null, values[0], false, undefined];
            const seen = await fixture.inThreeWays(tag, bound, sequence, fixture.attributesOf);
            count++;
            if (seen.some((three, step) => three.some((one) => one !== wanted[step]))) {
              faults.push(`<${tag} [${bound}]>: ${JSON.stringify(seen)}`);
            }
          }
        }
      }
      return { faults, count };
    });
    assert.deepEqual(faults, []);
    assert.ok(count > 500, `Only ${count} names were tried.`);
  },
  {},
);

setterTest("keywords, states and foreign names reach their places", async (page) => {
  // Each row: tag, name, what to read (an attribute, or a property after a dot), then pairs of a value and its result.
  const rows = [
    ["p", "hidden", "hidden", "until-found", "until-found", true, "", "", null, "text", "", 0, null],
    ["p", "translate", "translate", "no", "no", "yes", "yes", false, "no", 1, "yes", null, null],
    ["p", "spellcheck", "spellcheck", "false", "false", 0, "false", "true", "true"],
    ["p", "draggable", "draggable", "auto", "auto", "id-7", "true", "false", "false"],
    ["input", "autocorrect", "autocorrect", "off", "off", "on", "on"],
    ["p", "contentEditable", "contenteditable", "plaintext-only", "plaintext-only", true, "true", "", ""],
    ["p", "popover", "popover", "manual", "manual", true, "", false, null],
    ["a", "download", "download", "a.txt", "a.txt", true, ""],
    ["img", "crossOrigin", "crossorigin", "use-credentials", "use-credentials", false, null],
    ["div", "tabIndex", "tabindex", -1, "-1", 0, "0"],
    ["input", "readonly", ".readOnly", 1, true, 0, false],
    ["input", "indeterminate", ".indeterminate", true, true, null, false],
    ["output", "value", ".textContent", 3, "3", null, ""],
    ["progress", "value", ".position", 0.5, 0.5, null, -1],
    ["p", "textContent", ".innerHTML", "<b>", "&lt;b&gt;", null, ""],
    ["p", "attr.style", "style", "top: 1px", "top: 1px;", null, null],
    ["p", "style.webkitLineClamp", "style", 2, "-webkit-line-clamp: 2;"],
    ["svg:symbol", "viewbox", "viewBox", "0 0 1 1", "0 0 1 1", null, null, [0, 0, 2, 2], "0,0,2,2"],
    ["svg:symbol", "viewBox", "viewBox", [0, 0, 2, 2], "0,0,2,2", false, null],
    ["svg:symbol", "attr.preserveaspectratio", "preserveAspectRatio", "none", "none"],
    ["svg:g", "className", "class", "a", "a", null, null],
    ["svg:g", "tabIndex", "tabindex", 0, "0", null, null],
    ["svg:g", "focusable", "focusable", false, "false", true, "true"],
  ];
  const faults = await page.evaluate(async (rows) => {
    const faults = [];
    for (const [tag, name, member, ...pairs] of rows) {
      const read = (element) => member[0] === "." ? element[member.slice(1)] : element.getAttribute(member);
      const values = pairs.filter((_, index) => index % 2 === 0);
      const seen = await fixture.inThreeWays(tag.replace("svg:", ""), name, values, read, tag.startsWith("svg:"));
      if (seen.some((three, step) => three.some((one) => one !== pairs[2 * step + 1]))) faults.push([tag, name, seen]);
    }
    return faults;
  }, rows);
  assert.deepEqual(faults, []);
});

setterTest("null clears a property that holds an object", async (page) => {
  const seen = await page.evaluate(async () => {
    await fixture.show(
      `<input type="date" [valueAsDate]="day"><input type="number" [valueAsNumber]="day?.getTime()">
       <video [srcObject]="stream"></video><button [popoverTargetElement]="target"></button>`,
      { bindings: { day: null, stream: null, target: null } },
    );
    const [date, number, video, button] = document.querySelectorAll("input, video, button");
    const read = () => [date.value, number.value, !!video.srcObject, !!button.popoverTargetElement];
    Object.assign(app, { day: new Date(0), stream: new MediaStream(), target: video });
    const full = read();
    Object.assign(app, { day: null, stream: null, target: null });
    return [full, read()];
  });
  assert.deepEqual(seen, [["1970-01-01", "0", true, true], ["", "", false, false]]);
});

setterTest("every name with capitals in SVG and MathML is spelled as the parser spells it", async (page) => {
  const { wrong, count } = await page.evaluate(() => {
    const properties = Object.getOwnPropertyNames(globalThis).filter((name) => /^SVG\w+Element$/.test(name))
      .flatMap((name) => Object.keys(globalThis[name].prototype));
    const others =
      "attributeName attributeType baseFrequency baseProfile calcMode glyphRef kernelUnitLength keyPoints " +
      "keySplines keyTimes repeatCount repeatDur requiredFeatures stdDeviation viewTarget definitionURL";
    const wrong = [];
    let count = 0;
    for (const name of new Set([...properties, ...others.split(" ")].map((one) => one.toLowerCase()))) {
      if (/^on/.test(name)) continue;
      const holder = document.createElement("div"),
        [root, tag] = name === "definitionurl" ? ["math", "mi"] : ["svg", "desc"];
      holder.innerHTML = `<${root}><${tag} ${name}>`;
      const element = holder.firstChild.firstChild, [parsed] = element.getAttributeNames();
      if (parsed === name) continue;
      count++;
      element.removeAttribute(parsed);
      const [bound] = fixture.html.div(element).select(tag)._attr(name, true, "").getAttributeNames();
      if (bound !== parsed) wrong.push(name);
    }
    return { wrong, count };
  });
  assert.deepEqual([wrong, count], [[], 59]);
}, {});

setterTest("a style falls back to the layer below, and what other code wrote stays", async (page) => {
  const seen = await page.evaluate(async () => {
    const bindings = { one: null, all: null, left: null, margin: null, tint: null, shown: true, mode: "grid" };
    await fixture.show(
      `<p style="color: blue !important; margin: 1px; --c: green; background: var(--c)" [style.color]="one" [style]="all"
          [style.margin]="margin" [style.margin-left.px]="left" [style.backgroundColor]="tint"></p>
       <b style="display: none" *_display="shown"></b><i [style.display]="mode" *_display="shown"></i>`,
      { bindings },
    );
    const built = fixture.html.p({ style: "color: blue; margin: 1px" })._style("color", app.one_)._set(
      "style",
      app.all_,
    )
      ._set("style.margin", app.margin_)._set("style.margin-left.px", app.left_);
    const p = document.querySelector("p"), after = (changes, read) => (Object.assign(app, changes), read());
    const both = (name) => () => `${p.style[name]}|${built.style[name]}`;
    const displays = () => ["b", "i"].map((tag) => document.querySelector(tag).style.display).join();
    p.style.top = "9px";
    return [
      [{ one: "red" }, { all: "color: pink" }, { one: null }, { one: "no colour" }, { all: { color: null } }]
        .map((changes) => after(changes, both("color"))),
      p.style.getPropertyPriority("color"),
      [{ left: 5 }, { margin: "2px" }, { margin: null }, { left: null }].map((changes) =>
        after(changes, both("margin"))
      ),
      [{ tint: "red" }, { tint: null }].map((changes) => after(changes, () => fixture.styleOf("p", "backgroundColor"))),
      [{}, { shown: false }, { mode: "flex" }, { shown: true }].map((changes) => after(changes, displays)),
      p.style.top,
    ];
  });
  const twice = (...values) => values.map((value) => `${value}|${value}`);
  assert.deepEqual(seen, [
    twice("red", "red", "pink", "pink", "blue"),
    "important",
    twice("1px 1px 1px 5px", "2px 2px 2px 5px", "1px 1px 1px 5px", "1px"),
    ["rgb(255, 0, 0)", "rgb(0, 128, 0)"],
    [",grid", "none,none", "none,none", ",flex"],
    "9px",
  ]);
});

setterTest("a style that other code has removed stays away while others change", async (page) => {
  const seen = await page.evaluate(async () => {
    await fixture.show(
      `<p style="display: none" [style.order]="n"></p><p [style.color]="'red'" [style]="{ order: n }"></p>
       <p style="--gap: 5px; margin: var(--gap)" [style.margin-left]="n === 1 && '1px'"></p>`,
      { bindings: { n: 1 } },
    );
    const [shown, plain, spaced] = document.querySelectorAll("p");
    shown.style.display = plain.style.color = "";
    app.n = 2;
    return [shown.style.cssText, plain.style.cssText, getComputedStyle(spaced).marginLeft];
  });
  assert.deepEqual(seen, ["order: 2;", "order: 2;", "5px"]);
});

setterTest("a string of styles is read as the browser reads it", async (page) => {
  const texts = [
    "--Tint: Red; COLOR: red !IMPORTANT",
    "/* a; b: c */ color: red; /* order: 2; */ top: /* up */ 1px",
    `content: "/* ; */"; background-image: url(data:/*;*/)`,
  ];
  const { bound, wanted } = await page.evaluate(async (texts) => ({
    bound: await fixture.inThreeWays("p", "style", texts, ({ style }) => style.cssText),
    wanted: texts.map((cssText) => Array(3).fill(Object.assign(fixture.html.p().style, { cssText }).cssText)),
  }), texts);
  assert.deepEqual(bound, wanted);
});

setterTest("a control with a bound multiple, limit, index or type starts as its HTML would", async (page) => {
  const seen = await page.evaluate(async () => {
    await fixture.show(
      `<select [multiple]="many"><option>a<option>b</select>
       <select [multiple]="many"><option selected>a<option selected>b</select>
       <select [multiple]="many"><option>a<option [selected]="true">b</select>
       <select [selectedIndex]="1"><option *_for="name of ['a', 'b']">{name}</option></select>
       <input type="range" value="150" [max]="max"><input [type]="type" [value]="'text'">`,
      { bindings: { many: true, max: 200, type: "text" } },
    );
    const [slider, field] = document.querySelectorAll("input");
    const chosen = [...document.querySelectorAll("select")].map((select) =>
      [...select.selectedOptions].map(({ value }) => value).join()
    );
    const first = slider.value;
    slider.value = 20;
    Object.assign(app, { max: 300, type: "file" }, { type: "text" });
    return [chosen, first, slider.value, field.value];
  });
  assert.deepEqual(seen, [["", "a,b", "b", "b"], "150", "20", "text"]);
});

setterTest("a static attribute counts in SVG whatever its case, and a builder's muted mutes", async (page) => {
  const seen = await page.evaluate(async () => {
    const { bootstrap, define, html, Module } = fixture;
    const Dot = define("<text>{fillColor}</text>", { selector: "my-dot", bindings: { fillColor: "" } });
    const component = define(
      `<svg><a routerLink="/to" routerLinkActive="on"><g is="my-dot" fillColor="red"/></a></svg>`,
      { uses: Dot },
    );
    await bootstrap(Module.with({ routes: { path: "to", component } }), { history: "memory", url: "/to" });
    const link = document.querySelector("svg a");
    return [link.getAttribute("href"), link.classList.value, link.textContent, html.video({ muted: "" }).muted];
  });
  assert.deepEqual(seen, ["/to", "on", "red", true]);
});

setterTest("a form is a link whatever its fields are called", async (page) => {
  const seen = await page.evaluate(async () => {
    const fields = ["hasAttribute", "setAttribute", "matches", "classList"].map((name) => `<input name="${name}">`);
    const component = fixture.define(`<form routerLink="/" routerLinkActive="on">${fields.join("")}</form>`);
    await fixture.bootstrap(fixture.Module.with({ routes: { path: "", component } }), { history: "memory" });
    return ["role", "class", "aria-current"].map((name) => document.querySelector("form").getAttribute(name));
  });
  assert.deepEqual(seen, ["link", "on", "page"]);
});

setterTest("text that is stored as it is typed keeps its caret, however it is bound", async (page) => {
  await page.evaluate(async () => {
    const { html, mount, unsafeHtml } = fixture;
    const store = (index, member) => `contenteditable (input)="set(${index}, $event.target.${member})"`;
    const htmlsheet = `<div ${store(0, "textContent")} [textContent]="texts[0]"></div>
      <div ${store(1, "innerText")} [innerText]="texts[1]"></div>
      <div ${store(2, "innerHTML")} [innerHTML]="markup(texts[2])"></div>
      <div ${store(3, "textContent")}>
        {texts[3]}
      </div>
      <div id="filled" ${store(4, "textContent")}>{}</div>`;
    class Editor extends fixture.define(htmlsheet, { bindings: { texts: Array(7).fill("") } }) {
      markup = unsafeHtml;
      set(index, text) {
        this.texts = this.texts.with(index, text);
      }
      render(node) {
        const at = (index) => this.texts_.map((texts) => texts[index]), editable = { contenteditable: true };
        node.select("#filled")._fmt(at(4));
        html.div(editable, at(5))._bind.input(({ target }) => this.set(5, target.textContent));
        html.div(editable, "{}")._fmt(at(6))._bind.input(({ target }) => this.set(6, target.textContent));
      }
    }
    globalThis.app = await mount(Editor, document.body);
  });
  const fields = page.locator("[contenteditable]");
  for (const field of await fields.all()) {
    await field.focus();
    for (const key of ["a", "d", "ArrowLeft", "b", "c"]) await page.keyboard.press(key);
  }
  const all = (text) => Array(7).fill(text);
  assert.deepEqual([await fields.allTextContents(), await page.evaluate(() => app.texts)], [all("abcd"), all("abcd")]);
  await page.evaluate((texts) => app.texts = texts, all("new"));
  assert.deepEqual(await fields.allTextContents(), all("new"));
});

setterTest("a number that is stored as it is typed keeps its zeros and its sign", async (page) => {
  await page.evaluate(() =>
    fixture.show(`<input type="number" [value]="n" (input)="n = $event.target.valueAsNumber">`, { bindings: { n: 7 } })
  );
  await page.focus("input");
  for (const key of ["End", "Backspace", ..."-1.05", "Backspace", "7"]) await page.keyboard.press(key);
  assert.deepEqual([await page.inputValue("input"), await page.evaluate(() => app.n)], ["-1.07", -1.07]);
});

setterTest("a control follows its model through every change of its type, and the user sets it", async (page) => {
  await page.evaluate(async () => {
    const htmlsheet =
      `<input [type]="type" value="on" *_fmtvalue="v" (input)="heard = v"><input id="late" *_fmtvalue="v">
      <input [attr.type]="type" [value]="v">`;
    class Field extends fixture.define(htmlsheet, { bindings: { type: "checkbox", v: true, heard: null } }) {
      render(node) {
        node.select("#late")._set("type", this.type_);
        fixture.html.input({ type: this.type_ })._fmtvalue(this.v_);
      }
    }
    globalThis.app = await fixture.mount(Field, document.body);
  });
  const faults = await page.evaluate(() => {
    const models = { text: "a b", number: 700, range: 30, checkbox: true, date: "2020-01-02", color: "#123456" };
    const inputs = [...document.querySelectorAll("input")], faults = [];
    for (const from in models) {
      for (const [type, v] of Object.entries(models)) {
        // The model comes first, while the control cannot show it yet.
        Object.assign(app, { type: from, v }).type = type;
        const shown = inputs.map((input, at) => type === "checkbox" && at !== 2 ? input.checked : input.value);
        if (shown.some((one) => String(one) !== String(v)) || app.v !== v) faults.push([from, type, shown]);
      }
    }
    return faults;
  });
  assert.deepEqual(faults, []);
  const become = (type, v) => page.evaluate((changes) => void Object.assign(app, changes), { type, v });
  const model = () => page.evaluate(() => app.v);
  for (const input of [0, 1, 3].map((index) => page.locator("input").nth(index))) {
    await become("number", null);
    await input.pressSequentially("12");
    assert.equal(await model(), 12);
    await become("checkbox", []);
    await input.click();
    assert.deepEqual(await model(), ["on"]);
    await become("radio", "");
    await input.click();
    assert.equal(await model(), "on");
  }
  await become("text", "");
  await page.locator("input").first().pressSequentially("x");
  assert.equal(await page.evaluate(() => app.heard), "x");
});

setterTest(
  "a select follows its model when it becomes multiple, and a password stays when it is shown",
  async (page) => {
    await page.evaluate(() =>
      fixture.show(
        `<select [multiple]="many" *_fmtvalue="v"><option>a<option>b<option>c</select>
       <input [type]="many ? 'text' : 'password'" [value]="''">`,
        { bindings: { many: false, v: "b" } },
      )
    );
    await page.locator("input").pressSequentially("secret");
    const after = (changes) =>
      page.evaluate((changes) => {
        Object.assign(app, changes);
        return [...document.querySelector("select").selectedOptions].map(({ value }) => value).join();
      }, changes);
    assert.equal(await after({ v: ["a", "c"], many: true }), "a,c");
    assert.equal(await page.inputValue("input"), "secret");
    await page.selectOption("select", ["b", "c"]);
    assert.deepEqual(await page.evaluate(() => app.v), ["b", "c"]);
    assert.equal(await after({ v: "c", many: false }), "c");
    assert.equal(await after({ many: true }), "c");
  },
);

setterTest("an app in a frame has its styles, its window, its document and its focus there", async (page) => {
  await page.evaluate(async () => {
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.contentWindow.customElements.define("x-framed", class extends frame.contentWindow.HTMLElement {});
    const Late = fixture.define(`<b (document:keydown)="log.push('key')" (window:blur)="log.push('blur')"></b>`, {
      selector: "my-late",
      stylesheet: "b { order: 6 }",
    });
    const htmlsheet = `<x-framed/><my-late *_if="on"/><p><input *_for="n of list" [id]="'n' + n"></p>`;
    const bindings = { on: false, list: [1, 2, 3], log: [] };
    const App = fixture.define(htmlsheet, { bindings, uses: Late, stylesheet: "p { order: 5 }" });
    globalThis.app = await fixture.mount(App, frame.contentDocument.body);
    app.on = true;
    // As in a browser that cannot move a node without taking it out.
    for (const { Element } of [globalThis, frame.contentWindow]) delete Element.prototype.moveBefore;
  });
  await page.frameLocator("iframe").locator("#n1").press("x");
  const seen = await page.evaluate(() => {
    const { document: inner, getComputedStyle } = frames[0];
    app.list = [2, 3, 1];
    const focused = inner.activeElement.id;
    frames[0].dispatchEvent(new Event("blur"));
    return [["p", "b"].map((tag) => getComputedStyle(inner.querySelector(tag)).order), focused, app.log];
  });
  assert.deepEqual(seen, [["5", "6"], "n1", ["key", "blur"]]);
});

setterTest("a component's rules for the page's view transition apply, with its own keyframes", async (page) => {
  const seen = await page.evaluate(async () => {
    const stylesheet = `p { view-transition-name: card } @keyframes pop { to { opacity: 0 } }
      ::view-transition-group(card) { animation-duration: 7s }
      html::view-transition-old(card) { animation: pop 8s }
      :root:active-view-transition-type(back) p { order: 2 }
      @scope { p { z-index: 3 } :scope { order: 4 } }`;
    await fixture.show("<p>x</p>", { stylesheet });
    await document.startViewTransition({ update() {}, types: ["back"] }).ready;
    const old = document.getAnimations().find(({ effect }) => effect.pseudoElement === "::view-transition-old(card)");
    return [
      fixture.styleOf("html", "animationDuration", "::view-transition-group(card)"),
      old.effect.getTiming().duration,
      ...[["p", "order"], ["p", "zIndex"], ["body > *", "order"]].map((asked) => fixture.styleOf(...asked)),
    ];
  });
  assert.deepEqual(seen, ["7s", 8000, "2", "3", "4"]);
});

setterTest("Maps and arrays give classes and styles, and states wait for what they depend on", async (page) => {
  const seen = await page.evaluate(async () => {
    const bindings = {
      classes: new Map([["on", 1], ["off", 0]]),
      styles: ["order: 1", new Map([["zIndex", 2]])],
      data: "a",
    };
    await fixture.show(
      `<p [class]="classes" [style]="styles"></p><input [valueAsNumber]="3" [type]="'number'"><x-y [data]="data"></x-y>
      <div *_if="data" style="height: 9px; overflow: auto" [scrollTop]="20"><div style="height: 90px"></div></div>`,
      { bindings, uses: "x-y" },
    );
    app.data = {};
    const [p, input, custom, box] = ["p", "input", "x-y", "x-y + div"].map((css) => document.querySelector(css));
    return [p.className, p.style.cssText, input.value, custom.hasAttribute("data"), box.scrollTop];
  });
  assert.deepEqual(seen, ["on", "order: 1; z-index: 2;", "3", false, 20]);
});
