import assert from "node:assert/strict";
import { parseTemplate } from "../../cli/check/syntax/parse.ts";
import { fileText } from "../../cli/source/static_text.ts";
import { assertMarkedProblems } from "./support.ts";

const CODE = `
import { Component, FormArray, FormControl, FormGroup, type Supernode } from "antylar";

class MyField extends Component.with({ bindings: { format: "", formGroup: 0 }, htmlsheet: "<slot/>" }) {}

class Base extends Component.with({ uses: MyField, bindings: { name: "", on: true, rows: [{ id: 1 }] } }) {
  form = new FormGroup({
    title: new FormControl("", (text) => text ? null : { emails: true }),
    "a.b": new FormControl(""),
    address: new FormGroup({ city: new FormControl("") }),
    tags: new FormArray([new FormGroup({ word: new FormControl("") })]),
  });
  built = new FormGroup();
  empty = new FormGroup({});
  later = null as Base["form"] | null;
  report = { errors: {} as Record<string, unknown> };
  save() {}
}
`;

/** Each template gets a class of its own. */
const check = (templates, code = "") =>
  assertMarkedProblems({
    "main.ts": CODE + code +
      templates.map((_, n) =>
        `export class C${n} extends Base.with({ url: import.meta.url, htmlpath: "${n}.html" }) {}\n`
      )
        .join(""),
    ...Object.fromEntries(templates.map((template, n) => [`${n}.html`, template])),
  });

Deno.test("the names of fields are those of the group's controls, and errors are those of validators", async () => {
  await check(
    [
      `<form *_form="form">
      <input name="title"> <input name="a.b"> <input name="address.city"> <input name="tags.0.word">
      <input name="«"titel". Did you mean "title"»titel"> <textarea *_if="on" name="«Add one»body"></textarea>
      <input name="«"address.ctiy". Did you mean "city"»address.ctiy"> <input name="«"address.…"»address">
      <select *_for="form of rows" NAME="«Did you mean "word"»tags.1.wrod"></select> <input name="«Add one»tags.first">
      <fieldset *_form="form.controls.address"><input name="city"> <input name="«"title"»title"></fieldset>
      <input type="hidden" name="token"> <input type="submit" name="go"> <button name="go"></button> <input [name]="name">
      <input name="other" *_control="form.controls.title"> <input type="radio" name="other" *_fmtvalue="name">
      <my-field><input name="inner"></my-field>
    </form>
    <input name="outside"> <form *_form="built"><input name="any"></form> <form *_form="empty"><input name="any"></form>
    <form *_form="later"><input name="title"> <input name="«Did you mean "title"»titel"></form>`,

      `{form.controls.title.shownErrors?.«Did you mean "minLength"»minlength} {form.errors?.[«"required"»'requried']}
    <p *_for="tag of form.controls.tags.controls" *_if="tag.errors">{tag.errors.«"pattern"»patern} {tag.errors.min}</p>
    {form.errors?.minLength} {form.errors?.emails} {form.errors?.taken} {report.errors.maxlength}`,
    ],
    `
    export const isLong = (control: FormControl<string>) => control.errors?.«Did you mean "maxLength"»maxlength;
    export class InCode extends Base.with({ htmlsheet: '<form *_form="form"><p><input name="city"></p></form>' }) {
      override render(node: Supernode) { node.select("p")._form(this.form.controls.address); }
    }
  `,
  );
});

Deno.test("an expression that would show as text is reported, and braces that are meant are not", async () => {
  await check([
    `«write \\{name\\}.*&#123;»{{ name }} <!-- {{ name }} --> «as text»{{this.name | date:'short'}}
    <p *_for="row of rows" title="No. «Write \\[title\\]»{{ row.id }}">{row.id} «as text»{{ Math.max(row.id, 1) < 2 }}</p>
    <img alt="«Write \\[alt\\]»{name}"> <my-field format="«text only»{{ name }}"/> «as text»{{ rows.map(x => x.id) }}
    <b «Write \\(click\\)»onclick="save()"></b> <b «Write \\(click\\)»onClick={save}></b>`,

    `{{ other }} {{ name: 1 }} {{ name + other }} {{}} {{ 1 }} {{ Math }} {{{name}}} &#123;name} {"{{ name }}"}
    <pre *_raw><b>{{ name }} @if (on) { x }</b></pre> <input pattern="a{name}" placeholder="{other} &#123;name}">
    <my-field format="{name}" [formGroup]="1"/> <b onclick="history.back()" data-text="{name}">me@if.org @for {name}</b>
    <svg><use xlink:href="#a" xml:lang="en"/></svg>`,
  ]);
});

