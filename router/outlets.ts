/** What the outlets show, and the change from one match to the next. */
import { Cell } from "../observable/graph.ts";
import type { Owner } from "../observable/owner.ts";
import { batch, rendering } from "../observable/scheduler.ts";
import type { ActiveStep, Match } from "./route.ts";
import { HAS_NAMED_OUTLETS, type RouteHost } from "./route_host.ts";
import { restoreBoxes, saveBoxes } from "./scroll.ts";

export class Outlets {
  /** The match of each open outlet, by name. */
  readonly matches: Cell<Map<string, Match>> = new Cell(new Map());
  readonly #root: RouteHost;

  constructor(root: RouteHost) {
    this.#root = root;
  }

  matchIn(outlet: string): Match | undefined {
    return this.matches.get().get(outlet);
  }

  stepsIn(outlet: string): ActiveStep[] {
    return this.matchIn(outlet)?.steps ?? [];
  }

  /** How many of the outer routes of `next` are shown already, with the same params. */
  keptBy(next: Match): number {
    const current = this.matchIn(next.outlet), steps = current?.steps ?? [];
    // A component is parked when it has ended, and when it was in a named outlet of a page that has left.
    const isSame = ({ entry, key, host }: ActiveStep, at: number): boolean =>
      entry === next.steps[at]?.entry && key === next.steps[at].key && !host?.component?.isParked;
    let kept = 0;
    while (steps[kept] && isSame(steps[kept], kept)) kept++;
    // Params that no route declares concern the innermost.
    const paramsOf = (match: Match): string => JSON.stringify(Object.entries(match.address.params).sort());
    const isSamePage = kept === steps.length && kept === next.steps.length;
    return isSamePage && paramsOf(current!) !== paramsOf(next) ? kept - 1 : kept;
  }

  /** Shows `next`, and gives the outermost element that has entered. `owner` waits for late content to scroll to. */
  show(next: Match, owner: Owner): Element | undefined {
    const { outlet, steps } = next, before = this.stepsIn(outlet), kept = this.keptBy(next);
    let parent = this.#root, first = 0;
    if (HAS_NAMED_OUTLETS && outlet) {
      parent = this.stepsIn("").findLast(({ host }) => host?.markedOutlet(outlet))?.host ?? parent;
      first = steps.findLastIndex((step) => step.entry.definition.outlet);
    }
    const eachPage = (action: (step: ActiveStep, at: number) => void): void =>
      steps.forEach((step, at) => at >= first && step.entry.component && action(step, at));
    return rendering(() => {
      leave(before.slice(kept), steps.slice(kept));
      // Whoever hears of the new route must find it everywhere: in `route_`, and in each page that stays or returns.
      batch(() => {
        this.matches.set(new Map(this.matches.get()).set(outlet, next));
        if (!outlet) this.#root.setRoute(next);
        let host: RouteHost | undefined = parent;
        eachPage(({ entry }, at) => (host = at < kept ? before[at].host : host?.hostOf(entry))?.setRoute(next, at));
      });
      let entered: Element | undefined;
      eachPage((step, at) => {
        parent = step.host = at < kept ? before[at].host! : parent.show(next, at, at === first ? outlet : "");
        if (at >= kept) entered ??= parent.node;
      });
      if (entered) restoreBoxes(owner, entered);
      return entered ?? (before.length > kept ? parent.node : undefined);
    });
  }
}

export function emptyOutlet(outlets: Outlets, outlet: string): void {
  rendering(() => {
    leave(outlets.stepsIn(outlet), []);
    outlets.matches.set(new Map([...outlets.matches.get()].filter(([name]) => name !== outlet)));
  });
}

/** Unloads the pages of `steps`, from the inside out. One whose route is also in `next` stays in its outlet. */
function leave(steps: ActiveStep[], next: ActiveStep[]): void {
  const leaves = steps.map(({ entry, host }, at) => entry !== next[at]?.entry || host?.component?.isParked);
  // First of all, since a box shrinks when a page inside it goes.
  steps.forEach(({ host }, at) => leaves[at] && host?.isCacheable && saveBoxes(host.node));
  for (let at = steps.length; at--;) {
    const { host } = steps[at];
    host?.components().reverse().forEach((component) => component.unload());
    if (leaves[at]) host?.leave();
  }
}
