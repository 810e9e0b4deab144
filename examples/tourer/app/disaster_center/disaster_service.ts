import { Model } from "antylar";

export class Disaster extends Model.with({ bindings: { did: 0, name: "" } }) {}

export class DisasterService {
  readonly disasters = [
    "Glacier on the ring road",
    "Lighthouse gone dark",
    "Snow in the library",
    "Cold soup, citywide",
  ]
    .map((name, index) => new Disaster({ did: index + 1, name }));
}
