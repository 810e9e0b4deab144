/** Which of the user's files may be served or put into a build. */
import { basename, join } from "node:path";
import { displayPath, UserError } from "../user_error.ts";
import { pathBelow, statOf, withLinkTarget } from "./paths.ts";

/** The folder whose files are served at the root of the site, and copied into a build as they are. */
export function publicFolder(root: string): string {
  return join(root, "public");
}

/** Why a path must not be published from the app at `root`, or undefined if it may be. */
export function whyPrivate(root: string, path: string): string | undefined {
  const way = pathBelow(root, path);
  if (way === undefined) return "lies outside the app's folder";
  if (isHidden(way)) return "is hidden";
  if (!statOf(path)) return undefined;
  const realWay = pathBelow(root, Deno.realPathSync(path));
  if (realWay === undefined) return "is reached by a link that leaves the app's folder";
  // Package managers link to their stores, such as node_modules/.deno.
  return isHidden(realWay.replace(/^node_modules\/\.\w+\//, "")) ? "is a link to a hidden file" : undefined;
}

/** Throws for a file such as `.env`, also behind a link, wherever it lies. */
export function refuseHidden(root: string, path: string): void {
  if (withLinkTarget(path).some((each) => isHidden(pathBelow(root, each) ?? basename(each)))) {
    throw privateFile(path, "is hidden");
  }
}

/** The error for a file that the app refers to but must not publish. */
export function privateFile(path: string, reason: string): UserError {
  return new UserError(
    `${displayPath(path)} ${reason}, so it is never published. If it is meant to be, copy it into the app's folder ` +
      "under a name that does not begin with a dot.",
  );
}

function isHidden(way: string): boolean {
  return way.split("/").some((name) => name.startsWith(".") && name !== ".well-known");
}
