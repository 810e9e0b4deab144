/** The address that the relative URLs of `Http` resolve against. */
import type { Owner } from "../../../observable/owner.ts";
import { native } from "../../nodes/dom.ts";

/** Stands in for the page's address where there is no page, as in `deno test`. No network knows this scheme. */
export const NO_PAGE = "no-page://app/";

/** The running apps that were given a base, oldest first. */
const bases = /* @__PURE__ */ new Map<Owner, string>();

/** Makes `base`, a folder, the base of the app that `root` owns, until that ends. */
export function setAppBase(root: Owner, base: string): void {
  bases.set(root, base.replace(/\/?$/, "/"));
  root.onDispose(() => bases.delete(root));
}

/** The base of the app that `owner` is in. Code outside every app gets that of the newest one. */
export function appBase(owner?: Owner): URL {
  let root = owner;
  while (root && !bases.has(root)) root = root.parent;
  const given = root ? bases.get(root) : owner ? undefined : [...bases.values()].pop();
  const currentPage = globalThis.document && native(document);
  const declared = currentPage?.querySelector("base[href]")?.getAttribute("href");
  // The browser fixes baseURI once, whereas a relative <base href> would move with each route.
  const candidates = [declared != null && currentPage.baseURI, globalThis.location?.href];
  const [fixed, page = NO_PAGE] = candidates.map((url) => url && URL.canParse("/", url) ? url : undefined);
  return new URL(given ?? fixed ?? declared ?? "/", fixed ?? page);
}
