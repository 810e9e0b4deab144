/** Starts navigations, and brings those that succeed to the screen and the history. */
import { type Link, type NavigationOptions, type Params, type Route, Router } from "../core/component/routing.ts";
import { computed, type ReadonlyBinding } from "../observable/binding.ts";
import { DEV } from "../observable/dev.ts";
import { Cell, Derived } from "../observable/graph.ts";
import { detached, type Owner, report } from "../observable/owner.ts";
import { type Address, asText, formatAddress, parseAddress, refuseScript, resolveLink } from "./address.ts";
import type { Arrival } from "./arrival.ts";
import { STOPPED } from "./guards.ts";
import type { AppHistory } from "./history.ts";
import { Navigation } from "./navigation.ts";
import type { Page } from "./page.ts";
import { outletOf, routeOf, type Scene, Stage } from "./stage.ts";
import type { Entry } from "./table.ts";
import { checkRouteTo } from "./validate.ts";

interface Travel extends NavigationOptions {
  /** Whether the history is there already, as at the start and after Back. */
  isRevisit?: boolean;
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
  /** Who gets the errors that are no route's own. */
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
    top.onDispose(() => this.#finish(this.#pending.get()));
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
      if (DEV) checkRouteTo(params, options);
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
    refuseScript(url);
    const target = new URL(url, document.baseURI);
    for (const [name, value] of Object.entries(asText(query))) target.searchParams.set(name, value);
    location.assign(target);
  }

  /** Starts a navigation, which overtakes any other. */
  go(address: Address, travel: Travel = {}, trail?: string[]): Promise<boolean> {
    if (this.#top.disposed) return Promise.resolve(false);
    const navigation = new Navigation(trail), overtaken = this.#pending.get();
    navigation.done = new Promise((resolve) => {
      let hasArrived = false;
      navigation.onDispose(() => resolve(hasArrived));
      // A hook may navigate, so nothing happens before the render that called it is over.
      Promise.resolve().then(async () => {
        const scene = await navigation.prepare(this.#table, this.stage, address, travel.state);
        navigation.proceed();
        hasArrived = !navigation.isDiverted;
        navigation.isAsking = true;
        this.#arrive(scene, travel);
      }).catch((error) => {
        hasArrived = false;
        if (error !== STOPPED) report(error, this.#module);
        if (!navigation.disposed) this.#restoreHistory();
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

  #restoreHistory(): void {
    const distance = this.#arrival ? this.#index - this.history.current().index : 0;
    if (distance) this.history.go(distance);
  }

  #arrive(scene: Scene, { isRevisit, replace }: Travel): void {
    const { stage, history } = this, arrival = this.#arrival!, wasStarted = this.#isStarted;
    const name = outletOf(scene), route = routeOf(scene);
    const given = scene.steps.findLast(({ entry }) => entry.definition.title)?.entry.definition.title;
    const titleCell = new Derived(() => typeof given === "function" ? given(route) : given), title = titleCell.get();
    if (name) {
      if (!stage.stepsIn(name).length) this.#openers.set(name, document.activeElement);
    } else {
      const { url } = this.#top.route.get();
      history.write(route.url, scene.state, isRevisit || replace || !wasStarted || route.url === url);
      if (wasStarted) arrival.depart(this.#index + url);
      this.#index = history.current().index;
      arrival.showTitle(titleCell);
    }
    const entered = stage.change(name, scene, stage.keptBy(scene), () => this.closeOutlet(name));
    if (entered && wasStarted) arrival.present(entered, title);
    if (!name) arrival.scroll(isRevisit ? this.#index + route.url : "", route.fragment, wasStarted && !!entered);
    else if (wasStarted) this.#restoreHistory();
    // The address of a named outlet says nothing of the main one, which then starts at home.
    else this.go(parseAddress("/"));
  }

  /** Empties a named outlet, if its components agree. */
  async closeOutlet(name: string): Promise<boolean> {
    const steps = this.stage.stepsIn(name), closing = new Navigation();
    if (!name || !steps.length) return false;
    try {
      await closing.ask(this.stage.farewells(name, 0));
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
