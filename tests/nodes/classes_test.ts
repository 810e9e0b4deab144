import assert from "node:assert/strict";
import { binding, html } from "../../mod.ts";
import { templateTest } from "../support/templates.ts";

templateTest("a class is there while any of its sources holds it, in any order of changes", async ({ show }) => {
  const { self, $ } = await show(`<p class="base" [class]="{ on: a }" [class.on]="b" *_class.on="c"></p>`, {
    bindings: { a: false, b: false, c: false },
  });
  const built = html.p({ class: "base", "class.on": self.b_ })._class("on", self.c_)._set("class", { on: self.a_ });
  for (const name of "abacabacbcbacabcaabbcc") {
    self[name] = !self[name];
    const wanted = self.a || self.b || self.c ? "base on" : "base";
    assert.deepEqual([$("p").getAttribute("class"), built.getAttribute("class")], [wanted, wanted]);
  }
});

templateTest("a binding of the whole attribute leaves the classes and styles of other bindings", async ({ show }) => {
  const { self, $$ } = await show(
    `<p [class.on]="1" [attr.class]="name" [style.top]="top" [attr.style]="style"></p><p [class.on]="1" [className]="name"></p>`,
    { bindings: { name: "a", style: "left: 1px", top: "2px" } },
  );
  Object.assign(self, { name: "b", style: "top: 3px" });
  const [first, second] = $$("p");
  assert.deepEqual([first.className, second.className, first.getAttribute("style")], ["b on", "b on", "top: 2px;"]);
  self.top = null;
  assert.equal(first.getAttribute("style"), "top: 3px;");
});

templateTest("a source that has ended holds neither its class nor its style", async ({ show }) => {
  const mark = (node, on) => void node._class("on", binding(on))._style("top", binding(on), "1px");
  const { self, $ } = await show(`<p style="top: 2px" *mark="on"></p>`, {
    bindings: { on: true },
    directives: { mark },
  });
  const state = () => [$("p").classList.contains("on"), $("p").style.getPropertyValue("top")];
  assert.deepEqual(state(), [true, "1px"]);
  self.on = false;
  assert.deepEqual(state(), [false, "2px"]);
});

Deno.test("calls with plain values overrule each other, and class_ outlasts a list", () => {
  const names = binding("a"), node = html.p()._set("class", names).class_("a");
  node._class("b", true)._class("b", false)._style("top", "1px")._set("style", { top: null, left: "2px" });
  names("c");
  assert.deepEqual([node.className, node.getAttribute("style")], ["a c", "left: 2px;"]);
});
