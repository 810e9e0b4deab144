import { differs } from "../../observable/graph.ts";
import { rendering } from "../../observable/scheduler.ts";
import { buildSafely } from "./render_context.ts";
import { View } from "./view.ts";
import { NodeEffect, type Read } from "./watch.ts";

/** Applies something to a node with the current arguments. It may return a clean-up. */
export type Apply = (args: unknown[], view: View) => unknown;

/** Applies a directive, and whenever an argument changes cleans up after it and applies it again. */
export class DirectiveEffect extends NodeEffect {
  applied: View | undefined = undefined;
  args: unknown[] | undefined = undefined;
  readonly apply: Apply;

  constructor(node: Node, view: View, readArguments: Read, apply: Apply) {
    super(node, view, readArguments);
    this.apply = apply;
  }

  execute(): void {
    const args = this.evaluate() as unknown[];
    if (this.args?.every((previous, index) => !differs(args[index], previous))) return;
    this.args = args;
    rendering(() => {
      this.applied?.dispose();
      const view = this.applied = new View(this.owner, this.owner.component, this);
      buildSafely(this.node.nodeType !== 8 ? this.node : undefined, view, view, () => {
        const cleanUp = this.apply(args, view);
        // An arrow function may well return a node or a timer by accident.
        if (typeof cleanUp === "function") view.onDispose(cleanUp as () => void);
        return cleanUp;
      });
      if (this.disposed) view.dispose();
    });
  }

  override dispose(): void {
    super.dispose();
    this.applied?.dispose();
  }
}
