/** Navigation: from an address, through redirects and guards, to the screen and the history. */
import { type Link, type NavigationOptions, type Params, type Route, Router } from "../core/component/routing.ts";
import { computed, type ReadonlyBinding } from "../observable/binding.ts";
import { DEV } from "../observable/dev.ts";
import { Cell } from "../observable/graph.ts";
import { detached, Owner, report } from "../observable/owner.ts";
import { type Address, asText, formatAddress, parseAddress, resolveLink } from "./address.ts";
import type { Arrival } from "./arrival.ts";
import { answerTo, guardsOf, type Question } from "./guards.ts";
import type { AppHistory } from "./history.ts";
import { matchRoutes, redirectOf } from "./match.ts";
import type { Page } from "./page.ts";
import { outletOf, routeOf, type Scene, Stage } from "./stage.ts";
import { type Entry, loadChildren } from "./table.ts";
import { checkRedirects } from "./validate.ts";

/** How many addresses a navigation may pass before one that comes again counts as a loop. */
const MAX_HOPS = 20;

/** Ends a navigation that was refused or overtaken. */
const STOPPED: unique symbol = /* @__PURE__ */ Symbol();

interface Travel extends NavigationOptions {
  /** Whether the history is there already, as at the start and after Back. */
  isRevisit?: boolean;
}

class Navigation extends Owner {
  /** The addresses that it has passed. */
  trail: string[] = [];
  /** While it waits for a guard, a `routeTo` counts as that guard's redirect. */
  isAsking = false;
  done!: Promise<boolean>;
}

export class AppRouter extends Router {
  readonly route_: ReadonlyBinding<Route>;
  readonly navigating_: ReadonlyBinding<boolean>;
  readonly stage: Stage;
  readonly history: AppHistory;
  readonly #top: Page;
  readonly #pending = new Cell<Navigation | undefined>(undefined);
  /** What had the focus when each named outlet opened. */
  readonly #openers = new Map<string, Element | null>();
  #table: Entry[] = [];
  #arrival: Arrival | undefined;
  /** Who gets the errors of navigations. */
  #module: Owner | undefined;
  /** The index of the history entry that is on show. */
  #index = 0;

