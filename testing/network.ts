/** The `fetch` of a test. Importing the kit installs it, so a `fetch` that the test puts in later replaces it whole. */
import { NO_PAGE } from "../core/features/http/base.ts";
import { type StandIn, standIns } from "../core/features/http/transport.ts";
import { PAGE_URL } from "./dom/define.ts";

/** Answers in the network's place. */
export interface MockServer {
  /** Gives undefined for a request that it has no handler for. */
  answer(request: Request): Promise<Response> | undefined;
  /** Fails the test for a request that no mock answers. */
  refuse(request: Request): Promise<never>;
}

/** The mocks in use, the newest first. */
export const mockServers: MockServer[] = [];

const outerFetch = globalThis.fetch;
globalThis.fetch = kitFetch;

async function kitFetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const url = addressOf(input);
  if (!mockServers.length || !/^(https?|no-page):/.test(url)) return await send(input, init);
  const request = new Request(input instanceof Request ? input : url, init);
  let answer: Promise<Response> | undefined;
  for (const server of mockServers) answer ??= server.answer(request);
  return await held(answer ?? mockServers[0].refuse(request));
}

let actionIsOver: Promise<void> | undefined;

/**
 * Keeps back the answers of mocks and of `Http.serve`, until the function that it returns is called. No network answers
 * while an event is on its way, or between the two clicks of a double click.
 */
export function holdAnswers(): () => void {
  const { promise, resolve } = Promise.withResolvers<void>();
  const holder: StandIn = (request, base) => {
    let answer: Promise<Response> | undefined;
    for (const standIn of standIns) if (standIn !== holder) answer ??= standIn(request, base);
    return answer && held(answer);
  };
  actionIsOver = promise;
  standIns.unshift(holder);
  return () => {
    actionIsOver = undefined;
    standIns.splice(standIns.indexOf(holder), 1);
    resolve();
  };
}

function held(answer: Promise<Response>): Promise<Response> {
  const wait = actionIsOver;
  return answer.finally(() => wait);
}

/** Sends a request, unless it is for the test's page, which has no server. */
function send(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const url = addressOf(input);
  if (!isRelative(url)) return outerFetch(input, init);
  const method = init?.method ?? (input instanceof Request ? input.method : "GET");
  const error = new TypeError(
    `No mock answers ${describeRequest({ method, url })}, so it was not sent. Answer it with mockHttp or Http.serve`,
  );
  // Deno's fetch rejects at once, and sends nothing. A mock that was there before the kit still gets to answer.
  return outerFetch(input instanceof Request ? input : url, { ...init, signal: AbortSignal.abort(error) });
}

/** Fetches a component's template or sheet. A test's mocks are meant for its requests, and not for these. */
export function fetchComponentFile(url: URL): Promise<Response> {
  return url.protocol === "file:" || fetch === kitFetch ? send(url) : fetch(url);
}

/** The method and the address, as the app would have written it: `GET /api/cities?page=2`. */
export function describeRequest({ method, url }: Pick<Request, "method" | "url">): string {
  const { pathname, search } = new URL(url);
  return `${method.toUpperCase()} ${isRelative(url) ? pathname + search : url}`;
}

function addressOf(input: RequestInfo | URL): string {
  if (input instanceof Request) return input.url;
  return new URL(input, globalThis.document?.baseURI ?? globalThis.location?.href ?? NO_PAGE).href;
}

/** Whether an address belongs to the page of the test. */
export function isRelative(url: string): boolean {
  return url.startsWith(NO_PAGE) || !!globalThis.document && new URL(url).origin === new URL(PAGE_URL).origin;
}
