/** `routerLink`, `routerLinkActive`, `routerLinkExact` and `<router-outlet>`. */
import type { Link } from "../core/component/routing.ts";
import { listen } from "../core/nodes/events.ts";
import type { RouterDirective } from "../core/nodes/router_attributes.ts";
import type { View } from "../core/nodes/view.ts";
import { watch } from "../core/nodes/watch.ts";
import { unwrap } from "../observable/binding.ts";
import { DEV } from "../observable/dev.ts";
import { Cell } from "../observable/graph.ts";
import { type Address, checkFitsAddress, formatAddress, parseAddress, refuseScript, resolveLink } from "./address.ts";
import type { AppRouter } from "./app_router.ts";
import { pageOf } from "./page.ts";

/** What the attributes of one element share. */
interface LinkState {
  link: Cell<Link | null | undefined>;
  isExact: Cell<boolean>;
}

export function routerDirectives(getRouter: () => AppRouter): Record<string, RouterDirective> {
  const states = new WeakMap<Element, LinkState>();
  const stateOf = (element: Element): LinkState => {
    if (!states.has(element)) states.set(element, { link: new Cell<Link | null>(null), isExact: new Cell(false) });
    return states.get(element)!;
  };
  const targetOf = (element: Element, view: View): Address | undefined => {
    const link = stateOf(element).link.get(), page = pageOf(view);
    if (link == null) return;
    const from = page.holder ? parseAddress(page.route.get().path).segments : [];
    return resolveLink([link].flat().map(unwrap) as Link, from, getRouter().address);
  };

  return {
    "router-outlet": (element, view) => pageOf(view).addOutlet(element, view),

    routerlink(element, view, read): void {
      const router = getRouter(), isAnchor = /^(a|area)$/.test(element.localName);
      const follow = (event: Event): void => {
        const target = targetOf(element, view);
        if (!target || event.defaultPrevented) return;
        event.preventDefault();
        router.go(target);
      };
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
      listen(element, "click", view, (_, event) => {
        const { button, ctrlKey, metaKey, shiftKey, altKey } = event as MouseEvent;
        const isForBrowser = button || ctrlKey || metaKey || shiftKey || altKey || element.hasAttribute("download") ||
          (element.getAttribute("target") || "_self") !== "_self";
        if (!isAnchor || !isForBrowser) follow(event as Event);
      });
      if (isAnchor) {
        watch(element, view, () => {
          const target = targetOf(element, view);
          return target && router.history.href(formatAddress(target));
        }, (_, href) => setAttribute(element, "href", href));
      } else if (element.localName !== "button") {
        if (!element.hasAttribute("tabindex")) element.setAttribute("tabindex", "0");
        // A row or an item keeps its role, which its table or list depends on.
        if (!element.matches("[role],li,tr,td")) element.setAttribute("role", "link");
        listen(element, "keydown", view, (_, event) => {
          const { key, target } = event as KeyboardEvent;
          if (key === "Enter" && target === element) follow(event as Event);
        });
      }
    },

    routerlinkexact(element, view, read): void {
      watch(element, view, read, (_, value) => stateOf(element).isExact.set(value === "" || !!value));
    },

    routerlinkactive(element, view, read): void {
      const { link, isExact } = stateOf(element);
      let classes: string[] = [];
      watch(element, view, () => {
        const target = targetOf(element, view), exactly = isExact.get() || link.get() === "";
        const scenes = [...getRouter().stage.scenes.get().values()];
        const isActive = target && scenes.some(({ address }) => leadsTo(target, address, exactly));
        return isActive ? [unwrap(read(view))].flat().join(" ") : undefined;
      }, (_, names) => {
        for (const name of classes) element.classList.remove(name);
        classes = (names as string | undefined)?.match(/\S+/g) ?? [];
        for (const name of classes) element.classList.add(name);
        setAttribute(element, "aria-current", names === undefined ? names : "page");
      });
    },
  };
}

/** Whether `address` is at or below `target`, with the params and the query that `target` names. */
function leadsTo({ segments, params, query }: Address, address: Address, exactly: boolean): boolean {
  return (segments.length === address.segments.length || (!exactly && segments.length > 0)) &&
    segments.every((segment, at) => segment === address.segments[at]) &&
    Object.keys(params).every((name) => params[name] === address.params[name]) &&
    Object.keys(query).every((name) => query[name] === address.query[name]);
}

function setAttribute(element: Element, name: string, value: unknown): void {
  if (value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value as string);
}
