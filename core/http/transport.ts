/** Gets the bytes of a response: from `Http.serve`, from `fetch`, or from XMLHttpRequest. */
import type { HttpProgress, HttpRequest } from "./types.ts";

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
  if (!answer && progress && body && globalThis.XMLHttpRequest) return transferByXhr(request, signal);

  const response = await (answer ?? fetch(outgoing));
  const bytes = new Uint8Array(await (progress ? watch(response, progress) : response).arrayBuffer());
  return { status: response.status, headers: response.headers, url: response.url || url, bytes };
}

function watch({ body, headers }: Response, progress: (progress: HttpProgress) => void): Response {
  // The length of a compressed body is not that of the bytes that arrive here.
  const length = headers.has("content-encoding") ? 0 : Number(headers.get("content-length"));
  let loaded = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      loaded += chunk.length;
      progress({ direction: "download", loaded, total: loaded <= length ? length : undefined });
      controller.enqueue(chunk);
    },
  });
  return new Response(body?.pipeThrough(counter));
}

function transferByXhr(request: HttpRequest, signal: AbortSignal): Promise<RawResponse> {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    const listener = (direction: HttpProgress["direction"]) => ({ loaded, total }: ProgressEvent) =>
      request.progress!({ direction, loaded, total: total || undefined });
    xhr.open(request.method, request.url);
    request.headers.forEach((value, name) => xhr.setRequestHeader(name, value));
    xhr.responseType = "arraybuffer";
    xhr.withCredentials = request.credentials === "include";
    xhr.upload.onprogress = listener("upload");
    xhr.onprogress = listener("download");
    xhr.onloadend = () => {
      if (!xhr.status) return reject(new TypeError("Failed to send"));
      const lines = [...xhr.getAllResponseHeaders().matchAll(/(.+?): (.*)/g)];
      const headers = new Headers(lines.map(([, name, value]): [string, string] => [name, value]));
      resolve({ status: xhr.status, headers, url: xhr.responseURL, bytes: new Uint8Array(xhr.response) });
    };
    signal.onabort = () => xhr.abort();
    xhr.send(request.body);
  });
}
