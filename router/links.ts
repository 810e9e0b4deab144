/** `routerLink`, `routerQuery`, `routerLinkActive`, `routerLinkExact` and `<router-outlet>`. */
import type { Link } from "../core/component/routing.ts";
import { classesWriter } from "../core/nodes/classes.ts";
import { native } from "../core/nodes/dom.ts";
import { listen } from "../core/nodes/events.ts";
import type { RouterDirective } from "../core/nodes/router_attributes.ts";
import type { View } from "../core/nodes/view.ts";
import { watch, type Write } from "../core/nodes/watch.ts";
import { unwrap } from "../observable/binding.ts";
import { DEV } from "../observable/dev.ts";
import { whenNamed } from "../observable/flags.ts";
import { Cell } from "../observable/graph.ts";
import { type Address, checkFitsAddress, formatAddress, parseAddress, refuseScript, resolveLink } from "./address.ts";
import type { AppRouter } from "./app_router.ts";
import { formatQuery, mergeQuery, type Query } from "./query.ts";
import { hostAround } from "./route_host.ts";

const HAS_ROUTER_QUERY: boolean = /* @__PURE__ */ whenNamed(/^routerquery$/i);
const HAS_ACTIVE_LINKS: boolean = /* @__PURE__ */ whenNamed(/^routerlinkactive$/i);
const HAS_EXACT_LINKS: boolean = /* @__PURE__ */ whenNamed(/^routerlinkexact$/i);
/** Whether a binding may hold the class of an active link too. */
const HAS_BOUND_CLASSES: boolean = /* @__PURE__ */ whenNamed(
  "oneClass",
  "classes",
  "_class",
  "_set",
  "_attr",
  "html",
  "svg",
  "class_",
  "setAttribute",
  "setProperty",
);

/** What the attributes of one element share. */
interface LinkState {
  /** Without `routerLink` it is the current page. */
  link: Cell<Link | null | undefined>;
  query: Cell<Query>;
  isExact: Cell<boolean>;
  /** Where it leads. Set once it has `routerLink` or `routerQuery`. */
  target?(): Address | undefined;
  router?: AppRouter;
}

const states = /* @__PURE__ */ new WeakMap<EventTarget, LinkState>();

function stateOf(element: Element): LinkState {
  if (!states.has(element)) {
    states.set(element, { link: new Cell<Link | null>(null), query: new Cell(undefined), isExact: new Cell(false) });
  }
  return states.get(element)!;
}

/** Where an element leads, if it is a link of `router`. */
export function targetOf(element: EventTarget, router: AppRouter): Address | undefined {
  const state = states.get(element);
  return state?.router === router ? state.target!() : undefined;
}

/** Whether a click on `anchor` asks for a new tab, another frame or a download. */
export function isForBrowser(anchor: Element, event: Event): boolean {
  const { button, ctrlKey, metaKey, shiftKey, altKey } = event as MouseEvent;
  const target = (anchor.hasAttribute("target") ? anchor : native(document).querySelector("base[target]"))
    ?.getAttribute("target");
  return !!button || ctrlKey || metaKey || shiftKey || altKey || anchor.hasAttribute("download") ||
    !/^(_self)?$/i.test(target ?? "");
}

export function routerDirectives(getRouter: () => AppRouter): Record<string, RouterDirective> {
  return {
    "router-outlet": (element, view) => hostAround(view).addOutlet(element, view),

    routerlink(element, view, read): void {
      watch(element, view, read, (_, given) => {
        let link: unknown;
        try {
          refuseScript([given].flat()[0]);
          // Found here, the mistake is reported once, and not by each attribute that reads the link.
          if (DEV) [given].flat().filter((part): part is object => typeof part === "object").forEach(checkFitsAddress);
          link = given;
        } finally {
          stateOf(element).link.set(link as Link);
        }
      });
      makeLink(element, view, getRouter());
    },

    ...HAS_ROUTER_QUERY && {
      routerquery(element, view, read): void {
        const state = stateOf(element);
        if (!state.target) state.link.set("?");
        watch(element, view, read, (_, given) => {
          const query = typeof given === "string" ? new URLSearchParams(given) : given as Query;
          if (DEV) formatQuery(query);
          state.query.set(query ?? {});
        });
        makeLink(element, view, getRouter());
      },
    },

    ...HAS_ACTIVE_LINKS && {
      routerlinkactive(element, view, read): void {
        const writeClasses = HAS_BOUND_CLASSES ? classesWriter() : soleClassesWriter();
        const readClasses = (): string | undefined =>
          isActive(stateOf(element), view, getRouter()) ? [unwrap(read(view))].flat().join(" ") : undefined;
        watch(element, view, readClasses, function (this: unknown, _, names, previous): void {
          writeClasses.call(this, element, names, previous);
          setAttribute(element, "aria-current", names === undefined ? names : "page");
        });
      },
    },

    ...HAS_EXACT_LINKS && {
      routerlinkexact(element, view, read): void {
        watch(element, view, read, (_, value) => stateOf(element).isExact.set(value === "" || !!value));
      },
    },
  };
}

