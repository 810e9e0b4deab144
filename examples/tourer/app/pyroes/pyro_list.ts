import { Component, inject } from "antylar";
import { PyroService } from "./pyro_service.ts";

export class PyroList extends Component.with({
  htmlsheet: `
    <h1>Pyroes</h1>
    <p>On call, day and night.</p>
    <ul class="panel menu">
      <li *_for="pyro of pyroService.pyroes">
        <a [routerLink]="['/superpyro', { pyd: pyro.pyd }]" [attr.aria-current]="pyro.pyd === params.pyd">
          <span class="badge">{pyro.pyd}</span> {pyro.name}
        </a>
      </li>
    </ul>
    <button [routerLink]="missingPage">Save the world</button>
  `,
  stylesheet: "ul { columns: 2 16rem } li { break-inside: avoid }",
}) {
  pyroService = inject(PyroService);
  /** No route has this path, so it leads to the page for unknown addresses. */
  missingPage = "/save-the-world";
}
