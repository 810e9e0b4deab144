import { Component, inject } from "antylar";
import type { Pyro } from "../pyro.ts";
import { PyroSearchComponent } from "../pyro_search/pyro_search_component.ts";
import { PyroService } from "../pyro_service.ts";

export class DashboardComponent extends Component.with({
  url: import.meta.url,
  uses: PyroSearchComponent,
  bindings: { pyroes: [] as Pyro[], problem: "" },
}) {
  pyroService = inject(PyroService);

  override loading(): void {
    this.problem = "";
    this.pyroService.getPyroes().subscribe({
      next: this.pyroes_,
      error: () => this.problem = "The pyroes could not be loaded.",
    });
  }
}
