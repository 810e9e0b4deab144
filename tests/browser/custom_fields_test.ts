import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";

const FIXTURE = new URL("./fixtures/core.ts", import.meta.url);

browserTest("custom elements are fields, also when they get their classes late", async ({ page, open }) => {
  await open(FIXTURE);
  await page.evaluate(async () => {
    const htmlsheet = `<form id="built" *_form="built">
        <x-tick name="agreed">a</x-tick> <x-tick name="tags" value="red">b</x-tick> <x-rate name="stars">c</x-rate>
        <x-icon name="gear"/></form>
      <form id="plain"><x-tick *_fmtvalue="on">d</x-tick> <x-rate *_fmtevt.rated="stars">e</x-rate></form>
      <x-rate id="alone" *_control="control, 'rated'">f</x-rate>`;
    const bindings = { built: new fixture.FormGroup(), control: new fixture.FormControl(7), on: true, stars: 3 };
    await fixture.show(htmlsheet, { bindings, uses: ["x-tick", "x-rate", "x-icon"] });
    // Members on the prototype, which one that was set before the upgrade would hide.
    class Tick extends HTMLElement {
      #checked = false;
      value = this.getAttribute("value") ?? "on";
      get checked() {
        return this.#checked;
      }
      set checked(on) {
        this.toggleAttribute("data-on", this.#checked = on);
      }
      connectedCallback() {
        this.onclick = () => (this.checked = !this.checked, this.dispatchEvent(new Event("change")));
      }
    }
    class Rate extends HTMLElement {
      value = 1;
      connectedCallback() {
        this.onclick =
          () => (this.value++, this.dispatchEvent(new Event(this.closest("#built") ? "x-change" : "rated")));
      }
    }
    for (const [tag, Class] of [["x-tick", Tick], ["x-rate", Rate], ["x-icon", class extends HTMLElement {}]]) {
      customElements.define(tag, Class);
    }
  });
  const state = () => page.evaluate(() => [app.built.value, app.on, app.stars, app.control.value]);
  assert.deepEqual(await state(), [{ agreed: false, tags: [], stars: 1 }, true, 3, 7]);
  assert.deepEqual(await page.locator("[data-on]").allTextContents(), ["d"]);
  for (const field of await page.locator("x-tick, x-rate").all()) await field.click();
  assert.deepEqual(await state(), [{ agreed: true, tags: ["red"], stars: 2 }, false, 4, 8]);
  await page.evaluate(() => {
    app.on = true;
    for (const form of document.forms) form.reset();
  });
  assert.deepEqual(await state(), [{ agreed: false, tags: [], stars: 1 }, false, 1, 8]);
  assert.equal(await page.locator("[data-on]").count(), 0);
});

browserTest("the radio groups of two copies of the framework stay apart", async ({ page, open }) => {
  await open(FIXTURE);
  await page.evaluate(async () => {
    const htmlsheet = `<input *_for="n of [1, 2]" type="radio" name="size" [value]="n" *_fmtvalue="size">`;
    for (const copy of [fixture, await import("/fixture.js?second")]) {
      for (const size of [1, 2]) await copy.show(htmlsheet, { bindings: { size } });
    }
  });
  const buttons = await page.$$eval("input", (all) => all.map(({ name, checked }) => ({ name, checked })));
  assert.equal(buttons.map(({ checked }) => +checked).join(""), "10011001");
  assert.deepEqual([buttons[0].name, new Set(buttons.map(({ name }) => name)).size], ["size", 4]);
});
