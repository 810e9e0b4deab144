/** One navigation: from an address, through redirects, lazy modules, guards and resolvers, to a scene. */
import type { Link } from "../core/component/routing.ts";
import { DEV } from "../observable/dev.ts";
import { Owner } from "../observable/owner.ts";
import { type Address, formatAddress, resolveLink } from "./address.ts";
import { answerTo, guardsOf, type Question, scopeOf, STOPPED } from "./guards.ts";
import { matchRoutes, redirectOf } from "./match.ts";
import { outletOf, routeOf, type Scene, type Stage } from "./stage.ts";
import { type Entry, loadChildren } from "./table.ts";
import { checkRedirects } from "./validate.ts";

/** How many addresses a navigation may pass before one that comes again counts as a loop, and before any does. */
const MAX_HOPS = 20, MAX_NEW_HOPS = 100;

/** It changes nothing on screen. Once it has ended, because it is overtaken say, its next step throws `STOPPED`. */
export class Navigation extends Owner {
  /** While it waits for a guard or runs the hooks of its pages, a `routeTo` counts as their redirect. */
  isAsking = false;
  /** Whether a guard has sent it elsewhere. */
  isDiverted = false;
  /** The addresses that it has passed, and those of the navigations that redirected to it. */
  readonly trail: string[];
  /** Settles when it ends, with whether it has arrived. */
  declare done: Promise<boolean>;

  constructor(trail: string[] = []) {
    super();
    this.trail = trail;
  }

  proceed(): void {
    if (this.disposed) throw STOPPED;
  }

  /** Asks one after another. Throws on a refusal, and gives the link of the first that redirects. */
  async ask(questions: Question[]): Promise<Link | undefined> {
    for (const question of questions) {
      this.isAsking = true;
      const answer = await answerTo(question, this);
      this.isAsking = false;
      this.proceed();
      if (!answer) throw STOPPED;
      if (typeof answer === "string" || Array.isArray(answer)) return answer;
    }
  }

  /** Follows redirects, loads modules, and asks everybody who has a say. */
  async prepare(table: Entry[], stage: Stage, address: Address, state: unknown): Promise<Scene> {
    const agreed = new Set<Owner>();
    while (true) {
      this.proceed();
      const url = formatAddress(address), steps = matchRoutes(table, address);
      this.#pass(url);
      if (!steps) {
        throw new Error(`No route matches ${url}.${DEV ? ' Add one, or { path: "**" } for unknown addresses.' : ""}`);
      }
      const scene: Scene = { address, steps, state }, route = routeOf(scene), last = steps.at(-1)!.entry;
      const closed = steps.find(({ entry }) => entry.definition.loadChildren && !entry.isOpen)?.entry;
      let diversion: Link | undefined;
      if (closed) {
        diversion = await this.ask(guardsOf(closed, "canLoad", route));
        if (!diversion) {
          if (!closed.children) await answerTo([scopeOf(closed, route), () => loadChildren(closed)], this);
          if (DEV) checkRedirects(table);
          closed.isOpen = true;
          this.trail.pop();
          continue;
        }
      } else if (last.definition.redirectTo !== undefined) {
        address = redirectOf(steps, address);
        continue;
      } else {
        const kept = stage.keptBy(scene);
        diversion = await this.ask([
          // Whoever has agreed to leave is not asked again after a guard's redirect.
          ...stage.farewells(outletOf(scene), kept).filter(([page]) => !agreed.has(page) && agreed.add(page)),
          ...steps.flatMap(({ entry }, at) => [
            ...at < kept ? [] : guardsOf(entry, "canActivate", route),
            ...kept < steps.length && entry !== last ? guardsOf(entry, "canActivateChild", route) : [],
          ]),
        ]);
        if (!diversion) {
          await this.#resolve(stage, scene, kept);
          return scene;
        }
      }
      this.isDiverted = true;
      address = resolveLink(diversion, [], address);
    }
  }

  #pass(url: string): void {
    const { trail } = this, limit = trail.includes(url) ? MAX_HOPS : MAX_NEW_HOPS;
    if (trail.push(url) <= limit) return;
    const again = trail.findIndex((passed, at) => trail.indexOf(passed) < at);
    throw new Error(`The navigation loops: ${trail.slice(0, again + 1 || 5).join(" → ")}`);
  }

  /** Runs the resolvers of the routes that enter: parents first, and those of one route side by side. */
  async #resolve(stage: Stage, scene: Scene, kept: number): Promise<void> {
    for (const [at, step] of scene.steps.entries()) {
      const { resolve } = step.entry.definition;
      if (at < kept) step.resolved = stage.stepsIn(outletOf(scene))[at]?.resolved;
      else if (resolve) {
        const route = routeOf(scene, at), scope = scopeOf(step.entry, route);
        const answers = Object.entries(resolve).map(async ([name, resolver]) => {
          return [name, await answerTo([scope, () => resolver(route)], this)];
        });
        step.resolved = Object.fromEntries(await Promise.all(answers));
        this.proceed();
      }
    }
  }
}
