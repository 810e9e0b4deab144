import { Component } from "antylar";
import type { Pyro } from "./pyro.ts";

/** A pyro's initial, on a colour of its own. */
export class PyroAvatar extends Component.with({
  bindings: { pyro: { pyd: 0, name: "" } as Pyro },
  htmlsheet: `<b aria-hidden="true" [style]="{ '--hue': pyro.pyd * 37 % 110 - 45 }">{[...pyro.name][0]}</b>`,
  stylesheet: `
    b {
      display: grid;
      place-items: center;
      width: 2.4em;
      height: 2.4em;
      border-radius: 35%;
      background: linear-gradient(140deg, oklch(0.72 0.19 calc(var(--hue) + 25)), oklch(0.5 0.19 var(--hue)));
      color: #fff;
    }
  `,
}) {}
