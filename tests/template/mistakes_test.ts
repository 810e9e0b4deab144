import assert from "node:assert/strict";
import { Component, html, Subject } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { stageTest } from "../support/templates.ts";

class PyroDetail extends Component.with({ bindings: { pyro: null } }) {}

// "‸" marks where the error must point.
const MISTAKES = [
  ["<p>{count + ‸}</p>", /Unexpected "}"\. Write a value here/],
  ['<p [title]="count ‸count"></p>', /Unexpected "count"\. Remove it/],
  ['<p [title]="count ‸and 1"></p>', /Expressions are JavaScript: write &&/],
  ['<p [title]="f(‸lambda x: x)"></p>', /write x => …/],
  [`<p [title]="‸'abc"></p>`, /string never ends/],
  ['<p [title]="count ‸= 1"></p>', /Only a handler may assign/],
  ['<p *_for="n of [1]" (click)="‸n = 1"></p>', /cannot be assigned to/],
  ['<p ‸*_fro="n of list"></p>', /Unknown directive \*_fro\. Did you mean "\*_for"\?/],
  ['<p ‸*ngIf="count"></p>', /Did you mean "\*_if"\?/],
  ['<p ‸*toltip="1"></p>', /Unknown directive \*toltip\. Did you mean "tooltip"\?/],
  ['<p *_for="n ‸in list"></p>', /A loop reads \*_for="item of items"/],
  ["<p ‸*_else></p>", /needs an element with \*_if/],
  ['‸<p *_case="1"></p>', /need a parent with \*_switch/],
  ["<p ‸*_display></p>", /takes 1 to 3 argument/],
  ['<p ‸(click.prevnt)="count++"></p>', /Did you mean "prevent"\?/],
  ['<p ‸[onclick]="count"></p>', /Listen with \(click\)/],
  ["<p>{‸cuont}</p>", /Unknown name "cuont"\. Did you mean "count"\?/],
  ['<p [title]="1 + ‸missing"></p>', /Unknown name "missing"\. Declare it/],
  ['<p *_if="‸True"></p>', /write true/],
  ["<p>{‸window.name}</p>", /Unknown name "window"/],
  ["<p>{count.‸constructor}</p>", /out of a template's reach/],
  ["<p>{count | ‸uper}</p>", /Unknown pipe "uper"\. Did you mean "upper"\?/],
  ["<p>{‸feed > 1}</p>", /Write \(it \| async\)/],
  ["<p>‸{}</p>", /This field has no value/],
  [
    "‸<pyro-detial></pyro-detial>",
    /Unknown tag <pyro-detial>\. Did you mean "pyro-detail"\? Add its component to uses/,
  ],
  ['<pyro-detail ‸[pyor]="1"/>', /PyroDetail has no input "pyor"\. Did you mean "pyro"\?/],
  ['<a href="/books/‸{count}"></a>', /Fields work in text only, not in href\. Write \[href\]=/],
  [`<p i18n>a‸<${"b".repeat(100_000)}></p>`, /name is over 200 characters/],
  [`<p>{Math.max(${"1,".repeat(200)}‸1)}</p>`, /over 200 arguments here\. Pass an array/],
  [`<p>{‸(${"a,".repeat(201)}) => 1}</p>`, /over 200 parameters/],
  [`<p ${"[count] ".repeat(200)}‸[count]></p>`, /over 200 format arguments/],
  [`<p i18n>${"<b></b>{count + 1}".repeat(100)}‸<b></b></p>`, /over 200 fields and elements\. Mark smaller parts/],
  [`<p *_if="1"/>${'<p *_else *_if="1"/>'.repeat(200)}‸${'<p *_else *_if="1"/>'.repeat(20_000)}`, /Use \*_switch/],
  ["<p>a‸</div>", /has no open <div>/],
  ['<p title=‸"a>b</p>', /never ends/],
  ["‸<script>1</script>", /cannot hold a script/],
  [`${"<b>".repeat(199)}‸<b>`, /nest over 200 deep/],
  [`<p>{${"(".repeat(200)}‸(1}</p>`, /over 200 levels deep/],
];

for (const [marked, remedy] of MISTAKES) {
  stageTest(
    `a mistake gives the component, line, column and remedy: ${marked.slice(0, 50)}`,
    async ({ show, stage }) => {
      class Faulty extends Component.with({
        htmlsheet: `<main>\r\n  ${marked.replace("‸", "")}`,
        bindings: { count: 0 },
        uses: PyroDetail,
        directives: { tooltip() {} },
      }) {
        feed = new Subject();
      }
      await assert.rejects(show(Faulty), ({ message }) => {
        assert.ok(message.startsWith(`Faulty: template line 2, column ${marked.indexOf("‸") + 3}: `), message);
        assert.match(message, remedy);
        return true;
      });
      assert.equal(stage.textContent, "");
    },
  );
}

stageTest("a mistake that shows later is reported with its place, and the rest goes on", async ({ show }) => {
  const { self, text } = await show(`<b *_if="on">{user.name.first + ""}</b><i (click)="cuont = 1">{on}</i>`, {
    bindings: { on: false, count: 0, user: {} },
  });
  const [error] = captureErrors(() => self.on = true);
  assert.match(error.message, /^Shown: template line 1, column 25: Cannot read "first" of undefined\. Write \?\./);
  self.user = { name: { first: "a" } };
  assert.equal(text(), "atrue");
});

stageTest("assigning to a misspelt name is a mistake too", async ({ show }) => {
  const { $ } = await show(`<i (click)="cuont = 1"></i>`, { bindings: { count: 0 } });
  assert.match(captureErrors(() => $("i").click())[0].message, /column 13: Unknown name "cuont"/);
});

stageTest("a computed key cannot reach a constructor either", async ({ show }) => {
  const { self } = await show(`<i [title]="text[key]"></i>`, { bindings: { text: "", key: "length" } });
  assert.match(
    captureErrors(() => self.key = ["constructor"])[0].message,
    /"constructor" is out of a template's reach/,
  );
});

const twice = (build) => () => [1, 2].forEach(build);
const coded = (render) =>
  class EndLess extends Component {
    render() {
      render(EndLess);
    }
  };
const templated = (htmlsheet) => class EndLess extends Component.with({ htmlsheet }) {};
const endlessList = () => html.li()._for([1, 2], endlessList);
const wrapped = (levels) => html.div(() => levels ? wrapped(levels - 1) : html.p()._for([1, 2], () => wrapped(20)));

for (
  const [way, EndLess] of Object.entries({
    "by its tag": templated("<end-less/><end-less/>"),
    "below many loops": templated(`${'<div *_for="n of [1, 2]">'.repeat(50)}<end-less/>`),
    "in content for its own slot": templated(`<slot/><end-less><end-less *_if="true"/></end-less>`),
    "with new": coded((Own) => html.div(twice(() => new Own()))),
    "with selectorRender": coded((Own) => html.div(twice(() => Own.selectorRender()))),
    "through a list in code": coded(endlessList),
    "below many builders": coded(() => wrapped(20)),
  })
) {
  stageTest(`a component that contains itself ${way} is refused once, and the rest goes on`, async ({ show }) => {
    class MyOther extends Component.with({ htmlsheet: `<i *_if="n">{n}</i>` }) {}
    const errors = await captureErrors(async () => {
      const { self, $ } = await show("<end-less/><my-other/>", { uses: [EndLess, MyOther], bindings: { n: 1 } });
      self.n++;
      assert.equal($("my-other").textContent, "2");
    });
    assert.equal(errors.length, 1);
    assert.match(errors[0].message, /^EndLess: .* nest over 300 deep\. If it contains itself/);
  });
}

stageTest("a tree may be 99 levels deep with a conditional and a loop at each", async ({ show }) => {
  class TreeNode extends Component.with({
    bindings: { level: 1 },
    htmlsheet: `<ul *_if="level < 99"><tree-node *_for="n of [1]" [level]="level + n"/></ul><b *_else>{level}</b>`,
  }) {}
  assert.equal((await show(TreeNode)).text(), "99");
});
