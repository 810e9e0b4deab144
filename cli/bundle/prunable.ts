/** The members of the framework that a build may leave out. As methods, they are beyond a bundler's tree shaking. */

/** A class or an object whose members go unless the program mentions them. */
export interface Pruned {
  owner: string;
  /**
   * All the members that the framework itself uses, where a test can prove that. Its other mentions, such as an array's
   * `map`, then count for nothing.
   */
  usedInside?: readonly string[];
  /** The public names through which its static members can be reached. */
  classes?: readonly string[];
}

/** By module. */
export const PRUNED: Record<string, Pruned | undefined> = {
  "observable/observable": {
    owner: "Observable",
    usedInside: ["subscribe", "produce"],
    classes: ["Observable", "Subject"],
  },
  "core/features/http/http": { owner: "Http", usedInside: [] },
  "core/nodes/supernode": { owner: "supernodeMethods" },
};
