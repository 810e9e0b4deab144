export interface Pyro {
  /** The pyro's id. */
  pyd: number;
  name: string;
}
