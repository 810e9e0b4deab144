/** Transfers that tell how far they are. */
import type { RawResponse } from "./transport.ts";
import type { HttpProgress, HttpRequest } from "./types.ts";

export function watchDownload({ body, headers }: Response, progress: (progress: HttpProgress) => void): Response {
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

/** fetch does not tell how much it has sent. XMLHttpRequest does, but cannot keep to every option. */
export function needsXhr({ url, body, progress, credentials, cache }: HttpRequest): boolean {
  // It always sends the cookies of the page's own origin.
  const leaksCookies = credentials === "omit" && isSameOrigin(url);
  return !!(progress && body && globalThis.XMLHttpRequest) && !leaksCookies && cache !== "only-if-cached";
}

function isSameOrigin(url: string): boolean {
  return new URL(url).origin === globalThis.origin;
}

export function transferByXhr(request: HttpRequest, signal: AbortSignal): Promise<RawResponse> {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    const listener = (direction: HttpProgress["direction"]) => ({ loaded, total }: ProgressEvent) => {
      const isPacked = direction === "download" && xhr.getAllResponseHeaders().includes("content-encoding:");
      request.progress!({ direction, loaded, total: !isPacked && total || undefined });
    };
    xhr.open(request.method, request.url);
    request.headers.forEach((value, name) => xhr.setRequestHeader(name, value));
    // What fetch sends for these cache modes. For another origin, the header would need that server's consent.
    const bypassesCache = /^(no-|reload)/.test(request.cache!) && !request.headers.has("cache-control");
    if (bypassesCache && isSameOrigin(request.url)) {
      xhr.setRequestHeader("cache-control", request.cache === "no-cache" ? "max-age=0" : "no-cache");
    }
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
