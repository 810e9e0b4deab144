import { UserError } from "../user_error.ts";

/** Answers a request, or gives undefined to leave it to the next one. */
export type Middleware = (request: Request, url: URL) => Response | undefined | Promise<Response | undefined>;

/** The function from request to response that asks each middleware in turn. `log` hears of mistakes in files. */
export function chain(
  middlewares: readonly Middleware[],
  log: (line: string) => void,
): (request: Request) => Promise<Response> {
  return async (request) => {
    const url = URL.parse(request.url);
    if (!url) return plain(400, "The request has no valid address.");
    try {
      for (const middleware of middlewares) {
        const response = await middleware(request, url);
        if (response) return response;
      }
      return plain(404, `There is nothing at ${url.pathname}.`);
    } catch (error) {
      if (!(error instanceof UserError)) return plain(500, (error as Error).message);
      // A browser drops a sheet or a script that fails, and shows nobody the response.
      log(`error: ${error.describe()}`);
      return plain(500, error.describe());
    }
  };
}

/** Whether the browser asks for a page to show, as opposed to a script, an image or data. */
export function isNavigation(request: Request): boolean {
  const mode = request.headers.get("sec-fetch-mode");
  return mode === "navigate" || /^text\/html\b/.test(request.headers.get("accept") ?? "");
}

/** Whether the request wants to become a WebSocket. */
export function isUpgrade(request: Request): boolean {
  return request.headers.get("upgrade")?.toLowerCase() === "websocket";
}

/** A response that explains itself in a line of text. */
export function plain(status: number, text: string): Response {
  return new Response(`${text}\n`, { status, headers: contentHeaders("text/plain") });
}

/** The headers of content that may change at any time. */
export function contentHeaders(mediaType: string): Record<string, string> {
  return {
    "content-type": mediaType.startsWith("text/") ? `${mediaType}; charset=utf-8` : mediaType,
    "cache-control": "no-cache",
    "x-content-type-options": "nosniff",
  };
}