  constructor(top: Page, history: AppHistory) {
    super();
    this.#top = top;
    this.history = history;
    this.stage = new Stage(top);
    top.route.set(routeOf({ address: parseAddress("/"), steps: [] }));
    this.route_ = computed(() => top.route.get());
    this.navigating_ = computed(() => !!this.#pending.get());
    top.onDispose(() => this.#pending.get()?.dispose());
  }

  /** Shows the first route, and follows the history from then on. */
  async start(table: Entry[], module: Owner, arrival: Arrival): Promise<void> {
    this.#table = table;
    this.#module = module;
    this.#arrival = arrival;
    this.#index = this.history.current().index;
    const revisit = (): void => {
      const { url, index, state } = this.history.current(), address = parseAddress(url ?? "");
      if (url === undefined) {
        return report(new Error(`${location.pathname} is outside the app's base.`), module);
      }
      const isOnShow = index === this.#index && this.#isStarted && formatAddress(address) === this.#top.route.get().url;
      if (isOnShow) this.#finish(this.#pending.get());
      else this.go(address, { isRevisit: true, state });
    };
    this.history.watch(this.#top, revisit);
    if (!this.#pending.get()) revisit();
    for (let navigation; (navigation = this.#pending.get());) await navigation.done;
  }

  get #isStarted(): boolean {
    return this.stage.scenes.get().has("");
  }

  /** The address of the active route. */
  get address(): Address {
    return this.stage.scenes.get().get("")?.address ?? parseAddress("/");
  }

  routeTo(path: Link, params?: Params | null, options: NavigationOptions = {}): Promise<boolean> {
    return detached(() => {
      const address = resolveLink([path, params ?? {}].flat(), this.address.segments, this.address);
      address.query = { ...address.query, ...asText(options.query) };
      address.fragment = options.fragment ?? address.fragment;
      const pending = this.#pending.get();
      return this.go(address, options, pending?.isAsking ? pending.trail : []);
    });
  }

  get canGoBack(): boolean {
    return this.#index > 0;
  }

  back(): void {
    this.history.go(-1);
  }

  forward(): void {
    this.history.go(1);
  }

  navigateTo(url: string | URL, query?: Params): void {
    const target = new URL(url, document.baseURI);
    if (target.protocol === "javascript:") throw new TypeError("navigateTo refuses a javascript: address.");
    for (const [name, value] of Object.entries(asText(query))) target.searchParams.set(name, value);
    location.assign(target);
  }

  /** Starts a navigation, which overtakes any other. */
  go(address: Address, travel: Travel = {}, trail: string[] = []): Promise<boolean> {
    const navigation = new Navigation(), overtaken = this.#pending.get();
    navigation.trail = trail;
    navigation.done = new Promise((resolve) => {
      let hasArrived = false;
      navigation.onDispose(() => resolve(hasArrived));
      // A hook may navigate, so nothing happens before the render that called it is over.
      Promise.resolve().then(async () => {
        const scene = await this.#prepare(navigation, address, travel.state);
        this.#proceed(navigation);
        hasArrived = !scene.isDiverted;
        this.#arrive(scene, travel);
      }).catch((error) => {
        hasArrived = false;
        if (error !== STOPPED) report(error, this.#module);
        if (navigation.disposed) return;
        this.#restoreHistory();
      }).then(() => this.#finish(navigation));
    });
    overtaken?.dispose();
    this.#pending.set(navigation);
    return navigation.done;
  }

  #finish(navigation: Navigation | undefined): void {
    navigation?.dispose();
    if (this.#pending.get() === navigation) this.#pending.set(undefined);
  }

  #proceed(navigation: Navigation): void {
    if (navigation.disposed || this.#top.disposed) throw STOPPED;
  }

  #restoreHistory(): void {
    const distance = this.#arrival ? this.#index - this.history.current().index : 0;
    if (distance) this.history.go(distance);
  }

  /** Asks one after another. Throws on a refusal, and gives the link of the first that redirects. */
  async #ask(navigation: Navigation, questions: Question[]): Promise<Link | undefined> {
    for (const question of questions) {
      navigation.isAsking = true;
      const answer = await answerTo(question, navigation);
      navigation.isAsking = false;
      this.#proceed(navigation);
      if (!answer) throw STOPPED;
      if (typeof answer === "string" || Array.isArray(answer)) return answer;
    }
  }

  /** Follows redirects, loads modules, and asks everybody who has a say. Nothing changes on screen. */
  async #prepare(navigation: Navigation, address: Address, state: unknown): Promise<Scene & { isDiverted: boolean }> {
    const { stage } = this, { trail } = navigation, agreed = new Set<Owner>();
    for (let isDiverted = false;;) {
      this.#proceed(navigation);
      const url = formatAddress(address);
      if (trail.push(url) > MAX_HOPS) {
        const again = trail.findIndex((passed, at) => trail.indexOf(passed) < at);
        throw new Error(`The navigation loops: ${trail.slice(0, again < 0 ? 5 : again + 1).join(" → ")}`);
      }
      const steps = matchRoutes(this.#table, address);
      if (!steps) {
        throw new Error(`No route matches ${url}.${DEV ? ' Add one, or { path: "**" } for unknown addresses.' : ""}`);
      }
      const scene: Scene = { address, steps, state }, route = routeOf(scene), last = steps.at(-1)!.entry;
      const closed = steps.find(({ entry }) => entry.definition.loadChildren && !entry.isOpen)?.entry;
      let diversion: Link | undefined;
      if (closed) {
        diversion = await this.#ask(navigation, guardsOf(closed, "canLoad", route));
        if (!diversion) {
          if (!closed.children) await loadChildren(closed);
          if (DEV) checkRedirects(this.#table);
          closed.isOpen = true;
          trail.pop();
          continue;
        }
      } else if (last.definition.redirectTo !== undefined) {
        address = redirectOf(steps, address);
        continue;
      } else {
        const name = outletOf(scene), kept = stage.keptBy(scene), entering = steps.slice(kept);
        // Whoever has agreed to leave is not asked again after a guard's redirect.
        const farewells = stage.farewells(name, kept).filter(([page]) => !agreed.has(page) && agreed.add(page));
        diversion = await this.#ask(navigation, [
          ...farewells,
          ...steps.flatMap(({ entry }, at) => [
            ...at < kept ? [] : guardsOf(entry, "canActivate", route),
            ...entering.length && entry !== last ? guardsOf(entry, "canActivateChild", route) : [],
          ]),
        ]);
        if (!diversion) {
          await this.#resolve(navigation, scene, kept);
          return { ...scene, isDiverted };
        }
      }
      isDiverted = true;
      address = resolveLink(diversion, [], address);
    }
  }

  /** Runs the resolvers of the routes that enter: parents first, and those of one route side by side. */
  async #resolve(navigation: Navigation, scene: Scene, kept: number): Promise<void> {
    for (const [at, step] of scene.steps.entries()) {
      const { definition: { resolve }, module } = step.entry;
      if (at < kept) step.resolved = this.stage.stepsIn(outletOf(scene))[at]?.resolved;
      else if (resolve) {
        const route = routeOf(scene, at);
        const answers = Object.entries(resolve).map(async (
          [name, resolver],
        ) => [name, await answerTo([module, () => resolver(route)], navigation)]);
        step.resolved = Object.fromEntries(await Promise.all(answers));
        this.#proceed(navigation);
      }
    }
  }

  #arrive(scene: Scene, { isRevisit, replace }: Travel): void {
    const { stage, history } = this, arrival = this.#arrival!, wasStarted = this.#isStarted;
    const name = outletOf(scene), route = routeOf(scene);
    const given = scene.steps.findLast(({ entry }) => entry.definition.title)?.entry.definition.title;
    const title = typeof given === "function" ? given(route) : given;
    if (name) {
      if (!stage.stepsIn(name).length) this.#openers.set(name, document.activeElement);
    } else {
      const isInPlace = isRevisit || replace || !wasStarted || route.url === this.#top.route.get().url;
      history.write(route.url, scene.state, isInPlace);
      if (wasStarted) arrival.depart(this.#index);
      this.#index = history.current().index;
      arrival.setTitle(title);
    }
    const entered = stage.change(name, scene, stage.keptBy(scene), () => this.closeOutlet(name));
    if (entered && wasStarted) arrival.present(entered, title);
    if (!name) arrival.scroll(isRevisit ? this.#index : undefined, route.fragment, wasStarted && !!entered);
    else if (wasStarted) this.#restoreHistory();
    // The address of a named outlet says nothing of the main one, which then starts at home.
    else this.go(parseAddress("/"));
  }

  /** Empties a named outlet, if its components agree. */
  async closeOutlet(name: string): Promise<boolean> {
    const steps = this.stage.stepsIn(name), closing = new Navigation();
    if (!name || !steps.length) return false;
    try {
      await this.#ask(closing, this.stage.farewells(name, 0));
      if (steps !== this.stage.stepsIn(name)) return false;
      const hadFocus = steps.some(({ page }) => page?.node.contains(document.activeElement));
      this.stage.change(name, undefined, 0, () => this.closeOutlet(name));
      if (hadFocus || document.activeElement === document.body) (this.#openers.get(name) as HTMLElement)?.focus();
      this.#openers.delete(name);
      return true;
    } catch (error) {
      if (error !== STOPPED) report(error, this.#module);
      return false;
    } finally {
      closing.dispose();
    }
  }
}
