/** The options and methods of `Http` that a build leaves out if the app never names them. */
import { whenNamed } from "../../../observable/flags.ts";

export const HAS_INTERCEPTORS: boolean = /* @__PURE__ */ whenNamed("interceptors");
export const HAS_FULLRESP: boolean = /* @__PURE__ */ whenNamed("fullresp");
export const HAS_PROGRESS: boolean = /* @__PURE__ */ whenNamed("progress");
export const HAS_DELAY: boolean = /* @__PURE__ */ whenNamed("delay");
/** Whether anything can read the headers of a response: a whole response, or the one in an `HttpError`. */
export const HAS_RESPONSE_HEADERS: boolean = /* @__PURE__ */ whenNamed("fullresp", "interceptors", "response");
