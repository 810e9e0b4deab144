import type { showNotice } from "./notice.ts";
import type { showOverlay } from "./overlay.ts";
import type { Change, ServerMessage, Uncaught } from "./protocol.ts";

/**
 * Keeps a page in step with the files, and sends the server what the page fails to catch. This runs in the browser, which
 * gets the function's text, so it uses nothing from outside itself.
 */
export function runClient(show: typeof showOverlay, notify: typeof showNotice, socketPath: string): void {
  const { dataset } = document.currentScript!;
  let version = dataset.version;
  /** A page that never started, or failed on its own code, has no state that is worth a swap. */
  let broken = "broken" in dataset;
  let swapped = false;
  let hide: (() => void) | undefined;
  let socket: WebSocket;
  let unsent: Uncaught | undefined;
  /** Later errors mostly follow from the first, so only that one is shown until the next save. */
  let reported = false;
  /** For the link of a sheet, the one that is loading to take its place. */
  const successors = new WeakMap<Element, Element>();

  function connect(): void {
    socket = new WebSocket(location.origin.replace("http", "ws") + socketPath);
    socket.onopen = flush;
    socket.onmessage = ({ data }) => receive(JSON.parse(data));
    socket.onclose = () => setTimeout(connect, 1000);
  }

  function flush(): void {
    if (!unsent || socket.readyState !== WebSocket.OPEN) return;
    socket.send(JSON.stringify(unsent));
    unsent = undefined;
  }

  function receive(message: ServerMessage): void {
    if (message.type === "hello") {
      if (message.version !== version) location.reload();
      else dataset.connected = "";
      return;
    }
    if (message.type === "findings") return notify(message.findings);
    hide?.();
    hide = message.type === "problem" ? show(message.problem) : undefined;
    if (message.type === "problem") return;
    if (message.type === "reload" || broken) return location.reload();
    version = message.version;
    swap(message);
  }

  function swap({ components, stylesheets }: Change & { type: "swap" }): void {
    swapped = true;
    reported = false;
    for (const link of document.querySelectorAll<HTMLLinkElement>("link[rel~=stylesheet]")) {
      const url = new URL(link.href);
      if (!link.isConnected || !stylesheets.some((address) => new URL(address, url).pathname === url.pathname)) {
        continue;
      }
      // One from an earlier save would otherwise stay for good.
      successors.get(link)?.remove();
      // The old sheet stays until the new one is there, so that nothing flashes.
      const next = link.cloneNode() as HTMLLinkElement;
      url.searchParams.set("version", version!);
      next.href = url.href;
      next.onload = next.onerror = () => link.remove();
      link.after(next);
      successors.set(link, next);
    }
    // The framework listens, and cancels the event if it cannot swap.
    const event = new CustomEvent("antylar:swap", { detail: components, cancelable: true });
    if (!document.dispatchEvent(event)) location.reload();
  }

  function report(error: unknown, fallbackStack = ""): void {
    if (reported) return;
    reported = true;
    broken ||= !swapped;
    const stack = error instanceof Error ? error.stack ?? "" : "";
    unsent = {
      message: String(error),
      stack: /:\d+:\d+\)?$/m.test(stack) && stack.includes("//") ? stack : fallbackStack,
    };
    flush();
  }

  globalThis.addEventListener("error", (event) => {
    // Notices without an error, such as that of a ResizeObserver, are no failures of the app.
    if (event.error !== null) report(event.error, `${event.filename}:${event.lineno}:${event.colno}`);
  });
  globalThis.addEventListener("unhandledrejection", (event) => report(event.reason));
  connect();
}
