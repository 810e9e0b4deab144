import {
  afterRender,
  binding,
  bootstrap,
  Component,
  head,
  inject,
  Module,
  mount,
  Service,
  Subject,
  type Supernode,
} from "../../../mod.ts";
import { typeOf } from "../support.ts";

abstract class Clock {
  abstract now(): number;
}
class FixedClock extends Clock {
  now = () => 0;
}
class Basket extends Service.with({ bindings: { items: [] as string[] } }) {
  clock = inject(Clock);
}

class Counter extends Component.with({
  bindings: { count: 0, label: "" },
  services: {
    basket: Basket,
    limit: { useValue: 5 },
    started: { useFactory: () => new Date() },
    clock: { provide: Clock, useClass: FixedClock },
  },
  pipes: { twice: (value: number) => value * 2 },
  directives: { caret: (node: Supernode<HTMLInputElement>, at: number) => node.setSelectionRange(at, at) },
}) {
  static readonly most = 9;
  step = 1;
  own = binding("");
  saved = new Subject<number>();
  declare title: string;

  override loading(): void {
    typeOf(this.basket.items).is<string[]>();
    typeOf(this.limit).is<number>();
    typeOf(this.started).is<Date>();
    typeOf(this.clock).is<Clock>();
    typeOf(inject(Basket)).is<Basket>();
    typeOf(inject(Shop)).is<Shop>();
    typeOf(inject(Clock, { optional: true })).is<Clock | undefined>();
    // @ts-expect-error: a name from an ancestor has to be declared
    this.subtitle;
    // @ts-expect-error: a service is not replaced
    this.basket = new Basket();
    // @ts-expect-error: inject takes a class
    inject("basket");
  }
}

// `with` on a subclass keeps its members and statics.
class Stepper extends Counter.with({ bindings: { wraps: false }, services: { other: Basket }, serviceNs: "deps" }) {}
typeOf(new Stepper().step).is<number>();
typeOf(new Stepper().wraps).is<boolean>();
typeOf(new Stepper().deps.other).is<Basket>();
typeOf(Stepper.most).is<number>();
typeOf(new (Service.with({ services: { basket: Basket }, serviceNs: true }))()._s.basket).is<Basket>();

abstract class Dialog extends Component.with({ bindings: { open: false } }) {
  abstract confirm(): void;
}
export class Prompt extends Dialog.with({ bindings: { text: "" } }) {
  override confirm(): void {
    this.open = this.text === "";
  }
}

// Inputs from code
export class Parent extends Component.with({ bindings: { total: 0 } }) {
  override render(): void {
    typeOf(new Counter({ count: 1, step: 2 })).is<Counter>();
    typeOf(Counter.selectorRender({ count: 1, step: 2, own: "a" })).is<Counter>();
    new Counter({ count: this.total_ });
    Counter.selectorRender({ count: this.total_, step: this.total_ });
    // @ts-expect-error: an input has its binding's type
    new Counter({ count: "1" });
    // @ts-expect-error: and so has a binding that is given for it
    new Counter({ label: this.total_ });
    // @ts-expect-error: also here
    Counter.selectorRender({ count: "1" });
    // @ts-expect-error: there is no such input
    Counter.selectorRender({ cuont: 1 });
  }
}

typeOf(await mount(Counter, document.body, { count: 1, step: 2, own: "a" })).is<Counter>();
await mount(Counter, document.body, { count: binding(1) });
// @ts-expect-error: an input has its binding's type
await mount(Counter, document.body, { count: "1" });
// @ts-expect-error: or its field's
await mount(Counter, document.body, { step: "1" });
// @ts-expect-error: there is no such input
await mount(Counter, document.body, { cuont: 1 });
// @ts-expect-error: a service is no component
await mount(Basket, document.body);

// Components that name each other, and a module that its components inject
class Folder extends Component.with({ uses: () => [Entry], bindings: { names: [""] } }) {}
class Entry extends Component.with({ uses: () => [Folder, "x-icon"], bindings: { name: "" } }) {
  folder = inject(Folder);
  shop = inject(Shop);
}
class Shop extends Module.with({ components: [Folder, Entry], uses: Counter, bindings: { title: "" } }) {}
typeOf(new Entry().folder.names).is<string[]>();
typeOf(new Entry().shop.title).is<string>();
typeOf((await bootstrap(Shop)).module).is<Shop>();

// @ts-expect-error: there is no such option
Component.with({ template: "" });
// @ts-expect-error: a service is no component
Component.with({ uses: [Basket] });
// @ts-expect-error: a component is no module
Module.with({ modules: [Counter] });
// @ts-expect-error: a service is a class or a recipe
Component.with({ services: { limit: 5 } });
// @ts-expect-error: a pipe is a function
Component.with({ pipes: { twice: 2 } });
// @ts-expect-error: a component is no module
await bootstrap(Counter);

export class Titled extends Component.with({ bindings: { name: null as string | null }, required: ["name", "size"] }) {
  size = 0;
  constructor() {
    super();
    head(() => ({
      title: this.name,
      meta: { description: this.name ?? undefined, "og:image": ["a.png", "b.png"], "og:image:width": this.size },
      links: [{ rel: "preconnect", href: new URL("https://example.com"), crossorigin: true }],
      jsonLd: [{ name: this.name }],
    }));
    head(() => this.name ? { title: this.name } : null);
    // @ts-expect-error A title is text.
    head(() => ({ title: this.name_ }));
    // @ts-expect-error A link has a rel.
    head(() => ({ links: [{ href: "/" }] }));
    afterRender(async () => await Promise.resolve());
  }
}
// @ts-expect-error Only names are required.
Component.with({ required: [1] });
