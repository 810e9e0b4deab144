import assert from "node:assert/strict";
import { inject, Subject } from "../../mod.ts";
import { templateTest, typeInto } from "../support/templates.ts";

templateTest("any binding, field or setter is an input, set before the child renders", async ({ define, show }) => {
  const seen = [];
  class UserCard extends define(`{userName} {field} {size + 1} {wide} {onPick()}`, {
    bindings: { userName: "", size: 0, wide: false },
  }) {
    field = "default";
    onPick = () => "";
    set noted(value) {
      seen.push(value);
    }
    render() {
      seen.push(this.userName);
    }
  }
  class Page extends define(
    `<user-card [userName]="name" [field]="name" [noted]="name" [onPick]="pick" size="2" wide [id]="name"/>`,
    {
      bindings: { name: "a" },
      uses: [UserCard],
    },
  ) {
    pick() {
      return this instanceof Page;
    }
  }
  const { self, text, $ } = await show(Page);
  self.name = "b";
  assert.deepEqual([text(), seen, $("user-card").id], ["b b 3 true true", ["a", "a", "b"], "b"]);
});

templateTest("a child sees all its new inputs at once", async ({ define, show }) => {
  const seen = [];
  class MyPair extends define("", { bindings: { a: 0, b: 0 } }) {
    loading() {
      this.a_.subscribe(() => seen.push([this.a, this.b]));
    }
  }
  const { self } = await show(`<my-pair [a]="n" [b]="n"></my-pair>`, { bindings: { n: 1 }, uses: MyPair });
  self.n = 2;
  assert.deepEqual(seen, [[1, 1], [2, 2]]);
});

templateTest("any observable field is an output, and other names are DOM events", async ({ define, show }) => {
  class MyEditor extends define(`<b (click)="saved.next(5)"></b>`) {
    saved = new Subject();
    loading() {
      this.saved.next(1);
    }
  }
  const { self, $ } = await show(
    `<my-editor #editor (saved)="log.push($event)" (click)="log.push('click')"></my-editor>`,
    {
      bindings: { log: [] },
      uses: MyEditor,
    },
  );
  $("b").click();
  assert.deepEqual(self.log, [1, 5, "click"]);
  assert.ok(self.refs.editor instanceof MyEditor);
});

templateTest("[(name)] ties a child's binding both ways, objects too", async ({ define, show }) => {
  class MyField extends define(`{value}`, { bindings: { value: null } }) {}
  const { self, text } = await show(`<my-field #field [(value)]="data"></my-field>|{data}`, {
    bindings: { data: "a" },
    uses: MyField,
  });
  const { field } = self.refs, seen = [text()];
  const change = (action) => (action(), seen.push(text()));
  change(() => field.value = "b");
  change(() => self.data = "a");
  change(() => field.value = [1]);
  change(() => (field.value.push(2), field.value_(field.value)));
  change(() => (self.data.push(3), self.data_(self.data)));
  assert.deepEqual(seen, ["a|a", "b|b", "a|a", "1|1", "1,2|1,2", "1,2,3|1,2,3"]);
});

templateTest("slots show the parent's content with the parent's names, or their fallback", async ({ define, show }) => {
  class MyCard extends define(`<h1><slot name="title">No {name}</slot></h1><div *_if="open"><slot>empty</slot></div>`, {
    bindings: { name: "title", open: true },
  }) {}
  const { self, $$ } = await show(
    `<my-card *_for="n of [1]" [open]="open">{name}<b slot="title">{n}</b><i *_if="open">!</i></my-card><my-card> </my-card>`,
    { bindings: { name: "outer", open: true }, uses: MyCard },
  );
  const cards = () => $$("my-card").map((card) => card.textContent);
  assert.deepEqual(cards(), ["1outer!", "No titleempty"]);
  self.open = false, self.name = "new";
  assert.equal(cards()[0], "1");
  self.open = true;
  assert.equal(cards()[0], "1new!");
});

