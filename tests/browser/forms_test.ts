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
