import assert from "node:assert/strict";
import { assertMarkedProblems } from "./support.ts";

const PAGE_CODE = `
import { binding, Component, computed, Model, Observable, Subject, type Supernode, type TemplateNode, unsafeHtml } from "antylar";

class Pyro extends Model.with({ bindings: { pyd: 0, name: "" } }) {}
type Shape = { kind: "circle"; radius: number; big: ReturnType<typeof computed<boolean>> } | { kind: "box"; side: number };

const initial = (name: string, length = 1) => name.slice(0, length);
const first = <T>(items: T[]) => items[0];
const tooltip = (_node: Supernode, _text: string) => {};
const caret = (_node: Supernode<HTMLInputElement>) => {};
const times = (_node: TemplateNode<{ turn: number }>, _count: number) => {};
const loosely = (_node: TemplateNode) => {};
const each = <T>(_node: TemplateNode<{ item: T }>, _items: T[]) => {};

class MyField<T> extends Component.with({ bindings: { value: "", size: 0, wide: false, open: null } }) {
  readonly mode: "a" | "b" = "a";
  own = binding(0);
  items: T[] = [];
  picked = new Subject<T>();
  saved = new Subject<Pyro>();
  onPick = (_id: number) => {};
  set noted(_text: string | number) {}
  get noted(): string { return ""; }
  clear() {}
}

export class Page extends Component.with({
  url: import.meta.url,
  uses: [MyField, "x-chart"],
  pipes: { initial, first },
  directives: { tooltip, caret, times, loosely, each, plain: () => {} },
  bindings: {
    count: 0, title: "", on: false, mode: "a" as "a" | "b", vague: [],
    pyro: new Pyro(), chosen: null as Pyro | null, pyroes: [] as Pyro[], tags: new Set<string>(),
    counts: new Map<string, number>(), shape: { kind: "box", side: 1 } as Shape,
  },
}) {
  half = computed(() => this.count / 2);
  best = computed((): Pyro | undefined => this.pyroes[0]);
  own = binding(0);
  deep = { inner: computed(() => ({ more: computed(() => ({ name: binding("") })) })) };
  feed = Observable.of([new Pyro()]);
  foreign = { subscribe: (_observer: Partial<{ next(value: string[]): void }>) => ({ unsubscribe() {} }) };
  later = Promise.resolve(new Pyro());
  ticks = Observable.of(1);
  markup = unsafeHtml("");
  private secret = 1;
  protected guarded = 1;
  get double() { return this.count * this.secret; }
  save() {}
  pick(_id: number) {}
  setMode(_mode: "a" | "b") {}
  edit(_name: Observable<string>) {}
  onKey(_event: KeyboardEvent) {}
  rows(_count: number) {}
}
`;

const check = (template) => assertMarkedProblems({ "main.ts": PAGE_CODE, "main.html": template });