templateTest(
  "a slot can be passed on, and projected components can inject the one that shows them",
  async ({ define, show }) => {
    class MyTabs extends define(`[<slot/>]`) {}
    class MyTab extends define(`{tabs ? "in tabs" : ""}`) {
      tabs = inject(MyTabs);
    }
    class MyPanel extends define(`<my-tabs>(<slot/>)</my-tabs>`, { uses: MyTabs }) {}
    assert.equal(
      (await show(`<my-panel><my-tab/></my-panel>`, { uses: () => [MyPanel, MyTab] })).text(),
      "[(in tabs)]",
    );
  },
);

templateTest("a component knows its own tag, and those that its ancestors use", async ({ define, show }) => {
  class Leaf extends define(".") {}
  class TreeNode extends define(`{depth}<tree-node *_if="depth" [depth]="depth - 1"/><leaf-component *_else/>`, {
    bindings: { depth: 0 },
  }) {}
  assert.equal((await show(`<tree-node depth="2"/>`, { uses: [TreeNode, Leaf] })).text(), "210.");
});

templateTest("somebody else's custom element gets its properties, events and children", async ({ show }) => {
  const { self, $ } = await show(
    `<x-chart [points]="points" [label]="'a'" (x-pick)="points = []"><b slot="legend">{points.length}</b></x-chart>`,
    {
      bindings: { points: [1, 2] },
      uses: "x-chart",
    },
  );
  assert.deepEqual([$("x-chart").points, $("x-chart").getAttribute("label"), $("b").textContent], [[1, 2], "a", "2"]);
  $("x-chart").dispatchEvent(new Event("x-pick"));
  assert.deepEqual(self.points, []);
});

templateTest(
  "an output may be heard once, and what a child sets or sends as it goes still arrives",
  async ({ define, show }) => {
    class MyPicker extends define("", { bindings: { value: "" } }) {
      sent = new Subject();
      unloading() {
        this.value = "last";
        this.sent.next("bye");
      }
    }
    const { self } = await show(
      `<my-picker *_if="open" #picker [(value)]="value" (sent.once)="log.push('once')" (sent)="log.push($event)"/>`,
      { bindings: { open: true, value: "", log: [] }, uses: MyPicker },
    );
    self.refs.picker.sent.next("hi");
    self.open = false;
    assert.deepEqual([self.value, self.log], ["last", ["once", "hi", "bye"]]);
  },
);

templateTest("an input keeps its default until its stream gives a value", async ({ define, show }) => {
  class MyList extends define("{items.length}") {
    items = [];
  }
  const { self, text } = await show(`<my-list [items]="feed"/>`, { bindings: { feed: new Subject() }, uses: MyList });
  assert.equal(text(), "0");
  self.feed.next([1]);
  assert.equal(text(), "1");
});

templateTest("[(name)] goes back to the parent's value when a setter refuses the child's", async ({ define, show }) => {
  class MyField extends define("{value}", { bindings: { value: 0 } }) {}
  class Clamping extends define(`<my-field #field [(value)]="level"/>|{stored}`, {
    bindings: { stored: 5 },
    uses: MyField,
  }) {
    get level() {
      return this.stored;
    }
    set level(level) {
      this.stored = Math.min(level, 10);
    }
  }
  const { self, text } = await show(Clamping);
  const seen = [7, 12, 13, 3].map((value) => (self.refs.field.value = value, text()));
  assert.deepEqual(seen, ["7|7", "10|10", "10|10", "3|3"]);
});

templateTest("assigning to an ancestor's setter calls it, and to its field does not", async ({ define, show }) => {
  class MyChild extends define(`<input *_fmtvalue="loud"><b (click)="plain = 'child'"></b>`) {}
  class Parent extends define("<my-child/>{said}", { bindings: { said: "" }, uses: MyChild }) {
    plain = "parent";
    get loud() {
      return this.said;
    }
    set loud(text) {
      this.said = text.toUpperCase();
    }
  }
  const { self, $, text } = await show(Parent);
  typeInto($("input"), "hi");
  $("b").click();
  assert.deepEqual([text(), $("input").value, self.plain], ["HI", "HI", "parent"]);
});

templateTest("a custom element takes a name that starts with on as a property, never a handler", async ({ show }) => {
  const { $ } = await show(`<x-status [online]="true"/>`, { uses: "x-status" });
  assert.deepEqual([$("x-status").online, $("x-status").getAttributeNames()], [true, []]);
});
