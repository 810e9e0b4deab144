/** What the outlets show, and the change from one match to the next. */
import type { Params, Route } from "../core/component/routing.ts";
import { Cell } from "../observable/graph.ts";
import { rendering } from "../observable/scheduler.ts";
import { type Address, formatAddress, formatPath } from "./address.ts";
import type { Question } from "./guards.ts";
import type { Step } from "./match.ts";
import type { Page } from "./page.ts";
import type { Entry } from "./table.ts";

interface Shown extends Step<Entry> {
  /** What its resolvers gave. */
  resolved?: Params;
  page?: Page;
}

/** An address with its routes. */
export interface Scene {
  address: Address;
  steps: Shown[];
  state?: unknown;
}

/** The route as the step at `index` sees it. By default that is the innermost. */
export function routeOf({ address, steps, state }: Scene, index = steps.length - 1): Route {
  let params = address.params, data = {};
  steps.forEach((step, at) => {
    params = { ...params, ...step.params };
    if (at <= index) data = { ...data, ...step.entry.definition.data, ...step.resolved };
  });
  const path = formatPath(address.segments.slice(0, steps[index]?.end));
  return { path, url: formatAddress(address), params, query: address.query, fragment: address.fragment, data, state };
}

/** The name of the outlet that a scene goes to. That of the main one is empty. */
export function outletOf({ steps }: Scene): string {
  return steps.findLast((step) => step.entry.definition.outlet)?.entry.definition.outlet ?? "";
}

export class Stage {
  /** The scene of each open outlet, by name. */
  readonly scenes: Cell<Map<string, Scene>> = new Cell(new Map());
  readonly #top: Page;

  constructor(top: Page) {
    this.#top = top;
  }

  /** How many of the outer routes of `next` are on show already, with the same params. */
  keptBy(next: Scene): number {
    const { steps = [], address } = this.scenes.get().get(outletOf(next)) ?? {};
    // A component is parked when it has ended, and when it was in a named outlet of a page that has left.
    const isSame = ({ entry, key, page }: Shown, at: number): boolean =>
      entry === next.steps[at]?.entry && key === next.steps[at].key && !page?.component?.isParked;
    let kept = 0;
    while (steps[kept] && isSame(steps[kept], kept)) kept++;
    // Params that no route declares concern the innermost.
    const paramsOf = (given?: Address): string => JSON.stringify(Object.entries(given?.params ?? {}).sort());
    const isSamePage = kept === steps.length && kept === next.steps.length;
    return isSamePage && paramsOf(address) !== paramsOf(next.address) ? kept - 1 : kept;
  }

  stepsIn(name: string): Shown[] {
    return this.scenes.get().get(name)?.steps ?? [];
  }

  /** The questions for the components that would leave the outlet, from the inside out. */
  farewells(name: string, kept: number): Question[] {
    return this.stepsIn(name).slice(kept).reverse().flatMap(({ page }): Question[] => {
      const component = page?.component;
      return component?.disposed === false ? [[component, () => component.self.canDeactivate()]] : [];
    });
  }

  /** Shows `next` in the outlet, or with none empties it. Gives the outermost element that has entered. */
  change(name: string, next: Scene | undefined, kept: number, close: () => Promise<boolean>): Element | undefined {
    const before = this.stepsIn(name), steps = next?.steps ?? [];
    return rendering(() => {
      for (let at = before.length; at-- > kept;) {
        const { page, entry } = before[at], leaves = entry !== steps[at]?.entry || page?.component?.isParked;
        page?.components().reverse().forEach((component) => component.unload());
        if (leaves) page?.leave();
      }
      const scenes = new Map(this.scenes.get());
      if (next) scenes.set(name, next);
      else scenes.delete(name);
      this.scenes.set(scenes);
      if (!next) return;
      if (!name) this.#top.route.set(routeOf(next));
      // A parent's hooks must not run while its children still hold the last route.
      steps.forEach(({ entry }, at) => entry === before[at]?.entry && before[at].page?.route.set(routeOf(next, at)));

      const first = name ? steps.findLastIndex((step) => step.entry.definition.outlet) : 0;
      let holder = name && this.stepsIn("").findLast(({ page }) => page?.markedOutlet(name))?.page || this.#top;
      let entered: Element | undefined;
      steps.forEach((step, at) => {
        if (at < first || !step.entry.definition.component) return;
        if (at < kept) step.page = before[at].page;
        else {
          step.page = holder.show(step.entry, at === first ? name : "", routeOf(next, at), close);
          entered ??= step.page.node;
        }
        holder = step.page!;
      });
      return entered ?? (before.length > kept ? holder.node : undefined);
    });
  }
}
