import { assertMarkedFindings } from "./support.ts";

Deno.test("resources, tasks, transitions, *_is, lists of references and all kinds of field are typed", async () => {
  await assertMarkedFindings({
    "main.ts": `import { Component, FormControl, FormGroup, resource, Service, Subject, task } from "antylar";
      interface Town { id: number; name: string }
      class Bar extends Component.with({ htmlsheet: "{size | half}", bindings: { size: 0 } }) { picked = new Subject<Town>(); }
      class Pie extends Component.with({ htmlsheet: "", bindings: { size: 0, label: "" } }) {}
      class Charts extends Service { all = [Bar, Pie]; }
      class MyCell extends Component.with({ htmlsheet: "" }) { select() {} }
      export class App extends Component.with({
        url: import.meta.url,
        uses: [MyCell, "sl-input", "sl-icon"],
        pipes: { half: (n: number) => n / 2 },
        bindings: { town: null as Town | null, towns: [] as Town[], open: false, text: "" },
      }) {
        declare charts: Charts;
        declare any: new () => Component;
        article = resource(() => Promise.resolve({ title: "" }));
        save = task((text: string) => Promise.resolve(text));
        form = new FormGroup({ mail: new FormControl(""), secret: new FormControl("") });
        first() { return [this.refs.cells[0], this.refs.«#cels.*"cells"»cels]; }
      }`,
    "main.html": `
      <p *_if="article.loading"></p> <p *_if="article.error"></p> {article.value?.title} {article.value_?.title}
      <p *_if="article.value">{article.value.title}</p> {«may be undefined»article.value.title} {article.value?.«'titel'»titel}
      <button [disabled]="save.pending" (click)="save.run(text); article.reload()" (dblclick)="save.run(«'number'»1)">{save.«'bsy'»bsy}</button>
      <p *_if="open" *_transition="open && 'fade'"></p> <router-outlet *_transition="«cannot take this»3"/>
      <template *_is="charts.all[0]" [size]="2" [label]="«input "label" cannot»2" (picked)="text = $event.«'nmae'»nmae" #chart/>
      <li *_is="open ? any : null" [whatever]="1" (done)="text = $event" (click)="open = $event.clientX > 0">{«"txet"»txet}</li>
      <div *_is="«takes the class of a component»text" *_fmtvalue="text"></div>
      {cells.length} {cells[0]?.select()} {rows.map(row => row.«'slect'»slect())} {cells.«'select'»select()}
      <p *_for="one of towns"><my-cell #cells[]/> <input #rows[]></p>
      <select *_fmtvalue="town, { key: (one) => one.id }"></select>
      <select multiple *_fmtvalue="towns, { key: (one) => one.«'di'»di }"></select> <select *_fmtvalue="town, { «'\\"?kye»kye: 1 }"></select>
      <sl-input *_control="form.controls.mail, 'sl-change'"/> <sl-input *_control="form.controls.mail, «cannot take this»1"/>
      <sl-input *_fmtevt.sl-change="text"/>
      <form *_form="form">
        <sl-input name="mail"/> <sl-input name="«^Warning: .*Did you mean "mail"»mial"/> <sl-icon name="gear"/>
        <input name="secret" [type]="open ? 'text' : 'password'"> <input name="«^Warning: .*no FormControl»other" [type]="text">
      </form>`,
  });
});
