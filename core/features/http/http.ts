import { DEV } from "../../../observable/dev.ts";
import { Observable } from "../../../observable/observable.ts";
import { switchMap } from "../../../observable/operators/flatten.ts";
import { relay } from "../../../observable/operators/sink.ts";
import { active } from "../../../observable/owner.ts";
import { fromResult } from "../../../observable/sources/create.ts";
import { attach, type Subscriber } from "../../../observable/subscriber.ts";
import { appBase } from "./base.ts";
import { toForm } from "./body.ts";
import { checkAnswer, checkCall, checkFiles, checkShared } from "./checks.ts";
import { HAS_FULLRESP, HAS_INTERCEPTORS } from "./flags.ts";
import { HttpError } from "./http_error.ts";
import { buildRequest } from "./request.ts";
import { send } from "./send.ts";
import { serve } from "./serve.ts";
import type {
  HttpInterceptor,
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
   * is called. PUT replaces a record, and PATCH changes the fields that it names. `index` is the field that
   * identifies a record. The defaults are `"api"`, `"id"` and no delay.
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
    if (DEV) checkFiles(files);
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
    const shared = this.#shared, owner = this.#owner;
    return new Observable((subscriber) => {
      const base = appBase(owner), request = buildRequest(method, base, path, shared, options);
      const sendOn = (request: HttpRequest) => send(request, base, owner);
      const responses = HAS_INTERCEPTORS
        ? intercept(request, [shared.interceptors ?? []].flat(), sendOn)
        : sendOn(request);
      if (HAS_FULLRESP && shared.fullresp) relayResponses(responses, subscriber);
      else relay(responses, subscriber, { next: (response) => subscriber.next(response.body) });
    });
  }
}

/** Passes a request through the interceptors. Each step is deferred, so that one which retries runs the later ones again. */
function intercept(
  request: HttpRequest,
  [first, ...rest]: readonly HttpInterceptor[],
  sendOn: (request: HttpRequest) => Observable<HttpResponse>,
): Observable<HttpResponse> {
  return !first ? sendOn(request) : new Observable((subscriber) => {
    const answer = fromResult(first(request, (next) => intercept(next, rest, sendOn)));
    // An async interceptor gives a promise of the observable.
    attach(switchMap(answer, (response) => DEV ? checkAnswer(response) : response), subscriber);
  });
}

/** For `fullresp`: a response is a value, whatever its status. */
function relayResponses(responses: Observable<HttpResponse>, subscriber: Subscriber<unknown>): void {
  relay(responses, subscriber, {
    next: (response) => subscriber.next(response),
    error(error) {
      if (!(error instanceof HttpError && error.response)) throw error;
      subscriber.next(error.response);
      subscriber.complete();
    },
  });
}
