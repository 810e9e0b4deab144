/** `#name[]`: all the elements or children of that name in one component. */
import { Cell } from "../../observable/graph.ts";
import type { Owner } from "../../observable/owner.ts";
import { whenSettled } from "../../observable/scheduler.ts";
import { childAt } from "../nodes/child.ts";
import { native } from "../nodes/dom.ts";
import { Row } from "../nodes/list.ts";
import { supercharge } from "../nodes/supernode.ts";
import { watch } from "../nodes/watch.ts";
import type { Part } from "./stamp.ts";

const PRECEDING = 2;

/** A read always gives the present members. Those who follow it hear of a change when the render is complete. */
class ReferenceList extends Cell {
  readonly targets = new Map<Element, object>();
  #sorted: object[] | undefined;
  #isAnnounced = true;

  override get(): object[] {
    super.get();
    this.#sorted ??= [...this.targets.keys()]
      .sort((one, other) => native(one).compareDocumentPosition(other) & PRECEDING ? 1 : -1)
      .map((element) => this.targets.get(element)!);
    return [...this.#sorted];
  }

  changed(): void {
    this.#sorted = undefined;
    if (!this.#isAnnounced) return;
    this.#isAnnounced = false;
    whenSettled(undefined, () => {
      // A read during the render may have sorted nodes that were not in place yet.
      this.#sorted = undefined;
      this.#isAnnounced = true;
      this.set(this.version + 1);
    });
  }
}

/** Declares the list, as a variable of the component's view and in `refs`. It is there even while it is empty. */
export function referenceList(name: string): Part<Node> {
  return (_, view) => {
    const refs = view.component!.self.refs as Record<string, unknown>, list = new ReferenceList(-1);
    (view.variables ??= new Map()).set(name, list);
    Object.defineProperty(refs, name, { get: () => list.get(), enumerable: true, configurable: true });
    view.onDispose(() => delete refs[name]);
  };
}

/** Makes the element, or its component, a member of the list. */
export function listedReference(name: string): Part<Element> {
  return (element, view) => {
    const home = view.component!.view!, list = home.variables!.get(name) as ReferenceList;
    list.targets.set(element, childAt(element)?.self ?? supercharge(element));
    view.onDispose(() => (list.targets.delete(element), list.changed()), element);
    const rows: Row[] = [];
    for (let owner: Owner | undefined = view; owner && owner !== home; owner = owner.parent) {
      if (owner instanceof Row) rows.push(owner);
    }
    // The order changes only when one of the rows around it moves.
    watch(element, view, () => rows.map((row) => row.readIndex()), () => list.changed());
  };
}
