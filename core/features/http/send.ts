/** The last step of every request, below the interceptors. */
import { DEV } from "../../../observable/dev.ts";
import { Observable } from "../../../observable/observable.ts";
import { guarded, type Owner } from "../../../observable/owner.ts";
import { after } from "../../../observable/sources/timer.ts";
import { trusted } from "../../nodes/markup.ts";
import { CONTENT_TYPE } from "./body.ts";
import { NO_PAGE } from "./base.ts";
import { decodeText } from "./decode.ts";
import { HAS_PROGRESS, HAS_XML } from "./flags.ts";
import { HttpError } from "./http_error.ts";
import { type RawResponse, transfer } from "./transport.ts";
import type { HttpProgress, HttpRequest, HttpResponse } from "./types.ts";

export function send(request: HttpRequest, base: URL, owner: Owner | undefined): Observable<HttpResponse> {
  return new Observable((subscriber) => {
    if (subscriber.closed) return;
    const { timeout, progress } = request;
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const guardedRequest = HAS_PROGRESS && progress
      ? { ...request, progress: (state: HttpProgress) => subscriber.closed || guarded(owner, () => progress(state)) }
      : request;
    subscriber.add(abort);
    if (timeout) {
      const giveUp = (): void => subscriber.error(new HttpError("timeout", `no answer in ${timeout} ms`, request));
      after(timeout, subscriber, giveUp);
    }
    transfer(guardedRequest, base, controller.signal).then((raw) => {
      subscriber.remove(abort);
      subscriber.next(read(request, raw));
      subscriber.complete();
    }, (cause) => {
      throw new HttpError("network", `${cause?.message}${DEV ? adviceFor(request, cause) : ""}`, request, undefined, {
        cause,
      });
    }).catch((error) => subscriber.error(error));
  });
}

function adviceFor({ url }: HttpRequest, cause: Error | undefined): string {
  // The test kit has said what to do.
  if (cause?.message?.includes("mockHttp")) return "";
  if (url.startsWith(NO_PAGE) || url.startsWith("file:")) {
    return ". There is no server for a relative URL here: answer it with Http.serve, or give an absolute one.";
  }
  return ". Is the server running, and does it allow this origin (CORS)?";
}

function read(request: HttpRequest, { bytes, ...head }: RawResponse): HttpResponse {
  const { mode } = request;
  const succeeded = head.status >= 200 && head.status < 300;
  const text = succeeded && mode === "binary"
    ? ""
    : decodeText(bytes, head.headers.get(CONTENT_TYPE) ?? "", mode === "xml");
  const response: HttpResponse = { ...head, ok: false, text, body: null };
  try {
    if (mode === "text" || mode === "binary") response.body = mode === "text" ? text : bytes;
    else if (text.trim()) response.body = HAS_XML && mode === "xml" ? parseXml(text) : JSON.parse(text);
  } catch (cause) {
    // An error page is seldom in the format asked for, and its status is the news.
    if (succeeded) throw new HttpError("parse", `the response is not ${mode}. ${cause}`, request, response, { cause });
  }
  if (!succeeded) throw new HttpError("status", `status ${head.status}`, request, response);
  response.ok = true;
  return response;
}

function parseXml(text: string): Document {
  // The parser is a Trusted Types sink, though the document that it makes runs no script.
  const parsed = new DOMParser().parseFromString(trusted(text), "application/xml");
  const problem = parsed.querySelector("parsererror");
  if (problem) throw new SyntaxError(problem.textContent);
  return parsed;
}
