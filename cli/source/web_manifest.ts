import { basename, posix } from "node:path";
import { parseJson } from "../json_text.ts";
import { placeAt } from "../user_error.ts";
import { type Asset, isPublic } from "./assets.ts";
import { resolveAsset } from "./package_files.ts";
import { fileOf, isLocal, pathBelow } from "./paths.ts";
import type { Project } from "./project.ts";
import { blaming } from "./script.ts";
import type { Output } from "./sheets.ts";

/** The keys, at any depth, whose values lead to pages of the app. `id` is relative to the origin, and stays. */
const PAGE_KEYS = ["start_url", "scope", "url", "action"];

/** Where the app is served: as its page says, and as a build is told. */
export interface Bases {
  written: string;
  actual: string;
}

/** Whether a manifest is ours to move. One in `public/` is published as it is, with all that lies around it. */
export function isMovable(project: Project, { url }: Asset): boolean {
  return isLocal(url) && !isPublic(project, url);
}

/** A web manifest as it must read beside the page: with its pictures published, and its other addresses adjusted. */
export async function publishManifest(
  { url }: Asset,
  { project, publish }: Output,
  bases: Bases,
): Promise<{ name: string; text: string }> {
  const file = fileOf(url), source = await project.readText(url);
  const folder = posix.dirname(pathBelow(project.root, file) ?? ".");

  async function adjust(key: string, value: unknown): Promise<unknown> {
    if (Array.isArray(value)) return await Promise.all(value.map((item) => adjust(key, item)));
    if (value && typeof value === "object") {
      const entries = Object.entries(value).map(async ([name, inner]) => [name, await adjust(name, inner)]);
      return Object.fromEntries(await Promise.all(entries));
    }
    if (typeof value !== "string") return value;
    if (PAGE_KEYS.includes(key)) return pageAddress(value, folder, bases);
    if (key !== "src") return value;
    return await blaming(() => placeAt(file, source, Math.max(0, source.indexOf(value))), async () => {
      const asset = await resolveAsset(project, value, url);
      return asset ? await publish({ ...asset, needsFile: true }) : value;
    });
  }
  return { name: basename(file), text: JSON.stringify(await adjust("", parseJson(source, file))) };
}

function pageAddress(address: string, folder: string, { written, actual }: Bases): string {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return address;
  if (!address.startsWith("/")) {
    const [, path, rest] = /^([^?#]*)(.*)$/s.exec(address)!;
    return folder === "." ? address : posix.join(folder, path.replace(/(^|\/)\.{1,2}$/, "$&/")) + rest;
  }
  const isInPlace = actual !== "/" && address.startsWith(actual);
  return address.startsWith(written) && !isInPlace ? actual + address.slice(written.length) : address;
}
