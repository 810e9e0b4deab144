import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { compileSheet } from "../../core/styles/compile.ts";
import { browserTest } from "../support/browser.ts";

const { sheet, tree } = fc.letrec((tie) => {
  const deeper = (depthIdentifier, maxDepth, ...choices) => fc.oneof({ depthIdentifier, maxDepth }, ...choices);
  const joined = (...parts) =>
    fc.tuple(...parts.map((p) => typeof p === "string" ? fc.constant(p) : p)).map((p) => p.join(""));
  const several = (item, separator, maxLength) =>
    fc.array(item, { minLength: 1, maxLength }).map((p) => p.join(separator));
  const simple = fc.constantFrom("b", "i", "*", ".x", ".y", "b.x", "[title='a,b']", ".m\\:n", ":first-child", ":empty");
  const call = fc.constantFrom(":is(", ":not(", ":where(", ":has(", ":has(> ", ":nth-child(odd of ");
  const declaration = fc.integer({ min: 1, max: 999 }).map((n) => `z-index:${n};`);
  const group = fc.constantFrom("@media all{", "@supports (top:0){", "@layer one{", "@layer two{", "@scope (.x){");
  const attributes = fc.constantFrom("", "class=x", "class=y", "class='x y'", "class=m:n", "title=a,b");
  return {
    compound: deeper("selector", 2, simple, simple, joined(simple, call, tie("list"), ")")),
    selector: fc.oneof(
      tie("compound"),
      joined(tie("compound"), fc.constantFrom(" ", ">", " + ", "~"), tie("compound")),
    ),
    list: several(tie("selector"), ",", 2),
    nested: joined(
      fc.constantFrom("", "& ", "> ", "&:not(.y) ", ".y & ", ":is(&,i) "),
      tie("selector"),
      "{",
      declaration,
      "}",
    ),
    rule: deeper(
      "rule",
      1,
      joined(tie("list"), fc.constantFrom("", "", "::before", ":after"), "{", declaration, "}"),
      joined(tie("list"), "{", declaration, tie("nested"), "}"),
      joined(group, tie("rule"), "}"),
    ),
    sheet: several(tie("rule"), "/* } */", 5),
    element: fc.tuple(
      fc.constantFrom("b", "i"),
      attributes,
      deeper("tree", 3, fc.constant(""), tie("tree"), tie("tree")),
    )
      .map(([tag, attributes, inside]) => `<${tag} ${attributes}>${inside}</${tag}>`),
    tree: several(tie("element"), "", 3),
  };
});

/** A shadow tree is the oracle: there, the browser itself confines the unscoped sheet. */
function compare({ source, markup, scope, css }) {
  const adopt = (root, text) => (root.adoptedStyleSheets = [new CSSStyleSheet()])[0].replaceSync(text);
  const read = (root) =>
    [...root.querySelectorAll("*")].flatMap((e) =>
      [null, "::before", "::after"].map((p) => getComputedStyle(e, p).zIndex)
    );
  // The ancestors would satisfy many selectors, if they were allowed to count.
  document.body.innerHTML = `<b class="x y"><i class="x y"><p>${markup}</p><p>${markup}</p><p></p></i></b>`;
  const [component, stranger, oracle] = document.querySelectorAll("p");
  for (const element of component.querySelectorAll("*")) element.setAttribute(scope, "");
  oracle.attachShadow({ mode: "open" }).innerHTML = markup;
  adopt(oracle.shadowRoot, source);
  adopt(document, css);
  return { scoped: read(component), unscoped: read(oracle.shadowRoot), outside: read(stranger) };
}

browserTest("a scoped sheet styles a component as the unscoped one would alone, and nothing else", async ({ page }) => {
  let styled = 0;
  await fc.assert(
    fc.asyncProperty(sheet, tree, async (source, markup) => {
      const { scoped, unscoped, outside } = await page.evaluate(compare, { source, markup, ...compileSheet(source) });
      assert.deepEqual(scoped, unscoped);
      assert.ok(outside.every((value) => value === "auto"));
      if (scoped.some((value) => value !== "auto")) styled++;
    }),
    { seed: 1, numRuns: 300 },
  );
  assert.ok(styled > 100, `Only ${styled} of the sheets selected anything.`);
});

browserTest("two sheets play their own keyframes, and :host, :deep() and :global() reach", async ({ page }) => {
  const [outer, inner] = [1, 2].map((n) =>
    compileSheet(`@keyframes pulse { from, to { z-index: ${n} } } b { animation: 9s pulse paused }
      :host(.on) { order: ${n} } :host > b :deep(u) { flex-grow: 3 } :global(body) { order: 4 }`)
  );
  await page.setContent(`<style>${outer.css}${inner.css}</style><div ${outer.scope}-host class=on><b ${outer.scope}>
    <div ${outer.scope} ${inner.scope}-host><b ${inner.scope}></b><u ${inner.scope}></u></div></b></div><u></u>`);
  const read = (selector, property) =>
    page.$$eval(selector, (all, p) => all.map((e) => getComputedStyle(e)[p]), property);
  assert.deepEqual(await read("b", "zIndex"), ["1", "2"]);
  assert.deepEqual(await read("body, div", "order"), ["4", "1", "0"]);
  assert.deepEqual(await read("u", "flexGrow"), ["3", "0"]);
});
