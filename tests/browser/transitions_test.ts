import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";

// The animations are so long that none ends by itself. A test ends them with `finish`.
const CSS = `
  li, p { height: 20px; margin: 0 }
  .fade-enter { animation: appear 1000s } .fade-leave { animation: vanish 1000s } .fade-move { transition: transform 1000s linear }
  .quick-enter { animation: appear 30ms } .quick-leave { animation: vanish 30ms } .quick-move { transition: all 30ms }
  .plain { transition: opacity 1000s } .plain-enter, .plain-leave { opacity: 0 }
  .paused-leave { animation: vanish 1ms paused } .endless-leave { animation: vanish 1s infinite }
  @keyframes appear { from { opacity: 0 } } @keyframes vanish { to { opacity: 0 } }`;

const transitionTest = (name, test) =>
  browserTest(name, async ({ open, page }) => {
    await open(new URL("./fixtures/core.ts", import.meta.url), { csp: STRICT_CSP });
    await page.evaluate((css) => {
      const sheet = new CSSStyleSheet(), frame = () => new Promise(requestAnimationFrame);
      sheet.replaceSync(css);
      document.adoptedStyleSheets = [sheet];
      Object.assign(globalThis, {
        frame,
        $: (css) => document.querySelector(css),
        /** Each element that has an id, with its classes, and a ! if it is inert. */
        state: () =>
          [...document.querySelectorAll("[id]")].map(({ id, classList, inert }) =>
            [id, ...classList].join(".") + (inert ? "!" : "")
          ).join(" "),
        async finish() {
          await frame();
          for (const animation of document.getAnimations()) animation.finish();
          await frame();
        },
        async until(condition) {
          while (!condition()) await frame();
        },
      });
    }, CSS);
    await test(page);
  });

transitionTest(
  "an element enters and leaves by keyframes or by a CSS transition, in a template or in code",
  async (page) => {
    const seen = await page.evaluate(async () => {
      const { define, html, mount } = fixture, seen = [], note = () => seen.push(state());
      class Kid extends define("x", { selector: "my-kid" }) {
        unloading() {
          seen.push("unloading");
        }
      }
      class App extends define(
        `<my-kid id="a" *_if="on" *_transition="'fade'"/><p id="b" class="plain" *_if="on" *_transition="'plain'"></p>`,
        { uses: Kid, bindings: { on: false } },
      ) {
        render() {
          html.div()._if(this.on_, () => html.p({ id: "c" })._transition("fade"));
        }
      }
      const app = await mount(App, document.body);
      app.on = true, note();
      await frame(), note();
      seen.push($("#b").getAnimations().map(({ transitionProperty }) => transitionProperty).join());
      await finish(), note();
      app.on = false, note();
      await frame(), note();
      await finish(), note();
      return seen;
    });
    const leaving = "a.fade-leave! b.plain.plain-leave! c.fade-leave!";
    assert.deepEqual(seen, [
      "a.fade-enter b.plain.plain-enter c.fade-enter",
      "a.fade-enter b.plain c.fade-enter",
      "opacity",
      "a b.plain c",
      "unloading",
      leaving,
      leaving,
      "",
    ]);
  },
);

transitionTest("a block waits for the transitions in it, but not for those of a block inside", async (page) => {
  const seen = await page.evaluate(async () => {
    await fixture.show(
      `<div id="a" *_if="on"><p id="b" *_transition="'fade'"></p></div>
      <ul id="c" *_if="on"><li id="d" *_for="n of [1]" *_transition="'fade'"></li></ul>
      <template *_if="on"><p id="e" *_transition="'fade'"></p><p id="f"></p></template>
      <p id="g" *_for="n of on ? [1] : []" *_if="n" *_transition="'fade'"></p>
      <p id="h" *_if="on" *_transition="name"></p>`,
      { bindings: { on: true, name: "fade" } },
    );
    await finish();
    Object.assign(app, { name: null, on: false });
    const leaving = state();
    await finish();
    return [leaving, state()];
  });
  assert.deepEqual(seen, ["a! b.fade-leave e.fade-leave! g.fade-leave!", ""]);
});

