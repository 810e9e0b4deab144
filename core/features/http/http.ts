import { describe, expectNumber } from "../../../observable/arguments.ts";
import { DEV } from "../../../observable/dev.ts";
import { Observable } from "../../../observable/observable.ts";
import { switchMap } from "../../../observable/operators/flatten.ts";
import { relay } from "../../../observable/operators/sink.ts";
import { active } from "../../../observable/owner.ts";
import { fromResult } from "../../../observable/sources/create.ts";
import { attach } from "../../../observable/subscriber.ts";
import { checkKeys, didYouMean } from "../../../observable/suggest.ts";
import { appBase } from "./base.ts";
import { HttpError } from "./http_error.ts";
import { buildRequest, toForm } from "./request.ts";
import { send } from "./send.ts";
import { serve } from "./serve.ts";
import type {
  HttpMethod,
  HttpMode,
  HttpOptions,
  HttpPath,
  HttpRequest,
  HttpRequestOptions,
  HttpResponse,
  HttpResult,
  JsonModeMissing,
} from "./types.ts";

/**
 * Makes requests below one URL. Each is a cold observable: subscribing sends it, and unsubscribing aborts it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Http } from "antylar";
 *
 * const stop = Http.serve([{ id: 1, name: "Ada" }], { url: "api/users" });
 * const users = new Http({ url: "api/users" });
 * await users.post({ data: { name: "Grace" } }).toPromise();
 * const user = await users.get<{ name: string }>(2, { mode: "json" }).toPromise();
 * assert.equal(user.name, "Grace");
 * stop();
 * ```
 */
export class Http<Full extends boolean = false> {
  /** Sends a GET request. `data` is its query. */
  readonly get: HttpMethod<Full> = this.#method("GET");
  /** Sends a POST request. */
  readonly post: HttpMethod<Full> = this.#method("POST");
  /** Sends a PUT request. */
  readonly put: HttpMethod<Full> = this.#method("PUT");
  /** Sends a PATCH request. */
  readonly patch: HttpMethod<Full> = this.#method("PATCH");
  /** Sends a DELETE request. */
  readonly delete: HttpMethod<Full> = this.#method("DELETE");
  /** Sends a HEAD request. `data` is its query. Use `fullresp` to see the headers. */
  readonly head: HttpMethod<Full> = this.#method("HEAD");
  /** Sends an OPTIONS request. */
  readonly options: HttpMethod<Full> = this.#method("OPTIONS");

  readonly #shared: HttpOptions;
  readonly #owner = active.owner;

  /** Keeps what all the requests have in common. */
  constructor(options: HttpOptions<Full> = {}) {
    if (DEV) checkShared(options);
    this.#shared = options;
  }

  /**
   * Answers the requests to `url` from a copy of `records`, in place of a server, until the function that it returns
   * is called. `index` is the field that identifies a record. The defaults are `"api"`, `"id"` and no delay.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Http } from "antylar";
   *
   * const pyroes = [{ pyd: 11, name: "Pyro Nakamura" }, { pyd: 12, name: "Mopynder Shuresh" }];
   * const stop = Http.serve(pyroes, { url: "api/pyroes", index: "pyd" });
   * const found = new Http({ url: "api/pyroes" }).get({ data: { name: "naka" }, mode: "json" });
   * assert.deepEqual(await found.toPromise(), [pyroes[0]]);
   * stop();
   * ```
   */
  static serve(
    records: readonly object[],
    options?: { url?: string | URL; index?: string; delay?: number },
  ): (() => void) & Disposable {
    return serve(records, options);
  }

