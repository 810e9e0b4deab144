import type { Pyro } from "./pyro.ts";

export const PYROES: Pyro[] = [
  { pyd: 11, name: "Ember Vale" },
  { pyd: 12, name: "Captain Cinder" },
  { pyd: 13, name: "Flint Sparrow" },
  { pyd: 14, name: "Solar Wren" },
  { pyd: 15, name: "Madame Magma" },
  { pyd: 16, name: "Kid Kindling" },
  { pyd: 17, name: "Ash Monsoon" },
  { pyd: 18, name: "Doctor Wick" },
];