function addressOf({ link, query }: LinkState, view: View, router: AppRouter): Address | undefined {
  const given = link.get(), host = hostAround(view);
  if (given == null) return;
  const from = host.parentHost ? parseAddress(host.route.get().path).segments : [];
  const address = resolveLink([given].flat().map(unwrap) as Link, from, router.address);
  return HAS_ROUTER_QUERY && query.get() ? mergeQuery(address, query.get(), router.address) : address;
}

/** Gives an element its `href` or its role, and its listeners, unless another of its attributes has. */
function makeLink(element: Element, view: View, router: AppRouter): void {
  const state = stateOf(element);
  if (state.target) return;
  const target = state.target = () => addressOf(state, view, router);
  state.router = router;
  const follow = (event: Event): void => {
    const address = target();
    if (!address || event.defaultPrevented) return;
    event.preventDefault();
    router.navigate(address, { event });
  };
  listen(element, "click", view, (_, event) => {
    // The anchor may lie inside the element, as in a row that is a link itself.
    const anchor = native((event as Event).target as Element).closest?.("a[href],area[href]");
    if (!anchor || !isForBrowser(anchor, event as Event)) follow(event as Event);
  });
  const members = native(element);
  if (/^(a|area)$/.test(members.localName)) {
    watch(element, view, () => {
      const address = target();
      return address && router.history.href(formatAddress(address));
    }, (_, href) => setAttribute(element, "href", href));
  } else if (members.localName !== "button") {
    if (!members.hasAttribute("tabindex")) members.setAttribute("tabindex", "0");
    // A row or an item keeps its role, which its table or list depends on.
    if (!members.matches("[role],li,tr,td")) members.setAttribute("role", "link");
    listen(element, "keydown", view, (_, event) => {
      if ((event as KeyboardEvent).key === "Enter" && (event as Event).target === element) follow(event as Event);
    });
  }
}

/** Whether an outlet's address is at or below the link's, with the params and the query that the link names. */
function isActive(state: LinkState, view: View, router: AppRouter): boolean {
  const target = addressOf(state, view, router), isExact = state.isExact.get() || state.link.get() === "";
  if (!target) return false;
  const { segments, params } = target, wanted = new URLSearchParams(target.search);
  return [...router.outlets.matches.get().values()].some(({ address }) => {
    const query = new URLSearchParams(address.search);
    return (segments.length === address.segments.length || (!isExact && segments.length > 0)) &&
      segments.every((segment, at) => segment === address.segments[at]) &&
      Object.keys(params).every((name) => params[name] === address.params[name]) &&
      [...wanted].every(([name, value]) => query.getAll(name).includes(value)) &&
      // A merged link has all the keys that it does not remove.
      (!HAS_ROUTER_QUERY || !state.query.get() || wanted.size === query.size);
  });
}

function soleClassesWriter(): Write {
  let added: string[] = [];
  return (element, names) => {
    const { classList } = native(element);
    for (const name of added) classList.remove(name);
    added = (names as string | undefined)?.match(/\S+/g)?.filter((name) => !classList.contains(name)) ?? [];
    for (const name of added) classList.add(name);
  };
}

function setAttribute(element: Element, name: string, value: unknown): void {
  if (value === undefined) native(element).removeAttribute(name);
  else native(element).setAttribute(name, value as string);
}
