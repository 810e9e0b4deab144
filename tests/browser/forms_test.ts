import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";

const MOD = new URL("../../mod.ts", import.meta.url);

browserTest("a submit goes on after a validator that answers within the same task", async ({ page, open }) => {
  await open(MOD);
  await page.evaluate(async () => {
    const { Component, FormControl, FormGroup, mount } = fixture;
    let isOnline = false;
    const form = new FormGroup({
      name: new FormControl("", () => isOnline ? Promise.resolve(null) : Promise.resolve({ failed: true })),
    });
    const htmlsheet = `<form *_form="form" (submit.prevent)="sent = $event.submitter.value">
      <input name="name"><button value="draft">Send</button></form><p *_if="sent">{sent}</p>`;
    await mount(Component.with({ bindings: { form, sent: "" }, htmlsheet }), document.body);
    isOnline = true;
  });
  await page.click("button");
  assert.equal(await page.textContent("p"), "draft");
});

browserTest("half-typed values, bound constraints and fields from other code count", async ({ page, open }) => {
  await open(MOD);
  await page.evaluate(async () => {
    const { Component, FormGroup, mount } = fixture;
    const htmlsheet = `<form *_form="form"><input name="count" type="number" [required]="needed"></form>`;
    const bindings = { form: new FormGroup(), needed: false };
    globalThis.app = await mount(Component.with({ bindings, htmlsheet }), document.body);
  });
  const errors = () => page.evaluate(() => app.form.controls.count.errors);
  await page.locator("input").pressSequentially("-");
  assert.deepEqual(await errors(), { badInput: true });
  await page.keyboard.press("Backspace");
  assert.equal(await errors(), null);
  await page.evaluate(() => app.needed = true);
  assert.deepEqual(await errors(), { required: true });
  await page.evaluate(() => document.forms[0].insertAdjacentHTML("beforeend", "<input name=late value=x>"));
  assert.deepEqual(await page.evaluate(() => app.form.value), { count: null, late: "x" });
});

browserTest("a component is a field: edited, left and reset", async ({ page, open }) => {
  await open(MOD);
  await page.evaluate(async () => {
    const { Component, FormControl, FormGroup, mount } = fixture;
    const Stepper = Component.with({
      selector: "my-stepper",
      bindings: { value: 0 },
      htmlsheet: `<input type="number" *_fmtvalue="value"><button type="button" (click)="value++">+</button>`,
    });
    const htmlsheet = `<form *_form="form"><my-stepper name="count"/><button type="reset">Reset</button></form>`;
    const bindings = { form: new FormGroup({ count: new FormControl(5) }) };
    globalThis.app = await mount(Component.with({ bindings, htmlsheet, uses: Stepper }), document.body);
  });
  const after = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    const state = await page.evaluate(() => [app.form.value.count, app.form.dirty, app.form.touched]);
    return [await page.inputValue("input"), ...state];
  };
  assert.deepEqual(await after("Tab", "7", "Tab", "Enter"), ["8", 8, true, false]);
  assert.deepEqual(await after("Tab"), ["8", 8, true, true]);
  assert.deepEqual(await after("Enter"), ["5", 5, false, false]);
});
