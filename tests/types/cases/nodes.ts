import {
  binding,
  Component,
  computed,
  html,
  Observable,
  type Supernode,
  svg,
  type TemplateNode,
} from "../../../mod.ts";
import { typeOf } from "../support.ts";

interface Row {
  id: number;
}

export class Table extends Component.with({
  bindings: { rows: [] as Row[], chosen: null as Row | null, name: "", mode: "a" as "a" | "b" },
}) {
  pick(_id: number): void {}
  setMode(_mode: "a" | "b"): void {}

  override render(node: Supernode): void {
    typeOf(node.select("input")).is<Supernode<HTMLInputElement>>();
    typeOf(node.select(".note")).is<Supernode>();
    typeOf(node.selectAll("a")[0].href).is<string>();
    typeOf(node.select<HTMLCanvasElement>("#chart").width).is<number>();
    typeOf(html.input()._fmtvalue(this.name_)._class.on(this.chosen_)._attr("title", this.name_).value).is<string>();
    typeOf(html.a({ href: "/" }, "text", this.name_, html.b(), () => html.txt("{}")._fmt(1)).href).is<string>();
    typeOf(html.p().class_.big.red().classless_("small")).is<Supernode<HTMLParagraphElement>>();
    typeOf(svg.circle({ r: 1 })).is<Supernode<SVGCircleElement>>();
    html.input().select();
    html._tag("my-tag")._display(this.chosen_, "flex")._fmtevt.change(this.chosen_.id_);

    node._render(
      (rows, name, plain, later) => {
        typeOf(rows).is<Row[]>();
        typeOf(name).is<number>();
        typeOf(plain).is<boolean>();
        typeOf(later).is<string>();
      },
      this.rows_,
      this.name_.map((name) => name.length),
      Math.random() > 0.5,
      Promise.resolve(""),
    );
    node._for(this.rows_, (row, index) => {
      typeOf(row).is<Row>();
      typeOf(index.value).is<number>();
    }, { key: (row) => row.id });
    node._for(Observable.of(new Set([""])), (word) => typeOf(word).is<string>());
    node._for(computed(() => this.rows), (row) => typeOf(row).is<Row>());
    node._for([1], (n) => typeOf(n).is<number>());

    node._bind("keydown", (event) => typeOf(event).is<KeyboardEvent>());
    node._bind.drop((event, id) => (typeOf(event).is<DragEvent>(), typeOf(id).is<number>()), this.rows[0].id);
    node._bind("my-event", (event) => typeOf(event).is<Event>());
    node._bindx.click(this.pick, 1)._bindx("click", this.setMode, "a")._bindx.click(this.mode_, "b");

    // @ts-expect-error: the callback needs its argument
    node._bindx.click(this.pick);
    // @ts-expect-error: of the right type
    node._bindx.click(this.pick, "1");
    // @ts-expect-error: a click is no key
    node._bind.click((event: KeyboardEvent) => event.key);
    // @ts-expect-error: a two-way value is a binding
    html.input()._fmtvalue(this.name);
    // @ts-expect-error: that can be set
    html.input()._fmtvalue(computed(() => ""));
    // @ts-expect-error: the callback gets the binding's values
    node._render((rows: string[]) => rows, this.rows_);
    // @ts-expect-error: a number is no list
    node._for(binding(1), () => {});
    // @ts-expect-error: there is no such tag
    html.dvi();
  }
}

export function times(node: TemplateNode<{ turn: number }>): void {
  node._stamp({ turn: 1 }).destroy();
  // @ts-expect-error: the variables have their declared types
  node._stamp({ turn: "1" });
}
