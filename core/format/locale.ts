import { Cell } from "../../observable/graph.ts";

/** The locale of messages and pipes. While it is undefined, the browser's own is used. */
export const locale: Cell<string | undefined> = /* @__PURE__ */ new Cell<string | undefined>(undefined, "locale");

/** The locale, which the running template or computed value then follows. */
export function currentLocale(): string | undefined {
  return locale.get();
}