Deno.test("correct templates raise no alarm", async () => {
  const { notes, templates } = await check(`
    <div *_display=pyro_.pyd_><h2 {name}="pyro_.name_.map(x => x.toUpperCase())">{name} {name.length}</h2></div>
    <txt [pyro_.pyd_]>{}</txt> <p [count] []="half" {user}="pyro">{:>{}.1f} {user.name!r} {user[name]} {0:,}</p>
    {count * 2:,.2f} {this.count} {self.count_ + 1} {half.toFixed(1)} {pyroes_.length} {half + own} {count_.value}
    {secret} {guarded} {double} {Math.max(count, 1)} {new Date(count) | date("short")} {JSON.stringify({ half })}
    {deep.inner.more.name.length} {\`a\${half}\\\`\`} {[...pyroes, pyro].length} {count == "1"} {1 ?? 2} {(1).toFixed()}
    {feed} {later} {(later | async)?.name.length} {(feed | async)?.length ?? "-"} {(count_ | async) + 1} {markup}
    {title | upper | initial(2)} {half | number(2)} {(pyroes | first).name} {"Hi {n}" | t({ n: half })} {on ? half : own}
    {chosen?.name.length} {chosen_.name_} {chosen && chosen.name} {best?.name} {best?.name_.length} {params.anything}
    <p *_if="chosen" (click)="pick(chosen.pyd)">{chosen.name} {chosen_.name_ | initial} {chosen_.name.length}
      {pyroes.filter(p => p.pyd === chosen.pyd).length}</p>
    <p *_if="chosen_">{chosen.name}</p> <p *_if="chosen_.pyd_">{chosen.name}</p> <p *_if="best">{best.name}</p>
    <p *_if="!chosen">none</p> <p *_else *_if="chosen.pyd">{chosen.name}</p> <p *_else>{chosen.name}</p>
    <p *_if="chosen" (click)="chosen = null" (keyup)="pick(chosen.pyd)">{chosen.name}</p>
    <p *_if="shape.kind === 'circle'">{shape.radius} {shape.big && 1}</p><p *_else>{shape.side}</p>
    <p *_switch="shape.kind"><b *_case="'circle'">{shape.radius}</b><b *_default>{shape.side}</b></p>
    <p *_for="pyro of pyroes" *_key="pyro.pyd + $index" *_if="pyro.name">{pyro.name_ | initial} {$index + 1} {$last}</p>
    <p *_for="[word, n] of counts">{word.length} {n.toFixed()}</p> <p *_for="{ name } of feed">{name.length}</p>
    <p *_for="title of title"><b *_for="class of foreign">{title.length} {class.length}</b></p>
    <p *_for="row of chosen ? pyroes : null">{row.name}</p> <p *_for="anything of vague">{anything}</p>
    <b (click)="save" $click$="save" $keydown$="onKey" (click)="e => pick(e.clientX)" (submit.prevent)></b>
    <b (click)="count++; count_ += half; own = --count; pyro.name ||= 'n'; pyro_.pyd_ = 3; title_('a'); edit(title_)"></b>
    <b (click)="pyroes.forEach(p => p.pyd = 0); setMode('a')" (window:resize)="pick($event.currentTarget.innerWidth)"></b>
    <input (input)="title = $event.target.value" (keydown.enter)="onKey($event)" (x-pick)="pick($event.detail)">
    <form (input)="title = $event.target.value"></form> <svg><circle #dot [attr.r]="half"/></svg> {dot.cx}
    {field.value} <input #field *caret (focus)="field.select()"> <i *_for="n of [1]" #row>{row.id}</i>
    <input *_fmtvalue="title"> <input *_fmtvalue="pyro_.name_"> <input type="number" [(value)]="own">
    <input type="checkbox" *_fmtvalue="on"> <input type="checkbox" *_fmtvalue="tags"> <input *_fmtevt.change="pyro.name">
    <select *_fmtvalue="mode"></select> <input *_for="b of [pyro]" *_fmtvalue="b.name"> <input *_fmtvalue="chosen_.name_">
    <p *_attr.title="count, 'n'" *_style.color="on, 'red'" *_class.on="on" *class_="'a'" *_fmt="count, { twice: 2 }">{} {twice}</p>
    <p *_render="rows, count_" *_bindx.click="setMode, 'a'" *_bind.keydown="onKey" *_displayToggle="count"></p>
    <p *tooltip="title_" *plain [innerHTML]="markup" [class.on]="on" [style.width.px]="half" [routerLink]="['/a', { count }]"></p>
    <template *times="half">{turn + 1}</template> <template *loosely>{whatever.it.is}</template>
    <template *each="pyroes">{item.name}</template> <pre *_raw>{nothing}</pre> <p i18n>Hi, <b>{title}</b></p>
    <my-field #child [(value)]="title" [(open)]="on" size="2" wide mode="b" [own]="half" [noted]="count" [id]="title"
      [items]="feed" [onPick]="id => pick(id)" (picked)="pick($event.pyd)" (saved)="chosen = $event" (click)="child.clear()"
      (size_)="pick($event)">{title}</my-field>
    <x-chart #chart [points]="pyroes" (pick)="chart.zoom($event.detail)" [(range)]="count"></x-chart>
  `);
  assert.deepEqual([notes, templates], [[], 1]);
});

