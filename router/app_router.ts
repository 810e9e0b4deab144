/** Starts navigations, and brings those that succeed to the screen and the history. */
import type { Link, NavigationOptions, Params, Route } from "../core/component/routing.ts";
import { native } from "../core/nodes/dom.ts";
import { View } from "../core/nodes/view.ts";
import { computed, type ReadonlyBinding } from "../observable/binding.ts";
import { DEV } from "../observable/dev.ts";
import { whenNamed } from "../observable/flags.ts";
import { Cell, Derived } from "../observable/graph.ts";
import { detached, type Owner, report } from "../observable/owner.ts";
import {
  type Address,
  asText,
  encode,
  formatAddress,
  isSameAddress,
  parseAddress,
  refuseScript,
  resolveLink,
} from "./address.ts";
import { Announcer } from "./announce.ts";
import { afterBubbling } from "./events.ts";
import { HAS_CAN_DEACTIVATE, STOPPED } from "./guards.ts";
import { HAS_HEAD, rankRouteTitle } from "./head_title.ts";
import type { AppHistory } from "./history.ts";
import { NamedOutlets } from "./named_outlets.ts";
import { Navigation, type NavigationRequest } from "./navigation.ts";
import type { RouterOptions } from "./options.ts";
import { Outlets } from "./outlets.ts";
import { formatQuery, mergeQuery, mergeSearch } from "./query.ts";
import { type Match, routeOf } from "./route.ts";
import { clearCache, HAS_NAMED_OUTLETS, type RouteHost } from "./route_host.ts";
import { Router } from "./router.ts";
import { WindowScroller } from "./scroll.ts";
import { cloneState, HAS_STATE } from "./state.ts";
import type { RouteEntry } from "./table.ts";
import { checkRouteTo } from "./validate.ts";
import { changesPage, HAS_VIEW_TRANSITIONS, inViewTransition } from "./view_transition.ts";

const HAS_ROUTER_BINDINGS: boolean = /* @__PURE__ */ whenNamed("route_", "navigating_", "_");
const HAS_MERGE_QUERY: boolean = /* @__PURE__ */ whenNamed("mergeQuery");
const HAS_NAVIGATE_TO: boolean = /* @__PURE__ */ whenNamed("navigateTo");
const HAS_CLEAR_CACHE: boolean = /* @__PURE__ */ whenNamed("clearCache");

export class AppRouter extends Router {
  declare readonly route_: ReadonlyBinding<Route>;
  declare readonly navigating_: ReadonlyBinding<boolean>;
  declare readonly outlets: Outlets;
  declare readonly history: AppHistory;
  table: RouteEntry[] = [];
  readonly #root: RouteHost;
  readonly #options: RouterOptions;
  readonly #pending = new Cell<Navigation | undefined>(undefined);
  #namedOutlets!: NamedOutlets;
  #announcer!: Announcer;
  #scroller: WindowScroller | undefined;
  /** Who gets the errors that are no route's own. */
  #module: Owner | undefined;
  /** Ends with the next navigation. It follows the title, and waits for content to scroll to. */
  #visit: View | undefined;
  /** The index of the history entry that is shown. */
  #index = 0;

