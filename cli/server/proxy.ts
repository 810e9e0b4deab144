import { UserError } from "../user_error.ts";
import { isUpgrade, type Middleware, plain } from "./handler.ts";

/**
 * Forwards what lies at or below `path` to another server. A target without a path gets the whole path of the request;
 * the path of any other, even a lone `/`, takes the place of `path`.
 */
export function proxy(path: string, target: string, log: (line: string) => void): Middleware {
  const server = URL.parse(target);
  if (!path.startsWith("/") || !server || !/^https?:$/.test(server.protocol)) {
    throw new UserError(`Cannot forward "${path}" to "${target}". Write it as --proxy /api=http://localhost:8000.`);
  }
  const from = new URL(path, server).pathname.replace(/\/$/, "");
  const to = server.pathname === "/" && !target.endsWith("/") ? from : server.pathname.replace(/\/$/, "");

  return async (request, url) => {
    const rest = below(from, url.pathname);
    if (rest === undefined) return undefined;
    const destination = new URL(server.origin + to + rest + url.search);
    try {
      // Loaded on first use, so that a server without a proxy starts no slower.
      const response = isUpgrade(request)
        ? await (await import("./proxy_socket.ts")).relaySocket(request, destination)
        : await (await import("./proxy_request.ts")).relayRequest(request, destination);
      translateHeaders(response.headers, destination, { from, to });
      return response;
    } catch (error) {
      const message = explain(error as Error, server, `${request.method} ${url.pathname}`);
      if (!request.signal.aborted) log(`warning: ${message}`);
      return plain(502, message);
    }
  };
}

/** The path that the browser asks for, and the one that takes its place. Neither ends with a slash. */
interface Paths {
  from: string;
  to: string;
}

/** Respells the backend's addresses as the browser knows them. */
function translateHeaders(headers: Headers, destination: URL, paths: Paths): void {
  for (const name of ["location", "content-location"]) {
    const address = URL.parse(headers.get(name) ?? "//", destination);
    const place = address?.origin === destination.origin ? below(paths.to, address.pathname) : undefined;
    if (place !== undefined) headers.set(name, (paths.from + place || "/") + address!.search + address!.hash);
  }
  const cookies = headers.getSetCookie();
  headers.delete("set-cookie");
  for (const cookie of cookies) headers.append("set-cookie", translateCookie(cookie, destination.hostname, paths));
}

function translateCookie(cookie: string, host: string, { from, to }: Paths): string {
  return cookie
    // The browser would refuse a cookie for the backend's domain. Without one, it is for this server.
    .replace(/;\s*domain\s*=\s*\.?([^;\s]*)\s*/gi, (whole, domain: string) => {
      return `.${host}`.endsWith(`.${domain.toLowerCase()}`) ? "" : whole;
    })
    .replace(/(;\s*path\s*=\s*)(\/[^;\s]+)/gi, (whole, attribute: string, path: string) => {
      const place = below(to, path);
      if (place !== undefined) return attribute + (from + place || "/");
      const coversTarget = below(path.replace(/\/$/, ""), to) !== undefined;
      return coversTarget && from !== to ? attribute + (from || "/") : whole;
    });
}

/** What follows `prefix` in a path, if it begins with those whole segments. */
function below(prefix: string, path: string): string | undefined {
  return path === prefix || path.startsWith(`${prefix}/`) ? path.slice(prefix.length) : undefined;
}

function explain(error: Error, server: URL, request: string): string {
  const fault = /invalid peer certificate: (.*)/.exec(error.message)?.[1];
  if (fault) {
    const skip = `run Deno with --unsafely-ignore-certificate-errors=${server.hostname}`;
    if (/UnknownIssuer|CaUsedAsEndEntity/.test(fault)) {
      return `The certificate of ${server.origin} is self-signed, or its issuer is not trusted. Set DENO_CERT to the ` +
        `PEM file of the issuer, or of a self-signed certificate made with CA:FALSE. Or, to skip the check, ${skip}.`;
    }
    return `The certificate of ${server.origin} is not valid: ${fault}. Renew it or, to skip the check, ${skip}.`;
  }
  if (server.protocol === "https:" && /corrupt message/.test(error.message)) {
    return `${server.origin} does not speak HTTPS. Write http:// in --proxy.`;
  }
  return `${server.origin} does not answer ${request}. Is that server running?`;
}
