/** Passes one request to a backend and its answer back, byte for byte. `fetch` would unpack some bodies and not others. */
import { type IncomingMessage, request as startRequest } from "node:http";
import { connect, type Socket } from "node:net";
import { Duplex, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { plain } from "./handler.ts";

/** These describe one connection, not the message. */
const CONNECTION_HEADERS = ["connection", "keep-alive", "transfer-encoding", "upgrade", "te", "trailer", "expect"];

// Deno prints a notice, once, to any program that reads a request's signal. The user could do nothing about it.
const { warn } = console;
console.warn = (...parts) => String(parts[0]).includes("--unstable-no-legacy-abort") || warn(...parts);

export async function relayRequest(request: Request, destination: URL): Promise<Response> {
  const { method } = request, headers = headersFor(request, destination);
  let { body } = request;
  // Many development servers insist on a length, which only a whole body has.
  if (body && !headers["content-length"] && !request.headers.has("transfer-encoding")) {
    const whole = await request.blob();
    headers["content-length"] = `${whole.size}`;
    body = whole.stream();
  } else if (body && !headers["content-length"]) headers["transfer-encoding"] = "chunked";

  const socket = await connectTo(destination);
  const path = destination.pathname + destination.search;
  const outgoing = startRequest({ method, path, headers, createConnection: () => socket });
  const incoming = await whileWanted<IncomingMessage>(request, socket, (resolve, reject) => {
    outgoing.on("response", resolve).on("error", reject);
    // A backend may answer, say with 413, and hang up before it has read the body. That answer still counts.
    if (body) pipeline(body, outgoing).catch(() => {});
    else outgoing.end();
  });
  return toResponse(incoming, method);
}

/** Waits for the backend's answer, and hangs up if the client leaves first. */
export async function whileWanted<Answer>(
  { signal }: Request,
  socket: Socket,
  start: (resolve: (answer: Answer) => void, reject: (error: unknown) => void) => void,
): Promise<Answer> {
  const { promise, resolve, reject } = Promise.withResolvers<Answer>();
  const hangUp = (): void => {
    reject(signal.reason);
    socket.destroy();
  };
  start(resolve, reject);
  if (signal.aborted) hangUp();
  signal.addEventListener("abort", hangUp);
  // Deno also aborts the signal of a request that has been answered.
  return await promise.finally(() => signal.removeEventListener("abort", hangUp));
}

/** The request's headers, as from a page of the backend's own origin. */
export function headersFor(request: Request, destination: URL): Record<string, string> {
  const headers = Object.fromEntries(withoutConnectionHeaders(request.headers));
  if (headers.origin) headers.origin = destination.origin;
  const referrer = URL.parse(headers.referer ?? "");
  if (referrer?.host === new URL(request.url).host) {
    headers.referer = destination.origin + referrer.pathname + referrer.search;
  }
  return { ...headers, host: destination.host };
}

export function toResponse(incoming: IncomingMessage, method: string): Response {
  const { statusCode: status, statusMessage: statusText } = incoming;
  if (status! < 200 || status! > 599) {
    incoming.destroy();
    return plain(502, `The backend answered with the status ${status}, which cannot be passed on.`);
  }
  const isEmpty = method === "HEAD" || [204, 205, 304].includes(status!);
  if (isEmpty) incoming.resume();
  const body = isEmpty ? null : Readable.toWeb(incoming) as ReadableStream<Uint8Array>;
  return new Response(body, { status, statusText, headers: headersOf(incoming) });
}

export function headersOf({ rawHeaders }: IncomingMessage): Headers {
  const headers = new Headers();
  for (let index = 0; index < rawHeaders.length; index += 2) headers.append(rawHeaders[index], rawHeaders[index + 1]);
  return withoutConnectionHeaders(headers);
}

function withoutConnectionHeaders(headers: Headers): Headers {
  const names = [...CONNECTION_HEADERS, ...headers.get("connection")?.toLowerCase().split(/\s*,\s*/) ?? []];
  return new Headers([...headers].filter(([name]) => !names.includes(name)));
}

/** Opens a connection. TLS is Deno's own, since Node's ignores `DENO_CERT` and Deno's flags for certificates. */
export async function connectTo(url: URL): Promise<Socket> {
  const hostname = url.hostname.replace(/^\[|\]$/g, "");
  if (url.protocol === "http:") return connect({ host: hostname, port: Number(url.port || 80), noDelay: true });
  const connection = await Deno.connectTls({ hostname, port: Number(url.port || 443) });
  await connection.handshake().catch((error) => {
    connection.close();
    throw error;
  });
  const writer = connection.writable.getWriter();
  return new Duplex({
    allowHalfOpen: false,
    read(size) {
      const buffer = new Uint8Array(size);
      // Many servers hang up without TLS's farewell. A body that is cut short is noticed by its length.
      connection.read(buffer).catch(() => null).then((count) => this.push(count ? buffer.subarray(0, count) : null));
    },
    write: (chunk, _encoding, done) => void writer.write(chunk).then(() => done(), done),
    destroy(error, done) {
      connection[Symbol.dispose]();
      done(error);
    },
  }) as Socket;
}
