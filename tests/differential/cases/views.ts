import { type Cases, component } from "../forms.ts";

const LEAVE = `stylesheet: ".fade-leave { animation: gone 1000s } @keyframes gone { to { opacity: 0 } }"`;

async function leaves() {
  app.on = false;
  const classes = $("p").className;
  for (const animation of document.getAnimations()) animation.finish();
  await until(() => !$("p"));
  return classes;
}

export default {
  "*_transition": {
    main: component(`<p *_if="on" *_transition="'fade'">x</p>`, `bindings: { on: true }, ${LEAVE}`),
    read: leaves,
    want: "fade-leave",
  },
  "_transition in code": {
    main: component(
      "",
      `bindings: { on: true }, ${LEAVE}`,
      `render(node) { node._if(this.on_, () => html.p("x")._transition("fade")); }`,
    ),
    read: leaves,
    want: "fade-leave",
  },
  "*_is": {
    main: `class MyKid extends Component.with({ bindings: { n: 0 }, htmlsheet: "{n} <slot/>" }) {}\n` +
      component(`<template *_is="kind" [n]="2">inside</template>`, "", "kind = MyKid;"),
    read: () => $("my-kid").textContent,
    want: "2 inside",
  },
  "#name[]": {
    main: component(`<b *_for="n of [1, 2]" #cells[]>{n}</b> of {cells.length}`),
    read: () => [text(), app.refs.cells.map((cell) => cell.textContent)],
    want: ["12 of 2", ["1", "2"]],
  },
  "a slot in SVG": {
    main: `class MyFrame extends Component.with({ htmlsheet: "<svg><slot/></svg>" }) {}\n` +
      component(`<my-frame><a/></my-frame>`, "uses: MyFrame"),
    read: () => $("a") instanceof SVGElement,
    want: true,
  },
  "markup in a field, and a fixed style": {
    main: component(`<p style="order: 3">{(body)}</p><div>a {body}</div>`, "", `body = unsafeHtml("<b>x</b>");`),
    read: () => [$("p b").textContent, $("div b").textContent, $("p").style.order],
    want: ["x", "x", "3"],
  },
} satisfies Cases;
