import { DEV } from "../../../observable/dev.ts";
import { checkKeys } from "../../../observable/suggest.ts";
import { native } from "../../nodes/dom.ts";
import { HAS_DELAY } from "./flags.ts";
import { createMemoryApi } from "./memory_api.ts";
import { type StandIn, standIns } from "./transport.ts";

/** `Http.serve`. */
export function serve(
  records: readonly object[],
  options: { url?: string | URL; index?: string; delay?: number } = {},
): (() => void) & Disposable {
  if (DEV) checkKeys(options, ["url", "index", "delay"], "Http.serve()");
  const { url = "api", index, delay } = options;
  const api = createMemoryApi(records, index);
  const standIn: StandIn = (request, base) => {
    // Resolved for each request, because this is usually called before the app and its base exist.
    const root = new URL(url, base), asked = new URL(request.url);
    if (root.protocol !== asked.protocol || root.host !== asked.host) return undefined;
    if (DEV && devServerAnswers(root.pathname)) return undefined;
    const answer = api(request, root.pathname);
    return HAS_DELAY && delay ? answer?.then((response) => later(response, delay, request.signal)) : answer;
  };
  standIns.unshift(standIn);
  const stop = (): void => {
    if (standIns.includes(standIn)) standIns.splice(standIns.indexOf(standIn), 1);
  };
  return Object.assign(stop, { [Symbol.dispose]: stop });
}

/** Whether the page comes from a development server that was started with an API at that path. */
function devServerAnswers(path: string): boolean {
  const served = globalThis.document &&
    native(document).querySelector('meta[name="antylar-api"]')?.getAttribute("content");
  return served?.replace(/\/$/, "") === path.replace(/\/$/, "");
}

function later(response: Response, ms: number, signal: AbortSignal): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const id = setTimeout(() => resolve(response), ms);
    signal.onabort = () => {
      clearTimeout(id);
      reject(signal.reason);
    };
  });
}