  constructor(root: RouteHost, history: AppHistory, options: RouterOptions) {
    super();
    this.#root = root;
    this.#options = options;
    this.history = history;
    this.outlets = new Outlets(root);
    root.setRoute({ address: this.address, steps: [], outlet: "" });
    if (HAS_ROUTER_BINDINGS) {
      this.route_ = computed(() => root.route.get());
      this.navigating_ = computed(() => !!this.#pending.get());
    }
    if (HAS_NAMED_OUTLETS) {
      this.#namedOutlets = new NamedOutlets(this.outlets);
      root.close = (outlet) => this.#namedOutlets.close(outlet, this.#module!);
    }
    root.onDispose(() => {
      this.#finish(this.#pending.get());
      this.#visit?.dispose();
    });
  }

  /** Shows the first route, and follows the history from then on. */
  async start(table: RouteEntry[], module: Owner): Promise<void> {
    const { history } = this, root = this.#root;
    this.table = table;
    this.#module = module;
    this.#announcer = new Announcer(root, this.#options);
    if (this.#options.scroll) this.#scroller = new WindowScroller(root, history);
    history.start(root, () => this.#revisit());
    this.#index = history.entry().index;
    if (!this.#pending.get()) this.#revisit();
    for (let navigation; (navigation = this.#pending.get());) await navigation.done;
  }

  /** The address of the active route. */
  get address(): Address {
    return this.outlets.matchIn("")?.address ?? parseAddress("/");
  }

  routeTo(path: Link, params?: Params | null, options: NavigationOptions = {}): Promise<boolean> {
    return detached(() => {
      if (DEV) checkRouteTo(params, options);
      const { query, fragment } = options, current = this.address, pending = this.#pending.get();
      let address = resolveLink([path, params ?? {}].flat(), current.segments, current);
      if (HAS_MERGE_QUERY && options.mergeQuery) {
        // Two changes to one page's query add up, though the first has not arrived yet.
        address = mergeQuery(address, query, pending?.address.path === current.path ? pending.address : current);
      } else if (query) address.search = mergeSearch(address.search, formatQuery(query));
      if (fragment != null) address.hash = fragment && "#" + encode(fragment);
      return this.navigate(address, { ...options, visited: pending?.acceptsRedirect ? pending.visited : [] });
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
    if (HAS_NAVIGATE_TO) {
      refuseScript(url);
      const target = new URL(url, native(document).baseURI);
      const added = `${new URLSearchParams(query instanceof URLSearchParams ? query : asText(query))}`;
      if (added) target.search = mergeSearch(target.search, "?" + added);
      location.assign(target);
    }
  }

  override clearCache(): void {
    if (HAS_CLEAR_CACHE) detached(() => clearCache(this.#root));
  }

  /** Starts a navigation, which overtakes any other. */
  navigate(address: Address, request: NavigationRequest = {}): Promise<boolean> {
    if (this.#root.disposed) return Promise.resolve(false);
    // The app's own file stands for its base.
    if (this.history.isInPath && address.path === "/index.html") address.segments = [];
    const overtaken = this.#pending.get(), navigation = new Navigation(address, request, overtaken);
    const { event = (globalThis as { event?: Event }).event } = request;
    navigation.done = new Promise((resolve) => {
      let hasArrived = false;
      navigation.onDispose(() => resolve(hasArrived));
      // A hook may navigate, so nothing happens before the render that called it is over.
      Promise.resolve().then(() => afterBubbling(event)).then(async () => {
        const match = await navigation.prepare(this.table, this.outlets);
        const arrive = (): void => {
          navigation.throwIfStopped();
          hasArrived = !navigation.isRedirected;
          navigation.acceptsRedirect = true;
          this.#show(match, navigation);
        };
        if (HAS_VIEW_TRANSITIONS && this.#options.viewTransitions && changesPage(match, this.outlets)) {
          await inViewTransition(arrive);
        } else arrive();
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

  /** Shows the history's current entry. */
  #revisit(): void {
    const url = this.history.url(), { index, state } = this.history.entry(), pending = this.#pending.get();
    if (url === undefined) return report(new Error(`${location.pathname} is outside the app's base.`), this.#module);
    const address = parseAddress(url.replace(/^\/?/, "/"));
    this.#scroller?.save();
    if (this.#visit && index === this.#index && formatAddress(address) === formatAddress(this.address)) {
      if (pending?.request.isRevisit) this.#finish(pending);
    } else this.navigate(address, { isRevisit: true, state: HAS_STATE ? structuredClone(state) : undefined });
  }

  #finish(navigation: Navigation | undefined): void {
    navigation?.dispose();
    if (this.#pending.get() !== navigation) return;
    if (HAS_CAN_DEACTIVATE) navigation?.leaveQuestions.dispose();
    this.#pending.set(undefined);
  }

  /** Takes the history back to the entry that is shown, after a Back or Forward that led nowhere. */
  #restoreHistory(): void {
    const distance = this.#module ? this.#index - this.history.entry().index : 0;
    if (distance) this.history.go(distance);
  }

  #show(match: Match, { request: { isRevisit, replace }, visited }: Navigation): void {
    const { history } = this, { address } = match, isFirst = !this.#visit, route = routeOf(match);
    const given = match.steps.findLast(({ entry }) => entry.definition.title)?.entry.definition.title;
    const titleCell = new Derived(() => typeof given === "function" ? given(route) : given), title = titleCell.get();
    if (HAS_NAMED_OUTLETS && match.outlet) {
      const entered = this.#namedOutlets.open(match, this.#visit ?? this.#root);
      // The address of a named outlet says nothing of the main one, which then starts at home.
      if (isFirst) return void this.navigate(parseAddress("/"));
      if (entered) this.#announcer.announce(entered, title);
      return this.#restoreHistory();
    }
    // An address that the history already has is left as it is, unless a redirect has led away from it.
    if (!isRevisit || visited.length > 1) {
      const replaces = isRevisit || replace || isFirst || isSameAddress(address, this.address);
      history.write(route.url, HAS_STATE ? cloneState(match.state) : undefined, replaces);
    }
    if (!isRevisit) this.#scroller?.save();
    this.#index = history.entry().index;
    this.#visit?.dispose();
    const visit = this.#visit = new View(this.#root);
    this.#announcer.showTitle(visit, titleCell);
    const entered = this.outlets.show(match, visit);
    if (HAS_HEAD && this.#options.title !== false) rankRouteTitle(visit, match.steps);
    if (entered && !isFirst) this.#announcer.announce(entered, title);
    this.#scroller?.scroll(visit, address.hash, !isFirst && !!entered);
  }
}
