import type { Observable } from "../../../observable/observable.ts";

/** How to read a response: as a string, parsed JSON, a `Uint8Array` or an XML `Document`. */
export type HttpMode = "text" | "json" | "binary" | "xml";

/**
 * What is added to the `url` of an `Http`: a path, perhaps with a query, or a record's number.
 *
 * @internal
 */
export type HttpPath = string | number | URL;

/** What all the requests of one `Http` have in common. */
export interface HttpOptions<Full extends boolean = boolean> {
  /** Where the paths start. A relative one resolves against the app's base, not the current route. */
  url?: string | URL;
  /** Sent with every request. */
  headers?: HeadersInit;
  /** Makes every response a value, an {@link HttpResponse}, whatever its status. */
  fullresp?: Full;
  /** Each request passes through these from first to last, and its response from last to first. */
  interceptors?: HttpInterceptor | readonly HttpInterceptor[];
  /** The time-out of the requests that name none, in milliseconds. */
  timeout?: number;
  /** As in `fetch`: `"include"` sends cookies to other origins too. */
  credentials?: RequestCredentials;
}

/** What one request may say for itself. */
export interface HttpRequestOptions<Mode extends HttpMode = HttpMode> {
  /** The query of a GET or HEAD request, and the body of any other. */
  data?: unknown;
  /** Added to those of the `Http`, replacing any of the same name. */
  headers?: HeadersInit;
  /** How to read the response. The default is `"text"`. */
  mode?: Mode;
  /** The milliseconds within which the whole response must have come. */
  timeout?: number;
  /** False bypasses the browser's cache. The cache modes of `fetch` work too. */
  cache?: boolean | RequestCache;
  /** Is told how much has been sent, and then how much has been received. */
  progress?: (progress: HttpProgress) => void;
}

/** How far a transfer has come. */
export interface HttpProgress {
  /** Whether this is about the request's body or the response's. */
  direction: "upload" | "download";
  /** The bytes transferred so far. */
  loaded: number;
  /** The bytes in all, where that is known. */
  total: number | undefined;
}

/** A request as interceptors see it. Each subscription has its own, so they may change it or pass on another. */
export interface HttpRequest {
  /** In capitals. */
  method: string;
  /** The absolute address, with the query. */
  url: string;
  /** Those of the `Http` and of the call, merged. */
  headers: Headers;
  /** The data, encoded. */
  body?: XMLHttpRequestBodyInit;
  /** How the response will be read. */
  mode: HttpMode;
  /** In milliseconds. */
  timeout?: number;
  /** As in `fetch`. */
  cache?: RequestCache;
  /** As in `fetch`. */
  credentials?: RequestCredentials;
  /** The caller's listener. */
  progress?: (progress: HttpProgress) => void;
}

/** A whole response: what interceptors see, and what `fullresp` gives. */
export interface HttpResponse<Body = unknown> {
  /** Whether the status is from 200 to 299, and the body could be read in the mode asked for. */
  ok: boolean;
  /** The status code. */
  status: number;
  /** The response's headers. */
  headers: Headers;
  /** The address that answered, after any redirects. */
  url: string;
  /** The body in the mode asked for. As JSON or XML it is null where it is empty or malformed. */
  body: Body;
  /** The body as text. It is empty for a successful binary response. */
  text: string;
}

/** Stands between `Http` and the network. `next` sends a request on, and fails with an `HttpError` if that does. */
export type HttpInterceptor = (
  request: HttpRequest,
  next: (request: HttpRequest) => Observable<HttpResponse>,
) => Observable<HttpResponse> | HttpResponse | PromiseLike<Observable<HttpResponse> | HttpResponse>;

/**
 * What a request gives: the body that goes with its mode, or with `fullresp` the whole response.
 *
 * @internal
 */
export type HttpResult<Full extends boolean, Mode extends HttpMode, Json = unknown> = Full extends true
  ? HttpResponse<HttpResult<false, Mode, Json>>
  : { text: string; json: Json; binary: Uint8Array<ArrayBuffer>; xml: Document | null }[Mode];

/**
 * The `this` of an overload that no call fits. The compiler prints it where a type argument comes without the mode.
 *
 * @internal
 */
export type JsonModeMissing = "A type argument is for JSON. Add the option { mode: 'json' }.";

/**
 * One of the methods of `Http`. The type argument says what JSON to expect: `get<Pyro[]>({ mode: "json" })`.
 *
 * @internal
 */
export interface HttpMethod<Full extends boolean> {
  /** Asks the `url` itself for JSON. */
  <Json = unknown>(options: HttpRequestOptions & { mode: "json" }): Observable<HttpResult<Full, "json", Json>>;
  /** Asks a path below the `url` for JSON. */
  <Json = unknown>(
    path: HttpPath | undefined,
    options: HttpRequestOptions & { mode: "json" },
  ): Observable<HttpResult<Full, "json", Json>>;
  /** A type argument needs `mode: "json"`. */
  <Json>(this: JsonModeMissing, ...args: unknown[]): Observable<HttpResult<Full, "json", Json>>;
  /** Asks a path below the `url`. */
  <Mode extends HttpMode = "text">(
    path?: HttpPath,
    options?: HttpRequestOptions<Mode>,
  ): Observable<HttpResult<Full, NoInfer<Mode>>>;
  /** Asks the `url` itself. */
  <Mode extends HttpMode = "text">(options: HttpRequestOptions<Mode>): Observable<HttpResult<Full, NoInfer<Mode>>>;
}
