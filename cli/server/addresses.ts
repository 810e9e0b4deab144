import { basename, dirname } from "node:path";
import { publicFolder, whyPrivate } from "../source/access.ts";
import { decodePath } from "../source/assets.ts";
import { hashOf } from "../source/disk_cache.ts";
import { encodePath, fileOf, pathBelow } from "../source/paths.ts";

/** What the server adds to an app lives below this path. */
export const OWN_PATH = "/@antylar/";

/** Where the browser finds the local files that an app uses. */
export class Addresses {
  /** The path of each file that the app names, by decoded address. */
  readonly #named = new Map<string, string>();

  constructor(private readonly root: string) {}

  /** The address of a module. Outside the folder, it says nothing of the path, and only files that the app names are served. */
  ofModule(url: string): string {
    const path = fileOf(url);
    const way = whyPrivate(this.root, path) ? undefined : pathBelow(this.root, path);
    const address = way
      ? `/${encodePath(way)}`
      : `${OWN_PATH}files/${hashOf(dirname(path), 16)}/${encodePath(basename(path))}`;
    return address + new URL(url).search;
  }

  /** The address of a file that is served as it is. */
  ofFile(url: string): string {
    const inPublic = pathBelow(publicFolder(this.root), fileOf(url));
    const address = inPublic ? `/${encodePath(inPublic)}` : this.ofModule(url);
    this.#named.set(decodePath(address), fileOf(url));
    return address;
  }

  /** The path of a file that the app names. That of a library may lie outside the folder. */
  namedFile(address: string): string | undefined {
    return this.#named.get(decodePath(address));
  }
}