transitionTest("an element goes although it has no animation, or one that never ends", async (page) => {
  const atOnce = await page.evaluate(async () => {
    await fixture.show(`<p *_for="name of names" [id]="name" *_transition="name"></p>`, {
      bindings: { names: ["unstyled", "endless", "paused", "fade"] },
    });
    await finish();
    app.names = [];
    const atOnce = state();
    $("#fade").style.display = "none";
    await until(() => !state());
    return atOnce;
  });
  assert.equal(atOnce, "paused.paused-leave! fade.fade-leave!");
});

transitionTest("a leaving element loses the focus, hears no click, and is no longer part of its form", async (page) => {
  await page.evaluate(async () => {
    await fixture.show(
      `<form><p *_if="on" *_transition="'fade'"><input name="a" required><button type="button" (click)="on = false; clicks++">Close</button></p></form>`,
      { bindings: { on: true, clicks: 0 } },
    );
    addEventListener("click", () => globalThis.focusedThen = document.activeElement.localName, { once: true });
  });
  const { x, y } = await page.locator("button").boundingBox();
  await page.mouse.dblclick(x + 5, y + 5);
  await page.keyboard.press("Tab");
  const seen = await page.evaluate(() => [
    focusedThen,
    $("p").contains(document.activeElement),
    app.clicks,
    $("form").checkValidity(),
    [...new FormData($("form"))],
  ]);
  assert.deepEqual(seen, ["body", false, 1, true, []]);
});

transitionTest(
  "rows glide from where they are drawn, also in mid-glide and when a neighbour has left",
  async (page) => {
    const seen = await page.evaluate(async () => {
      await fixture.show(`<ul><li *_for="id of ids" [id]="id" *_transition="'fade'"></li></ul>`, {
        bindings: { ids: ["a", "b", "c"] },
      });
      const top = (element) => Math.round(element.getBoundingClientRect().y - $("ul").getBoundingClientRect().y);
      const seen = [], note = () => seen.push(`${state()} @ ${[...$("ul").children].map(top)}`);
      await finish();
      app.ids = ["c", "b", "a"], note();
      for (const animation of document.getAnimations()) animation.currentTime = 250_000;
      note();
      app.ids = ["a", "b", "c"], note();
      await finish(), note();
      app.ids = ["b", "c"], note();
      await finish(), note();
      await finish(), note();
      return [...seen, $("li").getAttribute("style")];
    });
    assert.deepEqual(seen, [
      "c.fade-move b a.fade-move @ 40,20,0",
      "c.fade-move b a.fade-move @ 30,20,10",
      "a.fade-move b c.fade-move @ 10,20,30",
      "a b c @ 0,20,40",
      "a.fade-leave! b c @ 0,20,40",
      "b.fade-move c.fade-move @ 20,40",
      "b c @ 0,20",
      null,
    ]);
  },
);

transitionTest(
  "after quick random changes the page is the model's, and all that has left is collected",
  async (page) => {
    const { wrong, end, made, kept } = await page.evaluate(async () => {
      const { define, show, survivors } = fixture, references = [], wrong = [];
      class Kid extends define("<input>", { selector: "my-kid" }) {
        render(node) {
          references.push(new WeakRef(this), new WeakRef(node));
        }
      }
      await show(
        `<template *_for="id of ids" *_is="Kid" #kids[] [id]="id" *_transition="'quick'"/>
      <my-kid id="on" *_if="on" *_transition="'quick'"/><my-kid id="off" *_else *_transition="'quick'"/>`,
        { uses: Kid, bindings: { ids: [], on: true, Kid } },
      );
      let seed = 7;
      const random = (limit) => (seed = seed * 48271 % 2147483647) % limit;
      // In functions of their own, so that this one holds no element while it waits.
      const all = (css) => [...document.querySelectorAll(css)];
      const focusOneOf = (css) => all(css)[random(all(css).length)].focus();
      const shownIds = () => all("[id]:not([inert])").map(({ id }) => id).join();
      for (let turn = 0; turn < 80; turn++) {
        const ids = [];
        focusOneOf("input");
        for (const id of "abcdef") if (turn < 79 && random(3)) ids.splice(random(ids.length + 1), 0, id);
        Object.assign(app, { ids, on: turn === 79 || !random(2) });
        const isRight = shownIds() === [...ids, app.on ? "on" : "off"].join() && app.refs.kids.length === ids.length;
        if (!isRight || document.activeElement.closest("[inert]")) wrong.push(turn);
        if (!random(4)) await frame();
      }
      await until(() => !/[.!]/.test(state()));
      const end = state();
      app.destroy();
      return { wrong, end, made: references.length, kept: await survivors(references) };
    });
    assert.deepEqual([wrong, end, made > 100, kept], [[], "on", true, 0]);
  },
);

