/** The option `captureLinks`, which routes plain anchors. */
import { appBase } from "../core/features/http/base.ts";
import { native } from "../core/nodes/dom.ts";
import { whenDeclared } from "../observable/flags.ts";
import { type Address, parseAddress, resolveLink, stripBase } from "./address.ts";
import type { AppRouter } from "./app_router.ts";
import { withHash } from "./browser_history.ts";
import { listenToWindow } from "./events.ts";
import { isForBrowser } from "./links.ts";
import { isWildcard, matchRoutes, type Step } from "./match.ts";
import type { RouterOptions } from "./options.ts";
import type { RouteHost } from "./route_host.ts";

export const HAS_CAPTURE_LINKS: boolean = /* @__PURE__ */ whenDeclared("captureLinks", "unseen options");

export function captureLinks(router: AppRouter, root: RouteHost, mode: RouterOptions["history"]): void {
  // On the window it comes after the app's handlers, which may prevent it.
  listenToWindow(root, "click", (event) => {
    const anchor = plainAnchorOf(event, root, mode);
    if (!anchor || event.defaultPrevented || isForBrowser(anchor, event)) return;
    const href = anchor.getAttribute("href")!.trim();
    if (href[0] !== "#") {
      const address = addressOfAnchor(anchor, root, mode);
      if (!address || !isAppAddress(matchRoutes(router.table, address))) return;
      const url = new URL(href, native(document).baseURI);
      router.navigate(address, { fallback: () => location.assign(url) });
    } else if (mode === "memory" || mode === "hash" && href[1] !== "/") {
      router.navigate(resolveLink(href === "#" ? "#top" : href, [], router.address));
    } else if (native(document).querySelector("base[href]")) {
      // The browser does the rest, as it would without a <base>.
      location.assign(withHash(href));
    } else return;
    event.preventDefault();
  });
}

/** The anchor that an event is on, unless it is the browser's whatever its address. */
export function plainAnchorOf(event: Event, root: RouteHost, mode: RouterOptions["history"]): Element | undefined {
  const path = event.composedPath() as HTMLElement[];
  const anchor = path.find((node) => native(node).matches?.("a[href],area[href]"));
  // An app in memory shares the page, whose other links are not its own.
  if (!anchor || mode === "memory" && !path.includes(root.node as HTMLElement)) return;
  return anchor.isContentEditable || /(^|\s)external(\s|$)/i.test(anchor.getAttribute("rel") ?? "")
    ? undefined
    : anchor;
}

/** Where an anchor leads in the app, if it stays within its base. */
export function addressOfAnchor(anchor: Element, root: RouteHost, mode: RouterOptions["history"]): Address | undefined {
  const href = anchor.getAttribute("href")!, { baseURI } = native(document);
  if (!URL.canParse(href, baseURI)) return;
  const url = new URL(href, baseURI);
  if (mode === "hash" && url.hash.startsWith("#/")) {
    return href[0] === "#" || url.href === withHash(url.hash) ? parseAddress(url.hash.slice(1)) : undefined;
  }
  if (url.protocol !== location.protocol || url.host !== location.host) return;
  const rest = stripBase(url.pathname + url.href.replace(/[^?#]*/, ""), appBase(root).pathname);
  return rest === undefined ? rest : parseAddress(rest.replace(/^\/?/, "/"));
}

/** Whether routes have matched. The app's last resort does not count: the address may be a file's, or the server's. */
export function isAppAddress(steps: Step[] | undefined): boolean {
  if (!steps) return false;
  return !isWildcard(steps.at(-1)!.entry) || steps.flatMap(({ entry }) => entry.segments).length > 1;
}
