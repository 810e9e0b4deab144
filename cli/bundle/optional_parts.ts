/** The parts of the framework that a build may leave out. */
import type { Need } from "./needs.ts";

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

/** What an app that lacks `need` gets in the place of a module's functions: `only` those, or all. */
interface Stub {
  need: Need;
  body?: string;
  only?: readonly string[];
}

const REFUSE = 'throw Error("This build has no compiler: spell out the option htmlsheet or stylesheet")';

/** By module. */
export const STUBS: Record<string, Stub | undefined> = {
  "observable/model": { need: "bindings", only: ["bindingAt"] },
  "core/compiler/jit": { need: "templates", body: REFUSE },
  "core/styles/compile": { need: "styles", body: REFUSE },
  "core/styles/install": { need: "scoping", only: ["prepareStyles"] },
  "core/component/files": { need: "files" },
  "core/component/light_content": { need: "slots" },
  "core/component/providers": { need: "services", only: ["declareServices", "startServices"] },
  "core/component/tags": { need: "uses", only: ["tagsOf"], body: "return {}" },
  "core/features/http/progress": { need: "progress" },
  "core/nodes/supernode": { need: "supernodes", only: ["superchargeHost"] },
  "router/start": { need: "router" },
};
