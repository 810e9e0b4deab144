/** One navigation: from an address, through redirects, lazy code, guards and resolvers, to a match. */
import type { Link, NavigationOptions } from "../core/component/routing.ts";
import { DEV } from "../observable/dev.ts";
import { whenDeclared } from "../observable/flags.ts";
import { Owner } from "../observable/owner.ts";
import { type Address, formatAddress, resolveLink } from "./address.ts";
import { HAS_CAPTURE_LINKS, isAppAddress } from "./capture_links.ts";
import {
  answerOf,
  askInTurn,
  controllerFor,
  guardsOf,
  HAS_CAN_DEACTIVATE,
  HAS_GUARDS,
  HAS_RESOLVERS,
  LeaveQuestions,
  type Question,
  resolveData,
  STOPPED,
} from "./guards.ts";
import { HAS_LOAD_COMPONENT, loadChildren, loadComponent } from "./lazy.ts";
import { matchRoutes, redirectOf } from "./match.ts";
import { outletOf } from "./named_outlets.ts";
import type { Outlets } from "./outlets.ts";
import { type Match, routeOf } from "./route.ts";
import { HAS_NAMED_OUTLETS } from "./route_host.ts";
import { HAS_LOAD_CHILDREN, type RouteEntry } from "./table.ts";
import { checkRedirects } from "./validate.ts";

const HAS_RERUN: boolean = /* @__PURE__ */ whenDeclared("rerunOn");

/** How many addresses a navigation may pass before one that comes again counts as a loop, and before any does. */
const MAX_HOPS = 20, MAX_NEW_HOPS = 100;

export interface NavigationRequest extends NavigationOptions {
  /** Whether the history is there already, as at the start and after Back. */
  isRevisit?: boolean;
  /** The event that caused it. */
  event?: Event;
  /** The addresses passed by the navigations that redirected to it. */
  visited?: string[];
  /** Called in its place if the address turns out not to be the app's. */
  fallback?(): void;
}

/** It changes nothing on screen. Once it has ended, because it is overtaken say, its next step throws `STOPPED`. */
export class Navigation extends Owner {
  /** While it waits for a guard or runs the hooks of its pages, a `routeTo` counts as their redirect. */
  acceptsRedirect = false;
  /** Whether a guard has sent it elsewhere. */
  declare isRedirected: boolean | undefined;
  declare address: Address;
  declare readonly request: NavigationRequest;
  declare readonly visited: string[];
  declare readonly leaveQuestions: LeaveQuestions;
  /** A component that has agreed to leave is not asked again after a guard's redirect. */
  declare asked: Set<Owner> | undefined;
  /** Settles when it ends, with whether it has arrived. */
  declare done: Promise<boolean>;

  constructor(address: Address, request: NavigationRequest, overtaken: Navigation | undefined) {
    super();
    this.address = address;
    this.request = request;
    this.visited = request.visited ?? [];
    if (HAS_CAN_DEACTIVATE) this.leaveQuestions = overtaken?.leaveQuestions ?? new LeaveQuestions();
  }

  throwIfStopped(): void {
    if (this.disposed) throw STOPPED;
  }

  /** Follows redirects, loads code, and asks the guards. */
  async prepare(table: RouteEntry[], outlets: Outlets): Promise<Match> {
    while (true) {
      this.throwIfStopped();
      const { address, request } = this, url = formatAddress(address), steps = matchRoutes(table, address);
      if (HAS_CAPTURE_LINKS && request.fallback && !this.visited.length && !isAppAddress(steps)) {
        request.fallback();
        throw STOPPED;
      }
      this.#visit(url);
      if (!steps) {
        throw new Error(`No route matches ${url}.${DEV ? ' Add one, or { path: "**" } for unknown addresses.' : ""}`);
      }
      const match: Match = { address, steps, outlet: HAS_NAMED_OUTLETS ? outletOf(steps) : "", state: request.state };
      let link: Link | undefined;
      const lazy = HAS_LOAD_CHILDREN && steps.find(({ entry }) => entry.definition.loadChildren && !entry.isLoaded);
      if (HAS_LOAD_CHILDREN && lazy) link = await load(this, lazy.entry, match, table);
      else if (steps.at(-1)!.entry.definition.redirectTo !== undefined) this.address = redirectOf(steps, address);
      else {
        if (HAS_GUARDS || HAS_CAN_DEACTIVATE) link = await ask(this, questionsFor(this, match, outlets));
        if (!link) {
          if (HAS_RESOLVERS || HAS_LOAD_COMPONENT) await fetchContent(this, match, outlets);
          return match;
        }
      }
      if ((HAS_GUARDS || HAS_CAN_DEACTIVATE) && link) {
        this.isRedirected = true;
        this.address = resolveLink(link, [], address);
      }
    }
  }

