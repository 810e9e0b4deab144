import { Component, inject } from "antylar";
import type { Pyro } from "../pyro.ts";
import { PyroService } from "../pyro_service.ts";

export class PyroDetailComponent extends Component.with({
  url: import.meta.url,
  bindings: { pyro: null as Pyro | null, name: "", problem: "" },
}) {
  pyroService = inject(PyroService);

  override loading(): void {
    this.pyro = null;
    this.problem = "";
    this.pyroService.getPyro(this.params.pyd ?? 0).subscribe({
      next: (pyro) => {
        this.name = pyro.name;
        this.pyro = pyro;
      },
      error: () => this.problem = "This pyro could not be found.",
    });
  }

  save(pyro: Pyro): void {
    this.pyroService.updatePyro({ ...pyro, name: this.name.trim() }).subscribe({
      next: () => this.goBack(),
      error: () => this.problem = "The change could not be saved. Try again.",
    });
  }

  goBack(): void {
    // After a deep link there is no page of this app to go back to.
    if (this.router.canGoBack) this.router.back();
    else this.router.routeTo("/pyroes");
  }
}
