import assert from "node:assert/strict";
import { join } from "node:path";
import ts from "npm:typescript@6.0.3";
import { CHECKOUT } from "../support/cli.ts";

const LIBRARY = `
import {
  binding, Component, computed, createAction, combineReducers, defineElement, FormArray, FormControl, FormGroup, html, Http,
  inject, Model, Module, Observable, resource, Resources, Service, Store, Subject, svg, task, Validators,
} from "antylar";

export class Pyro extends Model.with({ bindings: { name: "", tags: [] as string[], home: { city: "" }, any: null } }) {}
export class Plain {}
export class Api extends Service.with({ bindings: { user: null as Pyro | null }, services: { plain: Plain } }) {
  http = new Http({ url: "api" });
  list = () => this.http.get<Pyro[]>({ mode: "json" });
}
export class Card extends Component.with({ bindings: { stars: 0, pyro: new Pyro() }, services: { api: Api }, serviceNs: "s" }) {
  api = inject(Api);
  pyroes = resource(this.api.list, { initial: [] });
  first = this.pyroes.value_;
  save = task(this.api.list);
  saving = this.save.pending_;
  resources = inject(Resources);
  picked = new Subject<number>();
  double = computed(() => this.stars * 2);
  city = this.pyro_.home_.city_;
  form = new FormGroup({ name: new FormControl("", Validators.required), tags: new FormArray([new FormControl(0)]) });
  marked = this.refs;
  heading = () => html.h1(svg.path());
}
export class Wide extends Card.with({ bindings: { width: 0 } }) {}
export const Bare = Component.with({ bindings: { name: "" }, services: { value: { useValue: 1 } } });
export class App extends Module.with({ components: Wide, bindings: { title: "" }, services: { api: Api } }) {}
export const CardElement = defineElement(Card);
export const count = binding(0), pyro = binding({ name: "" }), name = computed(() => pyro.value);
export const texts = Observable.of(1).switchMap((n) => Promise.resolve(String(n))).publish();
export const renamed = createAction("renamed", (name: string) => ({ name }));
export const store = new Store(combineReducers({ votes: (votes: number) => votes }), { votes: 0 });
export const votes = store.select((state) => state.votes), short = Validators.maxLength(3);
`;

// As installed from npm, where only the package's entries can be imported.
Deno.test("tsc can write the declarations of a library that exports components", () => {
  const root = Deno.makeTempDirSync(), installed = join(root, "node_modules/antylar");
  try {
    const files = new Map([
      [join(root, "library.ts"), LIBRARY],
      [join(installed, "package.json"), JSON.stringify({ name: "antylar", exports: { ".": "./mod.ts" } })],
    ]);
    const options = {
      strict: true,
      declaration: true,
      emitDeclarationOnly: true,
      allowImportingTsExtensions: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      types: [],
    };
    const real = (path) => path.replace(installed, CHECKOUT);
    const host = {
      ...ts.createCompilerHost(options),
      realpath: (path) => path,
      directoryExists: () => true,
      fileExists: (path) => files.has(path) || ts.sys.fileExists(real(path)),
      readFile: (path) => files.get(path) ?? ts.sys.readFile(real(path)),
      getSourceFile: (path, target) => ts.createSourceFile(path, host.readFile(path), target),
    };
    const program = ts.createProgram([join(root, "library.ts")], options, host);
    const library = program.getSourceFile(join(root, "library.ts"));
    let written = "";
    const { diagnostics } = program.emit(library, (_, text) => written = text);
    const problems = [...program.getSemanticDiagnostics(library), ...diagnostics];
    assert.deepEqual(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")), []);
    assert.match(written, /export declare class Card extends Card_base/);
    assert.doesNotMatch(written, /import\("(?!antylar")/);
  } finally {
    Deno.removeSync(root, { recursive: true });
  }
});
