/** Routes with `outlet`, which show beside the main page and leave the address alone. */
import { native } from "../core/nodes/dom.ts";
import { type Owner, report } from "../observable/owner.ts";
import { askInTurn, LeaveQuestions, STOPPED } from "./guards.ts";
import { emptyOutlet, type Outlets } from "./outlets.ts";
import type { ActiveStep, Match } from "./route.ts";

/** The name of the outlet that these routes go to. */
export function outletOf(steps: ActiveStep[]): string {
  return steps.findLast((step) => step.entry.definition.outlet)?.entry.definition.outlet ?? "";
}

export class NamedOutlets {
  readonly #outlets: Outlets;
  /** What had the focus when each outlet opened. */
  readonly #openers = new Map<string, Element | null>();
  /** The outlets whose components are being asked, so that a second call does not ask again. */
  readonly #closing = new Map<ActiveStep[], Promise<boolean>>();

  constructor(outlets: Outlets) {
    this.#outlets = outlets;
  }

  /** Shows `match`, and gives the outermost element that has entered. */
  open(match: Match, owner: Owner): Element | undefined {
    if (!this.#outlets.matchIn(match.outlet)) this.#openers.set(match.outlet, native(document).activeElement);
    return this.#outlets.show(match, owner);
  }

  /** Empties an outlet, if its components agree. `module` gets any error. */
  close(name: string, module: Owner): Promise<boolean> {
    const steps = this.#outlets.stepsIn(name), closing = this.#closing;
    if (!name || !steps.length) return Promise.resolve(false);
    if (!closing.has(steps)) closing.set(steps, this.#close(name, steps, module).finally(() => closing.delete(steps)));
    return closing.get(steps)!;
  }

  async #close(name: string, steps: ActiveStep[], module: Owner): Promise<boolean> {
    const page = native(document), questions = new LeaveQuestions();
    try {
      await askInTurn(questions.for(steps), questions);
      if (steps !== this.#outlets.stepsIn(name)) return false;
      const hadFocus = steps.some(({ host }) => host?.node.contains(page.activeElement));
      emptyOutlet(this.#outlets, name);
      if (hadFocus || page.activeElement === page.body) (this.#openers.get(name) as HTMLElement)?.focus();
      this.#openers.delete(name);
      return true;
    } catch (error) {
      if (error !== STOPPED) report(error, module);
      return false;
    } finally {
      questions.dispose();
    }
  }
}
