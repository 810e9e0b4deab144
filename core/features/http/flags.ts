/**
 * The options of `Http` that a build leaves out if the app never names them. `timeout`, `cache` and `credentials` have
 * no flag, since they may come from settings that are fetched, and would then be ignored without a sign.
 */
import { whenNamed } from "../../../observable/flags.ts";

export const HAS_INTERCEPTORS: boolean = /* @__PURE__ */ whenNamed("interceptors");
export const HAS_FULLRESP: boolean = /* @__PURE__ */ whenNamed("fullresp");
export const HAS_PROGRESS: boolean = /* @__PURE__ */ whenNamed("progress");
export const HAS_DELAY: boolean = /* @__PURE__ */ whenNamed("delay");
/** Whether anything can read the headers of a response: a whole response, or the one in an `HttpError`. */
export const HAS_RESPONSE_HEADERS: boolean = /* @__PURE__ */ whenNamed("fullresp", "interceptors", "response");
/** The mode may come from data, so the ways into a `Document` count too. */
export const HAS_XML: boolean = /* @__PURE__ */ whenNamed(
  "xml",
  "documentElement",
  "firstChild",
  "firstElementChild",
  "childNodes",
  "children",
  "querySelector",
  "querySelectorAll",
  "getElementById",
  "getElementsByTagName",
  "getElementsByTagNameNS",
  "evaluate",
  "XMLSerializer",
);
