import assert from "node:assert/strict";
import { checkApp } from "../../cli/check/check_app.ts";
import { browserTest } from "../support/browser.ts";
import { inEachForm, npmApp } from "../support/npm.ts";

const PACKAGES = { "@shoelace-style/shoelace": "2.20.1", "@material/web": "2.5.0" };
const FILES = {
  "index.html": `<!doctype html><html lang="en"><title>Fields</title><script type="module" src="main.ts"></script>`,
  "main.ts": `
    import "@shoelace-style/shoelace/dist/components/checkbox/checkbox.js";
    import "@shoelace-style/shoelace/dist/components/input/input.js";
    import "@shoelace-style/shoelace/dist/components/option/option.js";
    import "@shoelace-style/shoelace/dist/components/select/select.js";
    import "@material/web/checkbox/checkbox.js";
    import "@material/web/radio/radio.js";
    import "@material/web/select/outlined-select.js";
    import "@material/web/select/select-option.js";
    import "@material/web/switch/switch.js";
    import "@material/web/textfield/outlined-text-field.js";
    import { Component, FormControl, FormGroup, mount } from "antylar";

    class OrderForm extends Component.with({
      bindings: { sizes: ["s", "m", "l"], note: "a", sent: 0 },
      htmlsheet: \`
        <form *_form="form" (submit.prevent)="sent++">
          <sl-checkbox name="slTick">Gift</sl-checkbox>
          <sl-input name="slText" required></sl-input>
          <sl-select name="slSize"><sl-option *_for="size of sizes" [value]="size">{size}</sl-option></sl-select>
          <sl-select id="many" multiple *_control="form.controls.slSizes, 'sl-change'">
            <sl-option *_for="size of sizes" [value]="size">{size}</sl-option>
          </sl-select>
          <md-checkbox name="mdTick"></md-checkbox>
          <md-switch name="mdOn"></md-switch>
          <md-outlined-text-field name="mdCount" type="number"></md-outlined-text-field>
          <md-outlined-select name="mdSize" quick>
            <md-select-option *_for="size of sizes" [value]="size"><div slot="headline">{size}</div></md-select-option>
          </md-outlined-select>
          <p *_for="size of sizes"><md-radio name="mdPick" [value]="size"></md-radio></p>
          <button id="send">Send</button> <button type="reset">Reset</button>
        </form>
        <sl-input id="note" *_fmtevt.sl-change="note"></sl-input>\`,
    }) {
      form = new FormGroup({
        slTick: new FormControl(true),
        slText: new FormControl("x"),
        slSize: new FormControl("m"),
        slSizes: new FormControl(["s"]),
        mdTick: new FormControl(false),
        mdOn: new FormControl(true),
        mdCount: new FormControl<number | null>(1),
        mdSize: new FormControl("m"),
        mdPick: new FormControl("s"),
      });
    }
    Object.assign(globalThis, { app: await mount(OrderForm, document.body) });`,
};
const FIRST = {
  ...{ slTick: true, slText: "x", slSize: "m", slSizes: ["s"] },
  ...{ mdTick: false, mdOn: true, mdCount: 1, mdSize: "m", mdPick: "s" },
};
const EDITED = {
  ...{ slTick: false, slText: "xy", slSize: "l", slSizes: ["s", "l"] },
  ...{ mdTick: true, mdOn: false, mdCount: 12, mdSize: "l", mdPick: "m" },
};

/** Waits until the model and the elements both hold `wanted`. */
const holds = (page, wanted) =>
  page.waitForFunction((wanted) => {
    const $ = (css) => document.querySelector(css);
    const shown = [
      ...[$("sl-checkbox").checked, $("sl-input").value, $("sl-select").value, $("#many").value],
      ...[
        $("md-checkbox").checked,
        $("md-switch").selected,
        Number($("[name=mdCount]").value),
        $("[name=mdSize]").value,
      ],
      [...document.querySelectorAll("md-radio")].find(({ checked }) => checked)?.value,
    ];
    return [shown, Object.values(app.form.value)].every((values) => JSON.stringify(values) === wanted);
  }, JSON.stringify(Object.values(wanted)));

browserTest("the controls of Shoelace and Material are fields of a form", async ({ page }) => {
  using app = npmApp(PACKAGES, FILES);
  assert.deepEqual((await checkApp(app.root)).problems.map((problem) => problem.describe()), []);
  await inEachForm(app, async (url) => {
    await page.goto(url);
    await page.waitForFunction("globalThis.app");
    await holds(page, FIRST);
    assert.equal(await page.evaluate("app.form.dirty"), false);

    await page.click("sl-checkbox");
    for (const [css, key] of [["[name=slText] input", "y"], ["[name=mdCount] input", "2"]]) {
      await page.press(css, "End");
      await page.keyboard.press(key);
    }
    for (const select of ["[name=slSize]", "#many", "[name=mdSize]"]) {
      await page.click(select);
      await page.locator(`${select} > :is(sl-option, md-select-option)`).last().click();
      await page.keyboard.press("Escape");
      await page.locator(`${select} > :is(sl-option, md-select-option)`).last().waitFor({ state: "hidden" });
    }
    for (const css of ["md-checkbox", "md-switch", "md-radio >> nth=1"]) await page.click(css);
    await holds(page, EDITED);
    assert.deepEqual(await page.evaluate("[app.form.dirty, app.form.controls.slText.touched]"), [true, true]);

    await page.fill("[name=slText] input", "");
    await page.click("#send");
    assert.deepEqual(await page.evaluate("[app.sent, document.activeElement.name]"), [0, "slText"]);
    await page.click("[type=reset]");
    await holds(page, FIRST);
    await page.evaluate((value) => void (globalThis.app.form.value = value), EDITED);
    await holds(page, EDITED);
    await page.click("#send");
    assert.equal(await page.evaluate("app.sent"), 1);

    await page.fill("#note input", "ab");
    assert.equal(await page.evaluate("app.note"), "a");
    await page.keyboard.press("Tab");
    await page.waitForFunction("app.note === 'ab'");
  });
});
