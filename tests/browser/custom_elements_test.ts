import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { serve } from "../../serve.ts";
import { browserTest } from "../support/browser.ts";

const DIR = fileURLToPath(new URL("./fixtures/custom_elements", import.meta.url));

/** The fixture imports npm packages, so it is served as an app. */
async function open(page, defer, body = "") {
  const server = await serve({ dir: DIR, port: 0, log() {} });
  defer(server.close);
  await page.goto(server.url);
  await page.waitForFunction(() => globalThis.fixture);
  await page.evaluate((body) => document.body.innerHTML = body, body);
}

const textOf = async (page, css = "star-rating") => (await page.textContent(css)).replace(/\s+/g, "");
const logOf = (page) => page.evaluate(() => fixture.log);

browserTest("attributes and properties are inputs, and outputs are events", async ({ page, defer }) => {
  const body = `<star-rating stars="1" max-stars="3" side-note="!"><b slot="end">z</b>Food</star-rating>`;
  await open(page, defer, body);
  const change = (action) => page.locator("star-rating").evaluate(action).then(() => textOf(page));
  const upgrade = (element) => {
    Object.assign(element, { names: ["a"], stars: 2 });
    element.addEventListener("rated", (event) => fixture.log.push(event.detail));
    fixture.defineElement(fixture.StarRating);
  };
  assert.equal(await change(upgrade), "Food:2/3a!z");
  await page.click("button");
  assert.equal(await change((element) => element.stars += 1), "Food:4/3a!z");
  assert.equal(await change((element) => element.removeAttribute("max-stars")), "Food:4/5a!z");
  assert.equal(await change((element) => element.setAttribute("side-note", "?")), "Food:4/5a?z");
  assert.equal(await change((element) => element.sideNote = "."), "Food:4/5a.z");
  await change((element) => element.toggleAttribute("locked"));
  assert.ok(await page.isDisabled("button"));
  await change((element) => element.addEventListener("doubled", (event) => fixture.log.push(event.detail)));
  assert.deepEqual(await logOf(page), ["loaded", 3, 8]);
});

browserTest("a move keeps it alive, also into a shadow root, and a removal ends it", async ({ page, defer }) => {
  await open(page, defer, "<star-rating>Food</star-rating><div></div>");
  const seen = await page.evaluate(async () => {
    const { defineElement, StarRating, settled, log } = fixture, element = document.querySelector("star-rating");
    defineElement(StarRating);
    await settled();
    const button = element.querySelector("button");
    button.click();
    document.querySelector("div").attachShadow({ mode: "open" }).append(element);
    await settled();
    const moved = [element.contains(button), getComputedStyle(element.querySelector("i")).color, ...log];
    element.remove();
    await settled();
    const removed = [element.textContent, element.stars, ...log];
    document.body.append(element);
    return { moved, removed };
  });
  assert.deepEqual(seen, { moved: [true, "rgb(1, 2, 3)", "loaded"], removed: ["Food", 1, "loaded", "destroyed"] });
  assert.equal(await textOf(page), "Food:1/5");
});

for (const isListed of [true, false]) {
  browserTest(`a template can use the tag ${isListed ? "with" : "without"} uses`, async ({ page, defer }) => {
    await open(page, defer);
    await page.evaluate(async (isListed) => {
      const { Component, defineElement, mount, StarRating } = fixture;
      defineElement(StarRating);
      const Review = Component.with({
        uses: isListed ? [StarRating] : [],
        bindings: { last: 0 },
        htmlsheet: `<star-rating [maxStars]="9" [names]="['a']" (rated)="last = $event.detail ?? $event">
          Last {last}</star-rating>`,
      });
      globalThis.review = await mount(Review, document.body);
    }, isListed);
    await page.click("button");
    assert.equal(await textOf(page), "Last1:1/9a");
    await page.evaluate(() => review.destroy());
    assert.deepEqual(await logOf(page), ["loaded", "destroyed"]);
  });
}

browserTest("it lives in a page of Preact", async ({ page, defer }) => {
  await open(page, defer, "<main></main>");
  await page.evaluate(() => {
    const { defineElement, h, render, StarRating } = fixture;
    defineElement(StarRating);
    const show = (names) => {
      const onrated = (event) => show([...names, event.detail]);
      const children = h("span", null, names.map((name) => h("u", null, name)));
      const rating = h("star-rating", { names, maxStars: 2, onrated }, children);
      render(names.length < 3 ? rating : null, document.querySelector("main"));
    };
    show(["a"]);
  });
  await page.click("button");
  assert.equal(await textOf(page), "a1:1/2a,1");
  await page.click("button");
  assert.deepEqual(await logOf(page), ["loaded", "destroyed"]);
});

browserTest("a tag that cannot be defined, or a broken template, is named", async ({ page, defer, expectError }) => {
  await open(page, defer, "<bad-one>Kept</bad-one>");
  await assert.rejects(page.evaluate(() => fixture.defineElement(fixture.StarRating, "stars")), /lacks the hyphen/);
  expectError(/Unknown tag <no-such>/);
  await page.evaluate(() => void fixture.defineElement(fixture.Component.with({ htmlsheet: "<no-such/>" }), "bad-one"));
  assert.equal(await textOf(page, "bad-one"), "Kept");
  await assert.rejects(page.evaluate(() => fixture.defineElement(fixture.StarRating, "bad-one")), /defined already/);
});

for (const isEarly of [true, false]) {
  browserTest(`a template binds a Lit element defined ${isEarly ? "before" : "after"} it`, async ({ page, defer }) => {
    await open(page, defer);
    await page.evaluate(async (isEarly) => {
      const { ColorPicker, Component, mount } = fixture;
      if (isEarly) customElements.define("color-picker", ColorPicker);
      const Palette = Component.with({
        uses: isEarly ? [] : ["color-picker"],
        bindings: { color: "red", colors: ["red", "blue", "gold"], picked: "" },
        htmlsheet: `<color-picker [swatches]="colors" [maxShown]="2" [(value)]="color"
          (colorPicked)="picked = $event.detail">{color} {picked}</color-picker>`,
      });
      globalThis.palette = await mount(Palette, document.body);
      if (!isEarly) customElements.define("color-picker", ColorPicker);
    }, isEarly);
    assert.equal(await page.textContent("p"), "red");
    await page.getByRole("button", { name: "blue" }).click();
    assert.equal(await textOf(page, "color-picker"), "blueblue");
    await page.evaluate(() => palette.color = "gold");
    assert.equal(await page.textContent("p"), "gold");
    assert.deepEqual(await page.getByRole("button").allTextContents(), ["red", "blue"]);
  });
}
