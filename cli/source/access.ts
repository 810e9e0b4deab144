/** Which of the user's files may be served or put into a build. */
import { basename, join } from "node:path";
import { displayPath, UserError } from "../user_error.ts";
import { isFile, pathBelow, statOf, withLinkTarget } from "./paths.ts";
import { holdsPrivateKey, isNamedLikeSecret } from "./secrets.ts";

const HOLDS_KEY = "holds a private key";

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
  if (isHidden(realWay.replace(/^node_modules\/\.\w+\//, ""))) return "is a link to a hidden file";
  return withLinkTarget(path).some(holdsPrivateKey) ? HOLDS_KEY : undefined;
}

/** Why a file that the app does not name must not be served. To put it in `public/` says that it is no secret. */
export function whyNotOffered(root: string, path: string): string | undefined {
  const isSuspect = isFile(path) && !pathBelow(publicFolder(root), path) &&
    withLinkTarget(path).some(isNamedLikeSecret);
  return isSuspect ? "is named like a key, a password file or a database, and lies outside public/" : undefined;
}

/** Throws for a file such as `.env` or a private key, also behind a link, wherever it lies. */
export function refuseHidden(root: string, path: string): void {
  if (withLinkTarget(path).some((each) => isHidden(pathBelow(root, each) ?? basename(each)))) {
    throw privateFile(path, "is hidden");
  }
  if (withLinkTarget(path).some(holdsPrivateKey)) throw privateFile(path, HOLDS_KEY);
}

/** The error for a file that the app refers to but must not publish. */
export function privateFile(path: string, reason: string): UserError {
  const remedy = reason === HOLDS_KEY
    ? "Every visitor could read it. Keep it on a server, and give the app only the public key."
    : "If it is meant to be, copy it into the app's folder under a name that does not begin with a dot.";
  return new UserError(`${displayPath(path)} ${reason}, so it is never published. ${remedy}`);
}

function isHidden(way: string): boolean {
  return way.split("/").some((name) => name.startsWith(".") && name !== ".well-known");
}
