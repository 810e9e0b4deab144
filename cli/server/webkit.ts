/** What the server does differently for WebKit, which is Safari and every browser on iOS. */
import { decodePath } from "../source/assets.ts";
import { writeAttribute } from "../source/markup.ts";
import { toLiteral } from "../source/syntax.ts";
import { topLevelAwait } from "../source/top_level.ts";
import { OWN_PATH } from "./addresses.ts";
import type { DevApp } from "./dev_app.ts";
import { contentHeaders, type Middleware } from "./handler.ts";

const STARTER_PATH = `${OWN_PATH}start.js`;

/** Whether a request comes from WebKit. Chromium names it too. */
export function isWebKit(request: Request): boolean {
  const agent = request.headers.get("user-agent") ?? "";
  return agent.includes("AppleWebKit/") && !agent.includes("Chrome/");
}

/**
 * The page with a starter in place of each entry that awaits at its top level. WebKit sends no event for an error in
 * such a module, and only tells the `import()` that has started it. It runs one after DOMContentLoaded either way.
 */
export function withStarters(html: string, app: DevApp): string {
  const tagOf = (address: string) => `<script type="module" ${writeAttribute("src", address)}>`;
  return awaitingEntries(app).reduce((text, address) => {
    return text.replaceAll(tagOf(address), () => tagOf(`${STARTER_PATH}?${new URLSearchParams({ address })}`));
  }, html);
}

/** Serves the starters. */
export function starters(app: DevApp): Middleware {
  return (_, { pathname, searchParams }) => {
    const address = pathname === STARTER_PATH &&
      app.snapshot?.page.entries.map((url) => app.addresses.ofModule(url)).find((entry) =>
        entry === searchParams.get("address")
      );
    if (!address) return undefined;
    const code = `import(${toLiteral(address)}).catch(reportError);\n`;
    return new Response(code, { headers: contentHeaders("text/javascript") });
  };
}

/** The addresses of the entries that await at their top level, or import a module that does. */
function awaitingEntries({ snapshot, addresses }: DevApp): string[] {
  const awaits = (url: string, seen: Set<string>): boolean => {
    const module = url.startsWith("file:") && snapshot!.modules.get(decodePath(addresses.ofModule(url)));
    if (!module || seen.has(url)) return false;
    seen.add(url);
    return topLevelAwait(module) !== undefined ||
      module.imports.some(({ node, url }) => node.type !== "ImportExpression" && awaits(url, seen));
  };
  return snapshot!.page.entries.filter((url) => awaits(url, new Set())).map((url) => addresses.ofModule(url));
}
