/** Gets the bytes of a response: from `Http.serve`, from `fetch`, or from XMLHttpRequest. */
import { HAS_PROGRESS } from "./flags.ts";
import { needsXhr, transferByXhr, watchDownload } from "./progress.ts";
import type { HttpRequest } from "./types.ts";

export interface RawResponse {
  status: number;
  headers: Headers;
  url: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Answers in the network's place, or gives undefined for a request that is not its own. */
export type StandIn = (request: Request, base: URL) => Promise<Response> | undefined;

/** The newest comes first. */
export const standIns: StandIn[] = [];

export async function transfer(request: HttpRequest, base: URL, signal: AbortSignal): Promise<RawResponse> {
  const { url, method, headers, body, cache, credentials, progress } = request;
  // fetch has this cache mode only for the page's own origin.
  const mode = cache === "only-if-cached" ? "same-origin" : "cors";
  const outgoing = new Request(url, { method, headers, body, cache, credentials, mode, signal });
  let answer: Promise<Response> | undefined;
  for (const standIn of standIns) answer ??= standIn(outgoing, base);
  if (HAS_PROGRESS && !answer && needsXhr(request)) return transferByXhr(request, signal);

  const response = await (answer ?? fetch(outgoing));
  const bytes = new Uint8Array(
    await (HAS_PROGRESS && progress ? watchDownload(response, progress) : response).arrayBuffer(),
  );
  return { status: response.status, headers: response.headers, url: response.url || url, bytes };
}
