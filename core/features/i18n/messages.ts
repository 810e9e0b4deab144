/** The translation file, as an app and the command read it. */
import { DEV } from "../../../observable/dev.ts";
import { keyOf } from "./syntax.ts";

/** The newest version of the file that this release reads, and the one that it writes. */
export const FILE_VERSION = 1;

/**
 * The translations of one locale: the content of a JSON file that `antylar i18n` wrote, or an object that gives the
 * translation for each source text.
 */
export type Messages =
  | {
    readonly version: number;
    readonly messages: readonly { readonly source: string; readonly meaning?: string; readonly translation?: string }[];
  }
  | Readonly<Record<string, string>>;

/** Translations by the key of their message. */
export type Catalog = ReadonlyMap<string, string>;

/** Checks what an app passed as its messages, and throws a `TypeError` if they cannot be used. */
export function readCatalog(given: Messages): Catalog {
  function refuse(reason: string | false): never {
    throw new TypeError(`setLocale: bad messages. ${reason || ""}`);
  }
  if (typeof given === "string") {
    const remedy = 'Pass the parsed content of a JSON file: import it with { type: "json" }, or use response.json().';
    refuse(`They are text.${DEV ? ` ${remedy} Unlike JSON.parse, both accept a byte-order mark.` : ""}`);
  }
  if (!given || typeof given !== "object" || Symbol.iterator in given || "then" in given && !isText(given.then)) {
    refuse(DEV && 'Pass the parsed content of a JSON file of "antylar i18n", which also takes in XLIFF files.');
  }
  const { version, messages } = given;
  if (typeof version === "number" && version > FILE_VERSION) {
    refuse(`They have version ${version}, and this release reads up to ${FILE_VERSION}. Update Antylar.`);
  }
  const entries = version === FILE_VERSION && Array.isArray(messages)
    ? messages
    : Object.entries(given).map(([source, translation]) => ({ source, translation }));
  const catalog = new Map<string, string>();
  for (const entry of entries) {
    if (!isText(entry?.source) || !isText(entry.translation ?? "")) {
      refuse(
        DEV &&
          (entry?.source === "default"
            ? "This is a module. Pass its default export."
            : `A file needs "version": 1 and "messages", and each message is text. See "${entry?.source}".`),
      );
    }
    if (entry.translation?.trim()) catalog.set(keyOf(entry), entry.translation);
  }
  return catalog;
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}
