import { UserError } from "../user_error.ts";
import { isUpgrade, type Middleware, plain } from "./handler.ts";

/** These describe one connection, not the message. */
const CONNECTION_HEADERS = ["connection", "keep-alive", "transfer-encoding", "upgrade", "te", "trailer", "host"];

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
      if (isUpgrade(request)) return await bridge(request, destination);
      const response = await forward(request, destination);
      const location = URL.parse(response.headers.get("location") ?? "//", destination);
      const place = location?.origin === server.origin ? below(to, location.pathname) : undefined;
      if (place !== undefined) response.headers.set("location", from + place + location!.search + location!.hash);
      return response;
    } catch {
      const message = `${server.origin} does not answer ${request.method} ${url.pathname}. Is that server running?`;
      if (!request.signal.aborted) log(`warning: ${message}`);
      return plain(502, message);
    }
  };
}

/** What follows `prefix` in a path, if it begins with those whole segments. */
function below(prefix: string, path: string): string | undefined {
  return path === prefix || path.startsWith(`${prefix}/`) ? path.slice(prefix.length) : undefined;
}

async function forward(request: Request, destination: URL): Promise<Response> {
  const headers = without(request.headers, [...CONNECTION_HEADERS, "accept-encoding", "content-length"]);
  if (headers.has("origin")) headers.set("origin", destination.origin);
  // A whole body has a length, which many development servers insist on.
  const body = ["GET", "HEAD"].includes(request.method) ? undefined : await request.arrayBuffer();
  const response = await fetch(destination, { method: request.method, headers, body, redirect: "manual" });
  // fetch has unpacked the body.
  const stale = request.method === "HEAD" ? [] : ["content-encoding", "content-length"];
  const { status, statusText } = response;
  return new Response(response.body, {
    status,
    statusText,
    headers: without(response.headers, [...CONNECTION_HEADERS, ...stale]),
  });
}

async function bridge(request: Request, destination: URL): Promise<Response> {
  const protocols = request.headers.get("sec-websocket-protocol")?.split(/\s*,\s*/) ?? [];
  const headers = [...request.headers].filter(([name]) => ["cookie", "authorization"].includes(name));
  // Deno takes options where browsers take only the protocols.
  const far: WebSocket = Reflect.construct(WebSocket, [destination, { protocols, headers }]);
  const early: MessageEvent[] = [];
  far.onmessage = (event) => early.push(event);
  await new Promise((resolve, reject) => Object.assign(far, { onopen: resolve, onerror: reject }));
  const { socket: near, response } = Deno.upgradeWebSocket(request, far.protocol ? { protocol: far.protocol } : {});
  const join = (from: WebSocket, to: WebSocket) => {
    from.onmessage = ({ data }) => to.readyState === WebSocket.OPEN && to.send(data);
    from.onclose = ({ code, reason }) => to.close(code >= 3000 ? code : 1000, reason);
  };
  join(near, far);
  near.onopen = () => {
    join(far, near);
    for (const { data } of early) near.send(data);
    if (far.readyState === WebSocket.CLOSED) near.close();
  };
  return response;
}

function without(headers: Headers, names: readonly string[]): Headers {
  return new Headers([...headers].filter(([name]) => !names.includes(name)));
}
