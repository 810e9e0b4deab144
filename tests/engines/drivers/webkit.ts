/** WebKitGTK, through the few commands of WebDriver that a tab needs. It sends nothing of its own accord. */
import { globSync } from "node:fs";
import { findProgram } from "../../support/chromium.ts";
import { emptyFolder, freePort, until } from "../../support/cli.ts";
import type { Driver, Engine, Tab } from "./driver.ts";
import { missing, startScreen } from "./screen.ts";

/** WebDriver's codes for the keys that have no character. */
const KEYS = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
};

const driverPath = findProgram("WebKitWebDriver");
const [binary] = driverPath ? globSync("/usr/lib/*/webkit2gtk-*/MiniBrowser") : [];

export const webkit: Engine = { name: "WebKit", missing: missing(binary, "webkit2gtk-driver"), launch };

async function launch(): Promise<Driver> {
  await using stack = new AsyncDisposableStack();
  const screen = stack.use(await startScreen()), home = stack.use(emptyFolder()).root, port = freePort();
  const env = {
    ...screen.env,
    XDG_CACHE_HOME: home,
    XDG_DATA_HOME: home,
    GIO_USE_PROXY_RESOLVER: "dummy",
    LIBGL_ALWAYS_SOFTWARE: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const server = new Deno.Command(driverPath, { args: [`--port=${port}`], env, stdout: "null", stderr: "null" })
    .spawn();
  stack.defer(async () => (server.kill(), void await server.status));
  const request = async (method: string, path: string, body?: object) => {
    const options = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(120_000) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, options), { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await until(() => request("GET", "/status").catch(() => false));
  const running = stack.move();
  return { open, [Symbol.asyncDispose]: () => running.disposeAsync() };

  /** Only a new session has empty storage. */
  async function open(): Promise<Tab> {
    const args = ["--automation", "--enable-dns-prefetching=false", "--enable-hyperlink-auditing=false"];
    const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": { binary, args } } };
    const session = `/session/${(await request("POST", "/session", { capabilities })).sessionId}`;
    const send = (path: string, body = {}) => request("POST", session + path, body);
    const act = (type: string, actions: object[]) => send("/actions", { actions: [{ type, id: type, actions }] });
    const key = (type: string, name: string) => ({ type, value: KEYS[name] ?? name });
    const errors: string[] = [];
    const evaluate = async (expression: string) => {
      const script = `const errors = (${errorsSoFar})();
        return Promise.resolve(${expression}).then((value) => ({ value, errors: errors.splice(0) }));`;
      const answer = await send("/execute/sync", { script, args: [] });
      errors.push(...answer.errors);
      return answer.value;
    };
    const leave = async (path: string, body?: object) => {
      await evaluate("0");
      await send(path, body);
      await evaluate("0");
    };
    return {
      errors,
      evaluate,
      goto: (url) => leave("/url", { url }),
      reload: () => leave("/refresh"),
      click({ x, y }, count) {
        const click = [{ type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }];
        return act("pointer", [{ type: "pointerMove", x, y }, ...Array(count).fill(click).flat()]);
      },
      drag: (from, to) => screen.drag({ evaluate }, from, to),
      press: (keys) =>
        act("key", [
          ...keys.map((name) => key("keyDown", name)),
          ...keys.toReversed().map((name) => key("keyUp", name)),
        ]),
      type: (text) => act("key", [...text].flatMap((letter) => [key("keyDown", letter), key("keyUp", letter)])),
      async chooseFile(value, text) {
        const [id] = Object.values(await send("/element", { using: "css selector", value }));
        await send(`/element/${id}/value`, { text });
      },
      decline: (click) => click().then(() => until(() => send("/alert/dismiss").then(() => true, () => false))),
      // A click would open a dialog that WebDriver cannot answer.
      download: (address) => evaluate(`fetch(${JSON.stringify(address)}).then((response) => response.text())`),
      [Symbol.asyncDispose]: () => request("DELETE", session),
    };
  }
}

/** Runs in the page. WebDriver gives no log, so errors are heard from the end of a page's loading. */
function errorsSoFar(): string[] {
  if (globalThis.heardErrors) return heardErrors;
  const errors = globalThis.heardErrors = [], log = console.error;
  addEventListener("error", ({ message }) => errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
  addEventListener("securitypolicyviolation", ({ violatedDirective }) => errors.push(`Refused: ${violatedDirective}`));
  console.error = (...values) => (errors.push(values.join(" ")), log(...values));
  return errors;
}
