import { Component, inject, Observable } from "antylar";
import type { Pyro } from "../pyro.ts";
import { PyroService } from "../pyro_service.ts";

export class PyroSearchComponent extends Component.with({
  url: import.meta.url,
  selector: "pyro-search",
  bindings: { term: "", found: [] as Pyro[], status: "" },
}) {
  pyroService = inject(PyroService);

  override loading(): void {
    this.term_
      .debounce(300)
      .map((term) => term.trim())
      .distinctUntilChanged()
      .switchMap((term) => this.search(term))
      .subscribe(({ found, status }) => {
        this.found = found;
        this.status = status;
      });
  }

  // The failure is caught here, inside switchMap, so that it ends one request and not the search.
  private search(term: string): Observable<{ found: Pyro[]; status: string }> {
    if (!term) return Observable.of({ found: [], status: "" });
    return this.pyroService.search(term)
      .map((found) => ({ found, status: `${found.length} found` }))
      .catchException(() => Observable.of({ found: [], status: "The search failed. Type to try again." }));
  }
}
