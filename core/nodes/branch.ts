import { rendering } from "../../observable/scheduler.ts";
import { choicesChanged } from "./setters.ts";
import { HAS_TRANSITIONS, transitions } from "./transitions/hooks.ts";
import { View } from "./view.ts";
import { NodeEffect, NOTHING, type Read } from "./watch.ts";

/** Shows one view at a time before an anchor, and makes a new one whenever its choice changes. */
export class Branch extends NodeEffect {
  shown: View | undefined = undefined;
  choice: unknown = NOTHING;
  declare readonly choose: (value: unknown) => unknown;
  declare readonly fill: (view: View, choice: unknown) => void;

  /** `choose` turns a value into a choice, and `fill` gives a new view its nodes, if the choice has any. */
  constructor(anchor: Node, view: View, read: Read, choose: Branch["choose"], fill: Branch["fill"]) {
    super(anchor, view, read);
    this.choose = choose;
    this.fill = fill;
  }

  execute(): void {
    const choice = this.choose(this.evaluate());
    if (choice === this.choice) return;
    this.choice = choice;
    rendering(() => {
      if (HAS_TRANSITIONS) transitions.hooks?.beforeChange(this.node.parentNode!);
      this.shown?.destroy();
      const view = this.shown = new View(this.owner, this.owner.component, this, this.owner);
      this.fill(view, choice);
      if (this.disposed) return view.dispose();
      view.placeBefore(this.node, undefined, true);
      choicesChanged(this.node.parentNode);
    });
  }

  override dispose(): void {
    super.dispose();
    this.shown?.dispose();
  }
}
