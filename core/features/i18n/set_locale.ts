import { DEV } from "../../../observable/dev.ts";
import { batch } from "../../../observable/scheduler.ts";
import { locale as localeCell } from "../../format/locale.ts";
import { native } from "../../nodes/dom.ts";
import { catalog, sourceLocale } from "./message.ts";
import { type Messages, readCatalog } from "./messages.ts";

/**
 * Switches the page to `locale`, at once: its messages, the formats of pipes, and `<html lang>`. Without `messages`,
 * the source texts show. A bad argument throws, and changes nothing.
 *
 * @example
 * ```ts
 * import { setLocale, t } from "antylar";
 * import assert from "node:assert/strict";
 *
 * setLocale("de", { "Save": "Speichern" });
 * assert.equal(t("Save"), "Speichern");
 * setLocale("en");
 * assert.equal(t("Save"), "Save");
 * ```
 */
export function setLocale(locale: string, messages: Messages = {}): void {
  const tag = canonicalLocale(locale), translations = readCatalog(messages);
  if (!tag) {
    throw new RangeError(`setLocale: "${locale}" is no locale.${DEV ? ' Write it as in "de" or "pt-BR".' : ""}`);
  }
  // Asked for now, while the page still says it.
  sourceLocale();
  if (globalThis.document) native(document).documentElement.setAttribute("lang", tag);
  batch(() => {
    localeCell.set(tag);
    catalog.set(translations);
  });
}

/** The usual spelling of a language tag, or undefined if it is none. `pt_br` gives `pt-BR`. */
export function canonicalLocale(locale: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(locale.replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}