Deno.test("each mistake is reported at its place, in the template's words", async () => {
  await check(`
    {«Page has no member "cuont". Did you mean "count".*declare»cuont} {this.«no member "nope"»nope} {«no member "window"»window}
    {pyro.«'nmae' does not exist on type 'Pyro'»nmae} {pyro_.«nmae»nmae_} {half.«'length'.*'number'»length}
    {«"chosen" may be null»chosen.name} {«"best" may be undefined»best.name} {«"\\(later . async\\)" may be undefined»(later | async).name}
    <p *_if="chosen"></p><p *_else>{«"chosen" may be null»chosen.name}</p> {«Call it»save} {«"count" is no function»count()}
    <p *_if="shape.kind === 'box'">{shape.«radius»radius}</p> <p *_if="«no overlap»mode === 'c'"></p>
    {«"\\(ticks . async\\)" may be undefined»(ticks | async) > 1}
    <p *_switch="mode"><b *_case="'a', «can never match»'c'"></b></p>
    {«Write \\(feed . async\\)»feed + 1} {«Write \\(feed . async\\)»feed | json} «This field has no value»{} «Cannot format»{count:zz}
    <p [pyro]>{0.«nmae»nmae}</p> <p {a}="«no member "nope"»nope">{a}</p> <p *_fmt="{ a: 1 }">{a} {«no member "b"»b}</p>
    <p *_for="x of «needs an array»count"></p> <p *_for="p of pyroes" *_key="p.«'id'»id">{p.«'label'»label}</p> {«no member "p"»p}
    <p «'nmae'»*_for="{ nmae } of pyroes"></p> <p *_for="v of vague">{«"v" is of type 'unknown'»v.name}</p>
    <b (click)="pick(«'string' is not assignable.*'number'»title)" (click)="«Expected 1 arguments, but got 0»pick()"></b>
    <b (click)="«needs an argument»pick" $click$="«"onKey" cannot be called»onKey" (click)="$event.«'key'»key"></b>
    <b (click)="«'string' is not assignable»count = 'a'; «"half" is read-only»half = 1; «"double" is read-only»double++"></b>
    <b (click)="pick(«'Binding<number>'»count_)" («Did you mean "click"»clik)="save"></b> <input #field> {field.«valeu»valeu}
    {title | «Unknown pipe "uper". Did you mean "upper"»uper} {«pipe "initial" cannot take»count | initial}
    {count | date(«pipe "date" cannot take»"brief")} {title | «"initial": Expected 0-1 arguments, but got 2»initial(1, 2)}
    <p «Did you mean "tooltip"»*toolip="title"></p> <p *tooltip="«tooltip cannot take»count"></p>
    <p «tooltip: Expected 1 arguments, but got 0»*tooltip></p> <p «caret cannot stand on <p>»*caret></p>
    <template *times="2">{turn.«'length'»length} {«no member "trun". Did you mean "turn"»trun}</template>
    <template *each="pyroes">{item.«nmae»nmae}</template> <template «cannot stand on <template>»*tooltip="title"></template>
    <input *_fmtvalue="«stores a string.*type="number"»count"> <input type="checkbox" *_fmtvalue="«stores a boolean»title">
    <input type="number" *_fmtvalue="«read-only»half"> <p «needs an input»*_fmtvalue="title"></p>
    <input *_for="word of tags" *_fmtvalue="«cannot be set both ways»word"> <p [innerHTML]="«unsafeHtml»title"></p>
    <p *_render="«"rows" cannot be called»rows, title" *_display="on, «_display cannot take»3"></p> <input *_control="«_control cannot take»title">
    «Unknown tag <my-feild>. Did you mean "my-field"»<my-feild></my-feild> «Add its component to uses»<x-other/>
    <my-field [«no input "vaule". Did you mean "value"»vaule]="title" [size]="«input "size" of MyField»title" «input "mode"»mode="c"
      [own]="«input "own"»title" («no output "svaed". Did you mean "saved"»svaed)="save" (saved)="pick(«'Pyro'»$event)"/>
    <my-field [(value)]="«may send back»mode" [(«no binding "clear"»clear)]="title" «input "size"»size="big" #child/> {child.«'nope'»nope}
  `);
});
