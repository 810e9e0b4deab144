/** A real server on loopback. It is Node's, because that lets a test drop a connection. */
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

export async function startServer(handler: Handler): Promise<{ url: string } & AsyncDisposable> {
  const server = createServer(handler);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/`,
    [Symbol.asyncDispose]: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

export interface Echo {
  method: string;
  path: string;
  query: string[][];
  headers: Record<string, string>;
  body: string;
  /** The parts of a multipart body: a field's name and text, or a file's field, name, type and bytes. */
  parts?: unknown[][];
}

/** Answers with the request, as an {@link Echo}. */
export const echo: Handler = async (request, response) => {
  const { method, headers } = request;
  const { pathname, searchParams } = new URL(request.url!, "http://server");
  const body = new Blob(await Array.fromAsync(request));
  const type = headers["content-type"] ?? "";
  const form = type.includes("boundary") && await new Response(body, { headers: { "content-type": type } }).formData();
  const parts = form
    ? await Array.fromAsync(
      form,
      async ([field, part]) =>
        typeof part === "string" ? [field, part] : [field, part.name, part.type, [...await part.bytes()]],
    )
    : undefined;
  response.end(
    JSON.stringify({ method, path: pathname, query: [...searchParams], headers, body: await body.text(), parts }),
  );
};

export function reply(status: number, body?: string | Uint8Array, headers: Record<string, string> = {}): Handler {
  return (_, response) => response.writeHead(status, headers).end(body);
}
