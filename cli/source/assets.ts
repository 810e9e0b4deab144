import { Buffer } from "node:buffer";
import { extname, join } from "node:path";
import { UserError } from "../user_error.ts";
import { privateFile, publicFolder, refuseHidden, whyPrivate } from "./access.ts";
import { fileOf, isLocal, pathBelow, urlOf } from "./paths.ts";
import type { Project } from "./project.ts";

/** A file that a page, a template, a sheet or code refers to. */
export interface Asset {
  url: string;
  /** The query and the fragment of the reference. */
  suffix: string;
  /** Whether browsers refuse it as a `data:` URL. */
  needsFile?: boolean;
  /** For one of several files that must keep their names and stay together, the name of their folder. */
  group?: string;
  /** For a service worker, its name beside the page. Its place decides which pages it controls. */
  serviceWorker?: string;
}

/** A reference to a file that is not there. */
export class MissingAsset extends UserError {}

/** Gives the address at which a browser will find an asset. */
export type Publish = (asset: Asset) => string | Promise<string>;

/**
 * The file that a reference such as `./logo.png` means: beside the file that holds it, else in the app's folder, else
 * in `public/`. Undefined for an address on the web, and for one from the site's root that is not the app's.
 */
export function findAsset(project: Project, reference: string, holder: string): Asset | undefined {
  const { path, suffix } = splitReference(reference);
  if (path === "" || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(path)) return undefined;
  const fromRoot = path.startsWith("/");
  if (!isLocal(holder) && !fromRoot) return { url: new URL(path, holder).href, suffix };

  const name = decodePath(path);
  const beside = fromRoot ? [] : [join(fileOf(holder), "..", name)];
  const candidates = [...beside, join(project.root, name), join(publicFolder(project.root), name)];
  const file = candidates.find((candidate) => project.exists(urlOf(candidate)));
  if (!file && fromRoot) return undefined;
  if (!file) throw new MissingAsset(`Cannot find "${reference}". Check the path, or create the file.`);

  // A library's own files lie outside the app, as the library does.
  const ofLibrary = file === beside[0] && !(project.isOwn(holder) && pathBelow(project.root, fileOf(holder)));
  if (ofLibrary) refuseHidden(project.packages.folderOf(holder) ?? project.root, file);
  const reason = ofLibrary ? undefined : whyPrivate(project.root, file);
  if (reason) throw privateFile(file, reason);
  return { url: urlOf(file), suffix };
}

/** The path of a reference, and its query and fragment. */
export function splitReference(reference: string): { path: string; suffix: string } {
  const [, path, suffix] = /^([^?#]*)(.*)$/s.exec(reference.trim())!;
  return { path, suffix };
}

/** Whether a file lies in `public/`. */
export function isPublic(project: Project, url: string): boolean {
  return isLocal(url) && pathBelow(publicFolder(project.root), fileOf(url)) !== undefined;
}

/** Decodes the path of a URL. A stray `%` stands for itself. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

const ENDINGS_BY_TYPE: Record<string, string> = {
  "text/html": "html htm",
  "text/css": "css",
  "text/javascript": "js mjs cjs",
  "text/plain": "txt md",
  "text/csv": "csv",
  "text/vtt": "vtt",
  "application/json": "json map",
  "application/manifest+json": "webmanifest",
  "application/xml": "xml",
  "application/pdf": "pdf",
  "application/wasm": "wasm",
  "image/svg+xml": "svg",
  "image/png": "png",
  "image/jpeg": "jpg jpeg",
  "image/gif": "gif",
  "image/webp": "webp",
  "image/avif": "avif",
  "image/bmp": "bmp",
  "image/x-icon": "ico cur",
  "font/woff": "woff",
  "font/woff2": "woff2",
  "font/ttf": "ttf",
  "font/otf": "otf",
  "audio/mpeg": "mp3",
  "audio/mp4": "m4a",
  "audio/ogg": "ogg opus",
  "audio/wav": "wav",
  "audio/flac": "flac",
  "video/mp4": "mp4",
  "video/webm": "webm",
};

/** The media type of a file, by its name. */
export function mediaTypeOf(name: string): string {
  const ending = extname(name).slice(1).toLowerCase();
  const found = Object.entries(ENDINGS_BY_TYPE).find(([, endings]) => endings.split(" ").includes(ending));
  return found?.[0] ?? "application/octet-stream";
}

/** Whether a file's name is that of a picture, a font, a sound or a video. */
export function isMediaName(name: string): boolean {
  return /^(image|font|audio|video)\//.test(mediaTypeOf(name));
}

/** The content of a file as a `data:` URL. */
export function dataUrl(name: string, content: Uint8Array): string {
  return `data:${mediaTypeOf(name)};base64,${Buffer.from(content).toString("base64")}`;
}

/** An asset as a `data:` URL, which can keep a fragment but no query. */
export function inlineAsset({ url, suffix }: Asset, content: Uint8Array): string {
  return dataUrl(new URL(url).pathname, content) + (/#.*/s.exec(suffix)?.[0] ?? "");
}