Deno.test("what other frameworks write gets its remedy, and no false alarms after it", async () => {
  await check([
    `<p «\\*_if»*ngIf="on; else b"></p> <p «\\*_for»*ngFor="let x of rows">{x}</p>
    <p «\\*_switch»[ngSwitch]="on"><b «\\*_case»*ngSwitchCase="1"></b></p> <p «\\$index»*_for="let x of rows; let i = index"></p>
    <input «\\*_fmtvalue»[(ngModel)]="name"> <p «\\[class\\]»[ngClass]="{ on }" «\\[style\\]»[ngStyle]="{}"></p>
    <form «\\*_form»[formGroup]="form" «submit.prevent»(ngSubmit)="save()" «FormGroup»#f="ngForm">
      <input «name="…"»formControlName="title"> <input «\\*_control»[formControl]="form.controls.title">
    </form>`,
    `«@if .*\\*_if»@if (on) { <p>Yes</p> } @else { <p>No</p> }`,
    `<ul>«\\*_for»@for (row of rows; track row.id) { <li>{{ row.id }}</li> }</ul>`,
    `«\\*_if»{#if on}Yes{/if}`,
    `<template «\\*_if»v-if="on"></template> <p «\\*_for»v-for="x in rows" «\\*_key»:key="x">{x}</p>
    <a «Write \\[href\\]="…"\\.$»:href="name" «Write \\(click.stop\\)="…"\\.$»@click.stop="save" «\\*_display»v-show="on"></a>
    <my-field «\\[\\(name\\)\\]»v-model="name"/>`,
    `«<slot»<ng-content/> «<template>»<ng-container/> «<router-outlet>»<router-view/> {name | «Write upper»uppercase}
    «in parentheses: date»{name | date:'short'}`,
  ]);
});

Deno.test("every candidate of a long template is found, and of its syntax mistakes the first 50", () => {
  const read = (piece) => parseTemplate(fileText("file:///long.html", piece.repeat(3000)));
  assert.equal(read("<p>{{ name }}</p><!-- {{ name }} --><p *_raw>{{ name }}</p>").unevaluated.size, 3000);
  for (const mistake of ["<p>{name +}</p>\n", "<p v-if=on></p>\n", "@let a = 1;\n"]) {
    const lines = read(mistake).problems.map(({ place }) => place.line);
    assert.deepEqual(lines, Array.from({ length: 50 }, (_, index) => index + 1));
  }
});

Deno.test("Angular's members get their remedy in place of the nearest spelling, in code and templates", async () => {
  const code = `
    import { Module } from "antylar";
    export class FromAngular extends Base.with({ htmlsheet: "" }) {
      go() {
        this.router.«^Property 'navigate' [^?]*. Write routeTo»navigate(["/"]);
        this.router.routeTo("/", null, { «Write query.$»queryParams: {} });
        this.route.«Read route.params»snapshot;
        this.form.«Assign to value»patchValue({});
        this.form.controls.title.«Subscribe to value_»valueChanges;
        this.form.controls.tags.«Find it in controls»at(0);
        this.form.«Did you mean 'touched'»touchd;
        this.report.«type '[^']*'.$»get;
      }
    }
    Module.with({ routes: [{ path: "", component: FromAngular, «^[^?]*method of the route's component»canDeactivate: 1 }] });
  `;
  await check([`<button (click)="router.«^[^?]*Write routeTo»navigate(['/'])"></button>`], code);
});

Deno.test("a field's kind must suit the value of its FormControl, unless it only shows that", async () => {
  const code = `
    class Order extends Base {
      order = new FormGroup({
        count: new FormControl<number | null>(1),
        rows: new FormArray([new FormGroup({ done: new FormControl(false), note: new FormControl("") })]),
        open: new FormControl(null),
        tags: new FormControl<readonly string[]>([]),
        kinds: new FormControl<ReadonlySet<string>>(new Set()),
      });
    }
    export class Editor extends Order.with({ url: import.meta.url }) {}
  `;
  await assertMarkedProblems({
    "main.ts": CODE + code,
    "main.html": `<form *_form="order">
      <input name="«stores a string, .* 'number . null'. Add type="number"»count"> <input name="count" type="range">
      <input name="count" readonly> <input name="count" [type]="name"> <select name="count"></select> <input name="open">
      <input name="tags" type="checkbox" value="a"> <select name="kinds" multiple></select>
      <input name="«type 'boolean'»rows.0.done"> <input name="rows.0.done" type="checkbox">
      <input name="«stores a number»rows.0.note" type="number"> <textarea name="rows.0.note"></textarea>
    </form>
    <input *_control="«Add type="number"»order.controls.count"> <input *_control="order.controls.count" type="number">
    <input *_control="order.controls.count" type="hidden"> <form *_form="built"><input name="any" type="number"></form>`,
  });
});

Deno.test("Angular's hooks, constructor injection and pipe arguments are reported, where they do nothing", async () => {
  const code = `
    class Api {}
    export class Page extends Component.with({ htmlsheet: "" }) {
      constructor(readonly «Write a field: api = inject.Api.»api: Api, readonly spare: Api = new Api()) { super(); }
      «never called. Name it loading»ngOnInit() {}
      ngOnDestroy() {}
      override destroyed() { this.ngOnDestroy(); }
    }
    class Row extends Component.with({ htmlsheet: "" }) { constructor(readonly api: Api) { super(); } }
    export const row = () => new Row(new Api());
    export class Other { ngOnInit() {} }
  `;
  await check([
    `«is a width. A pipe takes .* number»{0.125 | number:2} {0.125 | number:>8} {name:8} {1 | number({}):8}`,
    `<a routerLink="/" «Put the query into the link»queryParamsHandling="merge"></a>`,
  ], code);
});

Deno.test("a million braces in an attribute are read, and the field after them is found", () => {
  const before = `<p title="${"{".repeat(1e6)}} `;
  const { problems, unevaluated } = parseTemplate(fileText("file:///long.html", `${before}{name}"></p>`));
  assert.deepEqual([problems, unevaluated.get(0).map(({ at, names }) => [at, names])], [[], [[before.length, [
    "name",
  ]]]]);
});
