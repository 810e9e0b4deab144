import { Component, inject } from "antylar";
import { type Pyro, PyroService } from "./pyro_service.ts";

export class PyroDetail extends Component.with({
  htmlsheet: `
    <section class="panel narrow">
      <h1>{pyro ? pyro.name || "Nameless" : "No such pyro"}</h1>
      <template *_if="pyro">
        <p>Pyro no. {pyro.pyd}. Changes apply as you type.</p>
        <label>Name <input *_fmtvalue="pyro.name"></label>
      </template>
      <a [routerLink]="['/superpyroes', { pyd: pyro?.pyd }]">Back to the pyroes</a>
    </section>
  `,
}) {
  pyroService = inject(PyroService);

  get pyro(): Pyro | undefined {
    return this.pyroService.find(this.params.pyd);
  }
}
