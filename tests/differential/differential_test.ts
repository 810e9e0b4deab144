// Each file in cases/ exports small apps by name. All must give the same result in every form.
import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { appOf, FORMS } from "./forms.ts";

const CASES = new URL("cases/", import.meta.url);

/** For each flag of the framework, the values that it has had in a build. */
const flagValues = new Map();
let casesToRun = 0;

function addGlobals() {
  globalThis.$ = (css) => document.querySelector(css);
  globalThis.text = () => document.body.innerText.replace(/\s+/g, " ").trim();
  globalThis.until = async (condition) => {
    for (const limit = Date.now() + 60_000; !condition();) {
      if (Date.now() > limit) throw new Error(`Waited in vain for ${condition}`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    return condition();
  };
}

async function resultIn(page, url, { path = "/", act, read = () => text() }) {
  const failed = new Promise((_, reject) => page.on("pageerror", reject));
  const run = async () => {
    await page.goto(new URL(path, url).href);
    await page.evaluate(() => until(() => globalThis.hasRun));
    await act?.(page);
    return page.evaluate(`(${String(read).replace(/^(async\s+)?read\s*\(/, "$1function (")})()`);
  };
  return await Promise.race([run(), failed]);
}

for (const file of [...Deno.readDirSync(CASES)].map(({ name }) => name).sort()) {
  for (const [name, one] of Object.entries((await import(new URL(file, CASES).href)).default)) {
    casesToRun++;
    browserTest(`${file.replace(".ts", "")}: ${name}`, async ({ page, context }) => {
      await context.addInitScript(addGlobals);
      using app = appOf(one);
      const forms = Object.keys(FORMS).filter((form) => !one.except?.[form]), results = {};
      for (const form of forms) {
        await using running = await FORMS[form](app);
        results[form] = await resultIn(page, running.url, one).catch((error) => `threw ${error.message}`);
        // The page must not outlive its server, whose end it would report.
        await page.goto("about:blank");
        if (running.warnings) assert.match([...running.warnings].join("\n"), one.warns ?? /^$/, form);
        for (const [flag, value] of running.flags ?? []) {
          flagValues.set(flag, (flagValues.get(flag) ?? new Set()).add(value));
        }
      }
      assert.deepEqual(results, Object.fromEntries(forms.map((form) => [form, one.want])));
      casesToRun--;
    });
  }
}

browserTest("every optional part is in one of those apps, and left out of another", () => {
  assert.equal(casesToRun, 0, "This can only be told once all the cases have passed.");
  assert.ok(flagValues.size > 0);
  const untried = [...flagValues].filter(([, values]) => values.size < 2);
  assert.deepEqual(untried.map(([flag, [value]]) => `${flag} is always ${value}`), []);
});
