import { UserError } from "../user_error.ts";

export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 2222;
const PORTS_TO_TRY = 100;

/** A server that is listening. */
export interface Listener {
  origin: string;
  close(): Promise<void>;
}

/** Listens on the port, or without one on the first free port from the default. */
export function listen(
  host: string,
  port: number | undefined,
  handler: (request: Request) => Promise<Response>,
): Listener {
  const first = port ?? DEFAULT_PORT;
  for (let next = first;; next++) {
    const stop = new AbortController();
    try {
      const server = Deno.serve(
        { hostname: host, port: next, signal: stop.signal, onListen() {} },
        (request) => handler(request),
      );
      const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
      return { origin: `http://${name}:${server.addr.port}`, close: () => (stop.abort(), server.finished) };
    } catch (error) {
      if (!(error instanceof Deno.errors.AddrInUse)) {
        throw new UserError(
          `Cannot listen on ${host}, port ${next}: ${(error as Error).message}. Check --host and --port.`,
        );
      }
      if (port !== undefined || next === first + PORTS_TO_TRY) {
        throw new UserError(`Port ${first} is in use. Stop the program that has it, or choose another with --port.`);
      }
    }
  }
}
