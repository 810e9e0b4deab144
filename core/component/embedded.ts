/** Templates and sheets that `serve` or `bundle` has put into a module, for components that they could not compile. */
import type { CompiledSheet } from "../styles/compile.ts";

export type Embedded = string | CompiledSheet;

/** By a module's `url`, its files by path. Under "" are inline texts, each with the addresses in it resolved. */
const modules = /* @__PURE__ */ new Map<string, Map<string, Embedded>>();

/** Keeps `texts` for the module `url`, and gives that back. */
export function embed(url: string, texts: Record<string, Embedded>): string {
  modules.set(url, new Map([...modules.get(url) ?? [], ...Object.entries(texts)]));
  return url;
}

export function embeddedIn(url: string): ReadonlyMap<string, Embedded> | undefined {
  return modules.get(url);
}
