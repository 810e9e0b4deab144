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
} satisfies Cases;
