// A build links only the setters and kinds of control that its templates need.
import { type Cases, component } from "../forms.ts";

export default {
  "a class with one source": {
    main: component(`<p class="on" [class.on]="on" (click)="on = !on">x</p>`, "bindings: { on: false }"),
    read: () => [0, 1, 2].map(() => [$("p").className, $("p").click()][0]),
    want: ["", "on", ""],
  },
  "a class that a list, a binding and an active link share": {
    main: `class Home extends Component.with({
      bindings: { on: true },
      htmlsheet: \`<a routerLink="/" routerLinkActive="a" [class.a]="on" [class.b]="on" [class]="'b'">x</a>\`,
    }) { loaded() { this.on = false; } }
    await bootstrap(Module.with({ routes: [{ path: "", component: Home }] }));`,
    read: () => until(() => $("a")).then(({ classList }) => [...classList].sort()),
    want: ["a", "b"],
  },
  "a field whose type is set in code": {
    main: component(
      `<input *_fmtvalue="v">`,
      "bindings: { v: true }",
      `render(node) { node.select("input")._set("type", "checkbox"); }`,
    ),
    act: (page) => page.click("input"),
    read: () => [app.v, $("input").checked],
    want: [false, false],
  },
  "a form with a schema, and options that are matched by key": {
    main: `const refuse = { "~standard": { validate: () => ({ issues: [{ message: "No", path: ["name"] }] }) } };\n` +
      component(
        `<form *_form="form"><input name="name">{form.controls.name.errors.schema}</form>
         <select *_fmtvalue="town, { key: o => o.id }"><option *_for="id of [1, 2]" [value]="{ id }">{id}</select>`,
        "bindings: { town: { id: 2 } }",
        `form = new FormGroup({ name: new FormControl("") }, Validators.schema(refuse));`,
      ),
    read: () => [$("form").textContent, $("select").selectedIndex],
    want: ["No", 1],
  },
  "a form without a schema, whose field gets its class later": {
    main: component(
      `<form *_form="form"><x-tick name="agreed">tick</x-tick></form>`,
      `uses: ["x-tick"]`,
      "form = new FormGroup({ agreed: new FormControl(true, Validators.required) });",
    ) + `customElements.define("x-tick", class extends HTMLElement {
      value = "on";
      checked = false;
      connectedCallback() {
        this.onclick = () => (this.checked = !this.checked, this.dispatchEvent(new Event("change")));
      }
    });`,
    act: (page) => page.click("x-tick"),
    read: () => [app.form.value, app.form.controls.agreed.errors],
    want: [{ agreed: false }, { required: true }],
  },
} satisfies Cases;
