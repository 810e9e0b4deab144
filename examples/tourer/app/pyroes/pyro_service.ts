import { Model } from "antylar";

export class Pyro extends Model.with({ bindings: { pyd: 0, name: "" } }) {}

export class PyroService {
  readonly pyroes = ["Nova Quill", "The Lamplighter", "Sister Sulphur", "Torch Okafor", "Little Comet", "Baron Bellows"]
    .map((name, index) => new Pyro({ pyd: 11 + index, name }));

  find(pyd: number): Pyro | undefined {
    return this.pyroes.find((pyro) => pyro.pyd === pyd);
  }
}
