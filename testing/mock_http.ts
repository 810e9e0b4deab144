import { decodeSegment } from "../core/features/http/memory_api.ts";
import { type StandIn, standIns } from "../core/features/http/transport.ts";
import { describeRequest, type MockServer, mockServers } from "./network.ts";
import { asOneError } from "./reported.ts";

/** A request that came to a mock: a `Request`, with the parts of its address at hand. */
export interface MockRequest extends Request {
  /** The decoded segments that the pattern names, such as `slug` for `/articles/:slug`. */
  readonly params: Readonly<Record<string, string>>;
  /** The query. */
  readonly searchParams: URLSearchParams;
}

/** What `mockHttp` gives. */
export interface HttpMock extends Disposable {
  /** The requests that came, in order. Their bodies are still unread. */
  readonly requests: readonly MockRequest[];
  /** Stops answering. Throws if a request went wrong and has failed no step yet. `using` does this by itself. */
  restore(): void;
}

type Handler = (request: MockRequest) => unknown;

interface Route {
  method: string;
  /** Undefined for a pattern that is only a path, which holds on every origin. */
  origin: string | undefined;
  path: URLPattern;
  query: [string, string][];
  /** Of several routes that match, the one with the lowest rank answers. */
  rank: number;
  handler: Handler;
}

/**
 * Answers the requests of `Http` and `fetch` until it is disposed. Each key is a method and an address. Its handler
 * gives JSON, a `Response`, or a promise of either. A request that no key matches is not sent, and fails the test.
 *
 * @example
 * ```ts
 * import { Http } from "antylar";
 * import { mockHttp } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * using api = mockHttp({ "GET /api/articles/:slug": ({ params }) => ({ title: params.slug }) });
 * const article = await new Http({ url: "api/articles" }).get("soup", { mode: "json" }).toPromise();
 * assert.deepEqual(article, { title: "soup" });
 * assert.equal(api.requests.length, 1);
 * ```
 */
export function mockHttp(handlers: Record<string, (request: MockRequest) => unknown> = {}): HttpMock {
  const routes = Object.entries(handlers).map(([key, handler]) => parseRoute(key, handler));
  routes.sort((a, b) => a.rank - b.rank);
  const requests: MockRequest[] = [], failures: unknown[] = [];

  function fail(error: unknown): never {
    // A step of the kit that is under way takes the error, and rejects with it.
    if (dispatchEvent(new ErrorEvent("error", { error, cancelable: true }))) failures.push(error);
    throw error;
  }

  async function respond(handler: Handler, request: MockRequest): Promise<Response> {
    let response: Response;
    try {
      const given = await handler(request);
      response = given instanceof Response
        ? given
        : given === undefined
        ? new Response(null, { status: 204 })
        : Response.json(given);
    } catch (error) {
      if (request.signal.aborted && error === request.signal.reason) throw error;
      fail(error);
    }
    if (response.type === "error") throw new TypeError("Failed to fetch");
    return request.method === "HEAD" ? new Response(null, response) : response;
  }

  const server: MockServer = {
    answer(request) {
      for (const route of routes) {
        const params = match(route, request);
        if (!params) continue;
        return unlessAborted(request.signal, () => {
          requests.push(withParams(request.clone(), params));
          return respond(route.handler, withParams(request, params));
        });
      }
    },
    refuse(request) {
      requests.push(withParams(request, {}));
      const known = Object.keys(handlers).join(", ") || "none";
      return Promise.try(fail, new Error(`No mock answers ${describeRequest(request)}. mockHttp has: ${known}`));
    },
  };
  // As a stand-in it also wins over an older `Http.serve`, and over a `fetch` that the test has replaced.
  const standIn: StandIn = server.answer;
  mockServers.unshift(server);
  standIns.unshift(standIn);

  function restore(): void {
    if (!mockServers.includes(server)) return;
    mockServers.splice(mockServers.indexOf(server), 1);
    standIns.splice(standIns.indexOf(standIn), 1);
    if (failures.length) throw asOneError(failures);
  }
  return { requests, restore, [Symbol.dispose]: restore };
}

function parseRoute(key: string, handler: Handler): Route {
  const [, method, origin, path, search] = /^([A-Z]+) +(https?:\/\/[^/?\s]+)?\/?([^?\s]*)(\?\S*)?$/.exec(key) ?? [];
  if (!method) throw new TypeError(`mockHttp: "${key}" must be a method and an address, such as "GET /api/cities".`);
  if (typeof handler !== "function") {
    throw new TypeError(`mockHttp: "${key}" needs a function that gives the answer, such as () => [].`);
  }
  const query = [...new URLSearchParams(search)];
  const count = (sign: string): number => path.split(sign).length - 1;
  return {
    method,
    origin: origin && new URL(origin).origin,
    path: new URLPattern({ pathname: `/${path}` }),
    query,
    rank: count("*") * 1e4 + count(":") * 100 - query.length - (origin ? 1 : 0),
    handler,
  };
}

function match({ method, origin, path, query }: Route, request: Request): Record<string, string> | undefined {
  const url = new URL(request.url);
  if (method !== request.method || origin && origin !== url.origin) return;
  if (!query.every(([name, value]) => url.searchParams.has(name, value))) return;
  const groups = path.exec({ pathname: url.pathname })?.pathname.groups;
  return groups && Object.fromEntries(Object.entries(groups).map(([name, text]) => [name, decodeSegment(text ?? "")]));
}

function withParams(request: Request, params: Record<string, string>): MockRequest {
  return Object.assign(request, { params, searchParams: new URL(request.url).searchParams });
}

function unlessAborted(signal: AbortSignal, start: () => Promise<Response>): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    start().then(resolve, reject);
  });
}
