import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";

browserTest("a field in a message keeps its focus and its text when a translation moves it", async ({ page, open }) => {
  await open(new URL("../../mod.ts", import.meta.url), { csp: STRICT_CSP });
  await page.evaluate(async () => {
    const htmlsheet = `<label i18n>Wait&nbsp;<input placeholder="Number" i18n-placeholder> <b>days</b></label>`;
    class Delay extends fixture.Component.with({ htmlsheet }) {}
    await fixture.mount(Delay, document.body);
  });
  await page.locator("input").pressSequentially("12");
  await page.evaluate(() =>
    fixture.setLocale("de", { "Wait\xa0<input/> <b>days</b>": "<b>Tage: <input/></b> warten", "Number": "Zahl" })
  );
  await page.keyboard.type("3");
  assert.equal(await page.locator("html[lang=de] b input[placeholder=Zahl]").inputValue(), "123");
  assert.equal(await page.locator("label").textContent(), "Tage:  warten");
});
