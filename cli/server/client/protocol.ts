import type { HotSheets } from "../../../core/component/hot.ts";

/** A mistake, as the overlay shows it. */
export interface Problem {
  title: string;
  message: string;
  /** `file:line:column`, or empty. */
  where: string;
  /** The source line and the caret below it, or empty. */
  source: string;
  /** The calls that led there, or empty. */
  stack: string;
}

/** What a page must do to catch up with the files. */
export type Change =
  | { type: "reload" }
  | { type: "swap"; components: Record<string, HotSheets>; stylesheets: string[] };

/** From the server to a page. `version` is what the page is at once it has acted. */
export type ServerMessage =
  | Change & { version: string }
  | { type: "hello"; version: string }
  | { type: "findings"; findings: Problem[] }
  | { type: "problem"; problem: Problem };

/** From a page to the server: an error that nothing caught. */
export interface Uncaught {
  message: string;
  stack: string;
}