  #visit(url: string): void {
    const { visited } = this, limit = visited.includes(url) ? MAX_HOPS : MAX_NEW_HOPS;
    if (visited.push(url) <= limit) return;
    if (!DEV) throw new Error(`The navigation loops: ${url}`);
    const again = visited.findIndex((passed, at) => visited.indexOf(passed) < at);
    throw new Error(`The navigation loops: ${visited.slice(0, again + 1 || 5).join(" → ")}`);
  }
}

async function ask(navigation: Navigation, questions: Question[]): Promise<Link | undefined> {
  navigation.acceptsRedirect = true;
  const link = await askInTurn(questions, navigation);
  navigation.acceptsRedirect = false;
  return link;
}

/** Asks `canLoad`, and loads the route's modules unless that gives a link. */
async function load(navigation: Navigation, entry: RouteEntry, match: Match, table: RouteEntry[]) {
  const route = routeOf(match),
    link = HAS_GUARDS ? await ask(navigation, guardsOf(entry, "canLoad", route)) : undefined;
  if (link) return link;
  if (!entry.children) await answerOf(controllerFor(entry, route), navigation, () => loadChildren(entry));
  if (DEV) checkRedirects(table);
  entry.isLoaded = true;
  // The same address is matched again, which is no loop.
  navigation.visited.pop();
}

/** For each step, whether its guards and resolvers run: if it enters, or has `rerunOn` and the query changes. */
function dueSteps(match: Match, outlets: Outlets): boolean[] {
  const kept = outlets.keptBy(match), queryOf = (of?: Match): string => `${new URLSearchParams(of?.address.search)}`;
  return match.steps.map(({ entry }, at) =>
    at >= kept ||
    HAS_RERUN && entry.definition.rerunOn === "query" && queryOf(match) !== queryOf(outlets.matchIn(match.outlet))
  );
}

function questionsFor(navigation: Navigation, match: Match, outlets: Outlets): Question[] {
  const { steps } = match, route = routeOf(match), due = dueSteps(match, outlets);
  const leaving = outlets.stepsIn(match.outlet).slice(outlets.keptBy(match));
  return [
    ...HAS_CAN_DEACTIVATE ? navigation.leaveQuestions.for(leaving, navigation.asked ??= new Set()) : [],
    ...HAS_GUARDS
      ? steps.flatMap(({ entry }, at) => [
        ...due[at] ? guardsOf(entry, "canActivate", route) : [],
        ...at < steps.length - 1 && due.includes(true, at) ? guardsOf(entry, "canActivateChild", route) : [],
      ])
      : [],
  ];
}

/** Imports the lazy components, and meanwhile runs the resolvers, parents first. */
function fetchContent(navigation: Navigation, match: Match, outlets: Outlets): Promise<unknown> {
  const runResolvers = async (): Promise<void> => {
    const due = dueSteps(match, outlets), before = outlets.stepsIn(match.outlet);
    for (const [at, step] of match.steps.entries()) {
      navigation.throwIfStopped();
      if (!due[at]) step.resolved = before[at].resolved;
      else if (step.entry.definition.resolve) await resolveData(step, routeOf(match, at), navigation);
    }
  };
  const imports = match.steps.map(({ entry }) =>
    HAS_LOAD_COMPONENT && entry.definition.loadComponent && !entry.component &&
    answerOf(controllerFor(entry, routeOf(match)), navigation, () => loadComponent(entry))
  );
  return Promise.all([...imports, HAS_RESOLVERS && runResolvers()]);
}