transitionTest("nothing plays with reduced motion or in a hidden tab, and hiding strands no element", async (page) => {
  const run = () => page.evaluate(() => [["a", "b"], ["b", "a"], []].map((ids) => (app.ids = ids, state())));
  await page.evaluate(() =>
    fixture.show(`<p *_for="id of ids" [id]="id" *_transition="name"></p>`, { bindings: { ids: [], name: "fade" } })
  );
  await page.emulateMedia({ reducedMotion: "reduce" });
  assert.deepEqual(await run(), ["a b", "b a", ""]);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  // Under automation no tab is ever hidden. A hidden one says so, draws no frames, and lets no animation end.
  const leaving = await page.evaluate(async () => {
    Object.assign(app, { name: "quick", ids: ["a"] });
    await until(() => state() === "a");
    app.ids = [];
    for (const animation of document.getAnimations()) animation.pause();
    Object.defineProperty(Document.prototype, "hidden", { get: () => true });
    globalThis.requestAnimationFrame = () => 0;
    return state();
  });
  assert.equal(leaving, "a.quick-leave!");
  await page.waitForSelector("p", { state: "detached" });
  assert.deepEqual(await run(), ["a b", "b a", ""]);
});

transitionTest("pages enter and leave an outlet, and a kept one may turn back", async (page) => {
  const seen = await page.evaluate(async () => {
    const { bootstrap, define, Module } = fixture, seen = [], note = () => seen.push(state());
    const pageOf = (id, text, options) =>
      class extends define(text, { selector: `page-${id}`, ...options }) {
        render(node) {
          node.id = id;
        }
      };
    const routes = [
      { path: "", component: pageOf("a", `<input name="x">`) },
      { path: "b", component: pageOf("b", `<p id="inner" *_transition="'fade'"></p>`, { cacheable: false }) },
    ];
    const Shell = define(`<router-outlet *_transition="'fade'"/>`, { selector: "my-shell" });
    const { router } = await bootstrap(Module.with({ components: Shell, routes }));
    await finish(), note();
    $("input").focus();
    await router.routeTo("/b"), note();
    seen.push($("#a").contains(document.activeElement));
    await router.routeTo("/"), note();
    await finish(), note();
    await router.routeTo("/b"), await finish(), await finish(), note();
    await router.routeTo("/"), await finish(), await finish(), note();
    return [...seen, $("input").name];
  });
  assert.deepEqual(seen, [
    "a",
    "a.fade-leave! b.fade-enter inner.fade-enter",
    false,
    "a.fade-enter b.fade-leave! inner.fade-leave",
    "a",
    "b inner",
    "a",
    "x",
  ]);
});

transitionTest("a leaving row of SVG, where inert has no effect, is out of the keyboard's reach too", async (page) => {
  await page.evaluate(async () => {
    await fixture.show(
      `<svg><circle *_for="id of ids" [id]="id" r="9" tabindex="0" *_transition="'fade'"/></svg>`,
      { bindings: { ids: ["a", "b", "c"] } },
    );
    $("#a").focus();
    app.ids = ["c"];
  });
  const focused = () => page.evaluate(() => document.activeElement.id);
  assert.equal(await focused(), "");
  await page.keyboard.press("Tab");
  assert.equal(await focused(), "c");
});
