/** Checks an app in a thread of its own, so that a server never waits for it. The first message names the app. */
import { getPriority, setPriority } from "node:os";
import type { Place, UserError } from "../user_error.ts";
import { Warning } from "./finding.ts";
import { watchApp } from "./watch.ts";

/** What the worker is told. */
export interface CheckRequest {
  root: string;
  index: string;
  mode?: string;
}

/** What it answers after each check: the problems, and then the warnings. */
export type CheckAnswer = { message: string; place: Place }[];

/** The page is updated first. */
const AFTER_SAVE_MILLISECONDS = 250;

// Only on Linux does a thread have a priority of its own. What it starts inherits that.
if (Deno.build.os === "linux") setPriority(Math.max(5, getPriority()));

self.onmessage = ({ data: { root, index, mode } }: MessageEvent<CheckRequest>) =>
  watchApp(root, { index, mode, delay: AFTER_SAVE_MILLISECONDS }, ({ problems, notes }) => {
    const found: UserError[] = [...problems, ...notes.filter((note) => note instanceof Warning)];
    self.postMessage(found.map(({ message, place }) => ({ message, place })) satisfies CheckAnswer);
  });
