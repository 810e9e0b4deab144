import { Component, inject } from "antylar";
import type { Pyro } from "../pyro.ts";
import { PyroService } from "../pyro_service.ts";

export class PyroesComponent extends Component.with({
  url: import.meta.url,
  bindings: { pyroes: [] as Pyro[], newName: "", problem: "" },
}) {
  pyroService = inject(PyroService);

  override loading(): void {
    this.problem = "";
    this.pyroService.getPyroes().subscribe({
      next: this.pyroes_,
      error: () => this.problem = "The pyroes could not be loaded.",
    });
  }

  add(): void {
    const name = this.newName.trim();
    if (!name) return;
    this.newName = this.problem = "";
    this.pyroService.addPyro(name).subscribe({
      next: (pyro) => this.pyroes = [...this.pyroes, pyro],
      error: () => {
        this.problem = `${name} could not be added.`;
        this.newName ||= name;
      },
    });
  }

  remove({ pyd, name }: Pyro): void {
    this.problem = "";
    this.pyroService.deletePyro(pyd).subscribe({
      next: () => {
        this.pyroes = this.pyroes.filter((pyro) => pyro.pyd !== pyd);
        // The button that had the focus is gone.
        this.refs.list.focus({ preventScroll: true });
      },
      error: () => this.problem = `${name} could not be deleted.`,
    });
  }
}
