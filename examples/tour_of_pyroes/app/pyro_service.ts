import { Http, type Observable } from "antylar";
import type { Pyro } from "./pyro.ts";

export class PyroService {
  private http = new Http({ url: "api/pyroes" });

  getPyroes(): Observable<Pyro[]> {
    return this.http.get<Pyro[]>({ mode: "json" });
  }

  getPyro(pyd: number): Observable<Pyro> {
    return this.http.get<Pyro>(pyd, { mode: "json" });
  }

  search(name: string): Observable<Pyro[]> {
    return this.http.get<Pyro[]>({ data: { name }, mode: "json" });
  }

  addPyro(name: string): Observable<Pyro> {
    return this.http.post<Pyro>({ data: { name }, mode: "json" });
  }

  updatePyro(pyro: Pyro): Observable<unknown> {
    return this.http.put(pyro.pyd, { data: pyro });
  }

  deletePyro(pyd: number): Observable<unknown> {
    return this.http.delete(pyd);
  }
}
