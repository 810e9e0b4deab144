import { isIP } from "node:net";
import { hostname } from "node:os";
import { type Middleware, plain } from "./handler.ts";

/**
 * Keeps other web sites from reading the user's source through the browser: directly, or by pointing a name of theirs at
 * this machine. `host` is the name or address that the server listens on.
 */
export function sameOriginOnly(host: string): Middleware {
  const machine = ["0.0.0.0", "::"].includes(host) ? [hostname(), `${hostname()}.local`] : [];
  const ownNames = ["localhost", host, ...machine].map((name) => name.toLowerCase());
  return (request, url) => {
    const named = URL.parse(`http://${request.headers.get("host") ?? url.host}`);
    const name = named?.hostname.replace(/^\[|\]$/g, "") ?? "";
    if (!ownNames.includes(name) && !name.endsWith(".localhost") && !isIP(name)) {
      return plain(403, `This server does not answer to the name "${name}". To use that name, pass it to --host.`);
    }
    const origin = request.headers.get("origin");
    // A script tag of another site sends no origin, but browsers say where it stands. A link may lead here.
    const isEmbedded = /^(cross|same)-site$/.test(request.headers.get("sec-fetch-site") ?? "") &&
      request.headers.get("sec-fetch-mode") !== "navigate";
    if (isEmbedded || origin !== null && URL.parse(origin)?.host !== named!.host) {
      return plain(403, "This server does not answer pages of other sites.");
    }
  };
}
