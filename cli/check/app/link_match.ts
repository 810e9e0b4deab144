/** Matches a link against the routes, by the rules of `router/match.ts`, as far as the source tells both. */
import { ts } from "../program/typescript.ts";
import type { RouteNode } from "./route_tree.ts";

/** One item of a link: text that is written out, an object of params, a computed value, or any number of items. */
export type LinkItem = { text: string; isStart?: boolean } | "params" | "computed" | "rest";

/** A segment's text, or null for one that is computed. */
type Segment = string | null;

/** Whether the link arrives, and if not, a route that it would reach with more segments. */
type Outcome = { arrives: boolean; longer?: string[] };

/** Why a link reaches no page. One that is relative depends on where it is shown, and passes. */
export function deadEnd([first, ...others]: LinkItem[], routes: RouteNode[]): string | undefined {
  if (typeof first !== "object" || !/^\/(?!\/)/.test(first.text) || routes.length === 0) return undefined;
  const [path, end] = first.text.split(/([?#;])/), written = path.split("/");
  let isOpen = !!first.isStart && !end || end === ";" && /;[^?#]*\//.test(first.text);
  // What follows the start of a template string may complete its last segment.
  if (first.isStart && !end) written.pop();
  if (written.some((segment) => /%|^\.\.?$/.test(segment))) return undefined;
  let readings: Segment[][] = [written.filter(Boolean)];
  for (const item of others) {
    if (item === "rest" || readings.length > 8) isOpen = true;
    if (isOpen || item === "params") continue;
    const longer = readings.map((
      segments,
    ) => [...segments, typeof item === "object" && !item.isStart ? item.text : null]);
    // A computed item is a segment, or params.
    readings = item === "computed" ? [...longer, ...readings] : longer;
  }
  const outcomes = readings.map((segments) => descend(routes, segments, isOpen, []));
  // An app that has no page at its root shows its shell there.
  if (outcomes.some(({ arrives }) => arrives) || readings[0].length === 0) return undefined;
  const shown = `"/${[...readings[0].map((segment) => segment ?? "…"), ...isOpen ? ["…"] : []].join("/")}"`;
  const { longer } = outcomes[0];
  if (!longer) {
    return `no route matches ${shown}. Correct the path, or add the route. If it is meant, put it in a field.`;
  }
  const lacking = longer.slice(readings[0].length).find(isParam) ?? readings[0].find(isParam);
  return `${shown} lacks the param ${lacking} of the route "/${longer.join("/")}". Give its value as a segment.`;
}

function isParam(segment: Segment | undefined): boolean {
  return segment?.[0] === ":";
}

function descend(routes: RouteNode[], rest: Segment[], isOpen: boolean, above: string[]): Outcome {
  const outcomes = routes.map((route) => matchOne(route, rest, isOpen, above));
  return outcomes.find(({ arrives }) => arrives) ?? outcomes.find(({ longer }) => longer) ?? { arrives: false };
}

function matchOne(route: RouteNode, given: Segment[], isOpen: boolean, above: string[]): Outcome {
  if (!route.segments) return { arrives: true };
  const takesRest = /^\*\*?$/.test(route.segments.at(-1) ?? "");
  const own = takesRest ? route.segments.slice(0, -1) : route.segments, whole = [...above, ...own];
  // The last resort matches every address, to say that there is no such page.
  if (takesRest && whole.length === 0) return { arrives: false };
  const fits = (segment: string, at: number) =>
    isParam(segment) || (given[at] ?? segment) === segment || segment.includes("%");
  if (!own.every(fits)) return { arrives: false };
  if (own.some((segment, at) => isParam(segment) && given[at] === segment)) return { arrives: false, longer: whole };
  if (given.length < own.length) return { arrives: isOpen, longer: isParam(own[given.length]) ? whole : undefined };
  const rest = given.slice(own.length), isRedirect = !!route.key("redirectTo"), mode = route.key("pathMatch");
  const isFull = mode ? ts.isStringLiteralLike(mode) && mode.text === "full" : isRedirect && !own.length;
  if (takesRest) return { arrives: true };
  if (rest.length > 0 && isFull) return { arrives: false };
  if (isRedirect || rest.length === 0 && (route.key("component") || route.key("loadComponent"))) {
    return { arrives: true };
  }
  return descend(route.children, rest, isOpen, whole);
}