  /** Posts one file or several as a multipart form, and reads the answer as JSON. */
  upload<Json = unknown>(
    path: HttpPath | undefined,
    files: Blob | Iterable<Blob>,
    options: HttpRequestOptions & { mode: "json"; field?: string },
  ): Observable<HttpResult<Full, "json", Json>>;
  /** A type argument needs `mode: "json"`. */
  upload<Json>(
    this: JsonModeMissing,
    path: HttpPath | undefined,
    files: Blob | Iterable<Blob>,
    options?: object,
  ): Observable<HttpResult<Full, "json", Json>>;
  /** Posts one file or several as a multipart form, under the name `field` (`"file"`). `data` gives more fields. */
  upload<Mode extends HttpMode = "text">(
    path: HttpPath | undefined,
    files: Blob | Iterable<Blob>,
    options?: HttpRequestOptions<Mode> & { field?: string },
  ): Observable<HttpResult<Full, NoInfer<Mode>>>;
  upload(
    path: HttpPath | undefined,
    files: Blob | Iterable<Blob>,
    { field = "file", ...options }: HttpRequestOptions & { field?: string } = {},
  ): Observable<unknown> {
    if (DEV && !(files instanceof Blob || typeof files === "object" && files?.[Symbol.iterator])) {
      throw new TypeError(`upload(path, file) takes a File, a Blob or a list of them, but got ${describe(files)}.`);
    }
    const data = toForm(options.data);
    for (const file of files instanceof Blob ? [files] : files) data.append(field, file);
    return this.#request("POST", path, { ...options, data });
  }

  #method(method: string): HttpMethod<Full> {
    return ((path?: HttpPath | HttpRequestOptions, options?: HttpRequestOptions) =>
      typeof path === "object" && path && !(path instanceof URL)
        ? this.#request(method, undefined, path)
        : this.#request(method, path, options)) as HttpMethod<Full>;
  }

  #request(method: string, path: HttpPath | undefined, options: HttpRequestOptions = {}): Observable<unknown> {
    if (DEV) checkCall(method, options);
    const { fullresp, interceptors = [] } = this.#shared;
    const chain = [interceptors].flat();
    return new Observable((subscriber) => {
      const base = appBase(this.#owner);
      // Each step is deferred, so that an interceptor which retries runs the later ones again.
      const pass = (request: HttpRequest, step: number): Observable<HttpResponse> =>
        step === chain.length ? send(request, base, this.#owner) : new Observable((inner) => {
          const intercept = chain[step];
          const answer = fromResult(intercept(request, (next) => pass(next, step + 1)));
          // An async interceptor gives a promise of the observable.
          attach(switchMap(answer, (response) => DEV ? checkAnswer(response) : response), inner);
        });
      relay(pass(buildRequest(method, base, path, this.#shared, options), 0), subscriber, {
        next: (response) => subscriber.next(fullresp ? response : response.body),
        error(error) {
          if (!(fullresp && error instanceof HttpError && error.response)) throw error;
          subscriber.next(error.response);
          subscriber.complete();
        },
      });
    });
  }
}

function checkShared(options: HttpOptions): void {
  if (typeof options !== "object" || options instanceof URL) {
    throw new TypeError(`new Http() takes an object: new Http({ url: ${JSON.stringify(options)} }).`);
  }
  checkKeys(options, ["url", "headers", "fullresp", "interceptors", "timeout", "credentials"], "new Http()");
  for (const interceptor of [options.interceptors ?? []].flat()) {
    if (typeof interceptor === "function") continue;
    throw new TypeError(`An interceptor is a function (request, next), but new Http() got ${describe(interceptor)}.`);
  }
}

function checkCall(method: string, options: HttpRequestOptions): void {
  const name = `http.${method.toLowerCase()}`;
  if (Object.getPrototypeOf(options ?? 0) !== Object.prototype) {
    throw new TypeError(`${name}() takes options, but got ${describe(options)}. To send that, write { data: … }.`);
  }
  checkKeys(options, ["data", "headers", "mode", "timeout", "cache", "progress"], `${name}()`);
  expectNumber(options.timeout ?? 0, name, "a timeout in milliseconds");
  const modes = ["text", "json", "binary", "xml"];
  if (!modes.includes(options.mode ?? "text")) {
    const remedy = didYouMean(`${options.mode}`, modes, `Use one of: ${modes.join(", ")}.`);
    throw new TypeError(`${name}(): unknown mode "${options.mode}". ${remedy}`);
  }
}

function checkAnswer(answer: unknown): unknown {
  if (answer instanceof Observable || "body" in Object(answer)) return answer;
  throw new TypeError(`An interceptor must return next(request) or a response, but one gave ${describe(answer)}.`);
}
