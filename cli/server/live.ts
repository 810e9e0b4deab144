import { stripVTControlCharacters } from "node:util";
import { UserError } from "../user_error.ts";
import { OWN_PATH } from "./addresses.ts";
import { runClient } from "./client/client.ts";
import { showNotice } from "./client/notice.ts";
import { showOverlay } from "./client/overlay.ts";
import type { Problem, ServerMessage } from "./client/protocol.ts";
import type { DevApp } from "./dev_app.ts";
import { contentHeaders, isUpgrade, type Middleware } from "./handler.ts";
import { buildProblem, uncaughtProblem } from "./problems.ts";

const CLIENT_PATH = `${OWN_PATH}client.js`;
const SOCKET_PATH = `${OWN_PATH}live`;

/** The tag that makes a page follow the files. It is no module, so that it runs before anything can fail. */
export function clientTag(app: DevApp): string {
  return `<script src="${CLIENT_PATH}" data-version="${app.version}"${app.problem ? " data-broken" : ""}></script>`;
}

/** The line to the open pages. */
export class LivePages {
  readonly #sockets = new Set<WebSocket>();
  #findings: Problem[] = [];

  /** `onOpen` is called whenever a page has connected, and `onSave` once the pages have heard of a change. */
  constructor(private readonly app: DevApp, private readonly onOpen: () => void, onSave: () => void) {
    app.onChange = (change) => {
      for (const socket of this.#sockets) {
        if (change instanceof UserError) send(socket, { type: "problem", problem: buildProblem(change) });
        else send(socket, { ...change, version: app.version });
      }
      onSave();
    };
  }

  /** Serves the client and takes its connections. */
  readonly middleware: Middleware = (request, { pathname }) => {
    if (pathname === CLIENT_PATH) {
      // The functions' own text needs neither a compiler nor a file, wherever the command was loaded from.
      const code = `(${runClient})(${showOverlay}, ${showNotice}, "${SOCKET_PATH}");\n`;
      return new Response(code, { headers: contentHeaders("text/javascript") });
    }
    if (pathname !== SOCKET_PATH || !isUpgrade(request)) return undefined;
    const { socket, response } = Deno.upgradeWebSocket(request);
    socket.onopen = () => this.#greet(socket);
    socket.onmessage = ({ data }) => this.#explain(socket, data);
    socket.onclose = () => this.#sockets.delete(socket);
    return response;
  };

  /** Shows the findings of a check on the pages that are open, and on those that open later. */
  showFindings(findings: UserError[]): void {
    this.#findings = findings.map(buildProblem);
    for (const socket of this.#sockets) send(socket, { type: "findings", findings: this.#findings });
  }

  /** Hangs up. The pages keep trying to connect, and reload when a server is back. */
  close(): void {
    for (const socket of this.#sockets) socket.close();
  }

  #greet(socket: WebSocket): void {
    const { version, problem } = this.app;
    this.#sockets.add(socket);
    send(socket, problem ? { type: "problem", problem: buildProblem(problem) } : { type: "hello", version });
    if (this.#findings.length > 0) send(socket, { type: "findings", findings: this.#findings });
    this.onOpen();
  }

  #explain(socket: WebSocket, data: string): void {
    // With a mistake in the files, that is the cause, and is already shown.
    if (this.app.problem) return;
    try {
      const problem = uncaughtProblem(JSON.parse(data), this.app.snapshot);
      const lines = [
        `error in the browser: ${problem.where && `${problem.where}: `}${problem.message}`,
        problem.source,
      ];
      this.app.options.log(stripVTControlCharacters(lines.join("\n").trimEnd()));
      send(socket, { type: "problem", problem });
    } catch {
      socket.close();
    }
  }
}

function send(socket: WebSocket, message: ServerMessage): void {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}
