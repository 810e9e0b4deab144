/** Joins a page's WebSocket to a backend's. Deno's own client could not send close codes such as 1001. */
import type { Buffer } from "node:buffer";
import type { IncomingMessage } from "node:http";
// @ts-types="npm:@types/ws@8.18.2"
import { WebSocket as BackendSocket } from "npm:ws@8.23.4";
import { connectTo, headersFor, headersOf, toResponse, whileWanted } from "./proxy_request.ts";

const NO_STATUS = 1005;
const DROPPED = 1006;

export async function relaySocket(request: Request, destination: URL): Promise<Response> {
  const protocols = request.headers.get("sec-websocket-protocol")?.split(/\s*,\s*/) ?? [];
  const headers = Object.fromEntries(
    Object.entries(headersFor(request, destination)).filter(([name]) => !isOfHandshake(name)),
  );
  const socket = await connectTo(destination);
  // The connection is made already, so the scheme must not ask for TLS again.
  const address = `ws://${destination.host}${destination.pathname}${destination.search}`;
  const backend = new BackendSocket(address, protocols, { headers, maxPayload: 0, createConnection: () => socket });
  let accepted = new Headers();
  const refusal = await whileWanted<IncomingMessage | void>(request, socket, (resolve, reject) => {
    backend.on("error", reject);
    backend.on("unexpected-response", (_, incoming) => resolve(incoming));
    backend.on("upgrade", (incoming) => accepted = headersOf(incoming));
    // Its first messages wait until somebody listens.
    backend.on("open", () => resolve(backend.pause()));
  });
  try {
    return refusal ? toResponse(refusal, request.method) : join(request, backend, accepted);
  } catch (error) {
    backend.terminate();
    throw error;
  }
}

function join(request: Request, backend: BackendSocket, accepted: Headers): Response {
  // The backend decides how long a quiet socket lasts.
  const { socket: page, response } = Deno.upgradeWebSocket(request, { idleTimeout: 0 });
  if (backend.protocol) response.headers.set("sec-websocket-protocol", backend.protocol);
  for (const [name, value] of accepted) if (!isOfHandshake(name)) response.headers.append(name, value);

  // The backend may speak, and even close, before the page's end is open.
  const opened = new Promise((resolve) => page.onopen = resolve);
  const toPage = (action: () => void): void => void opened.then(() => page.readyState === WebSocket.OPEN && action());
  backend.on(
    "message",
    (data: Buffer<ArrayBuffer>, isBinary) => toPage(() => page.send(isBinary ? data : data.toString())),
  );
  // Deno cannot drop a socket. A frame with the code 1006 is not allowed, so the browser drops it, and reports 1006.
  backend.on(
    "close",
    (code, reason) => toPage(() => code === NO_STATUS ? page.close() : page.close(code, `${reason}`)),
  );

  page.binaryType = "arraybuffer";
  page.onmessage = ({ data }) => backend.send(data);
  page.onclose = ({ code, reason }) => {
    // Deno reports a dropped connection as 0.
    if (code === 0 || code === DROPPED) backend.terminate();
    else if (code === NO_STATUS) backend.close();
    else backend.close(code, reason);
  };
  backend.resume();
  return response;
}

/** Each of the two connections has its own. */
function isOfHandshake(header: string): boolean {
  return header.startsWith("sec-websocket-");
}
