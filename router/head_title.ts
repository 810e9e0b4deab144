/** Joins a route's title and the announcement of a page to the titles that `head()` gives. */
import { headOf, rankOf } from "../core/features/head/document_head.ts";
import { childAt } from "../core/nodes/child.ts";
import { whenNamed } from "../observable/flags.ts";
import type { Owner } from "../observable/owner.ts";
import type { ActiveStep } from "./route.ts";

/** Of all the framework, only `head()` reads this name. */
export const HAS_HEAD: boolean = /* @__PURE__ */ whenNamed(/^jsonLd$/);

/** Makes the title of a route win over the callers of `head()` that lie outside its page, until `visit` ends. */
export function rankRouteTitle(visit: Owner, steps: ActiveStep[]): void {
  const titled = steps.findLastIndex(({ entry }) => entry.definition.title), head = headOf(document);
  const page = titled < 0 ? undefined : steps.slice(titled).find(({ host }) => host)?.host?.component;
  head.leastTitleRank = rankOf(page);
  visit.onDispose(() => head.leastTitleRank = 0);
  head.update();
}

/**
 * Has `speak` say the title that `head()` gives in `page`, and the next one, which may be the first that the page's data
 * has come for. Later ones, such as a count of unread mail, would only interrupt. Gives the function that stops it.
 */
export function announceHeadTitle(page: Element, speak: (title: string) => void): () => void {
  const head = headOf(document), rank = rankOf(childAt(page));
  const titleInPage = () => head.titleClaim && head.titleClaim.rank >= rank ? head.titleClaim.title : undefined;
  const first = titleInPage(), stop = (): void => void head.titleListeners.delete(listener);
  const listener = (): void => {
    const title = titleInPage();
    if (!title || title === first) return;
    stop();
    speak(title);
  };
  if (first) speak(first);
  head.titleListeners.add(listener);
  return stop;
}
