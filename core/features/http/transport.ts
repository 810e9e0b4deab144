import { whenNamed } from "../../../observable/flags.ts";
/** Gets the bytes of a response: from `Http.serve`, from `fetch`, or from XMLHttpRequest. */
import { transferByXhr, watchDownload } from "./progress.ts";
import type { HttpRequest } from "./types.ts";

const HAS_PROGRESS: boolean = /* @__PURE__ */ whenNamed("progress");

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
  const outgoing = new Request(url, { method, headers, body, cache, credentials, signal });
  let answer: Promise<Response> | undefined;
  for (const standIn of standIns) answer ??= standIn(outgoing, base);
  // fetch says nothing about how much it has sent.
  if (HAS_PROGRESS && !answer && progress && body && globalThis.XMLHttpRequest) return transferByXhr(request, signal);

  const response = await (answer ?? fetch(outgoing));
  const bytes = new Uint8Array(
    await (HAS_PROGRESS && progress ? watchDownload(response, progress) : response).arrayBuffer(),
  );
  return { status: response.status, headers: response.headers, url: response.url || url, bytes };
}
