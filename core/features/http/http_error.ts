import type { HttpRequest, HttpResponse } from "./types.ts";

/**
 * How a request failed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Http, HttpError } from "antylar";
 *
 * const stop = Http.serve([], { url: "api/pyroes" });
 * const pyro = new Http({ url: "api/pyroes" }).get(7).catchException((error) => {
 *   if (error instanceof HttpError && error.status === 404) return null;
 *   throw error;
 * });
 * assert.equal(await pyro.toPromise(), null);
 * stop();
 * ```
 */
export class HttpError extends Error {
  /** Always `"HttpError"`. */
  override name = "HttpError";
  /** An error status, a body that is not the JSON or XML asked for, no whole response, or none in time. */
  declare readonly kind: "status" | "parse" | "network" | "timeout";
  /** The response's status, or 0 without a response. */
  declare readonly status: number;
  /** The response's body as text, or nothing without a response. */
  declare readonly text: string;
  /** The request that failed. */
  declare readonly request: Pick<HttpRequest, "method" | "url">;
  /** The response, if one came. Its `body` is parsed where that was possible. */
  declare readonly response: HttpResponse | undefined;

  /** Makes the error. `problem` says what went wrong, for the message. */
  constructor(
    kind: HttpError["kind"],
    problem: string,
    { method, url }: Pick<HttpRequest, "method" | "url">,
    response?: HttpResponse,
    options?: ErrorOptions,
  ) {
    super(`${method} ${url}: ${problem}`, options);
    // The request's headers are left out, because errors get logged and headers hold tokens.
    const request = { method, url };
    Object.assign(this, { kind, status: response?.status ?? 0, text: response?.text ?? "", request, response });
  }
}
