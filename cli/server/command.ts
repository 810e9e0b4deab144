import type { Arguments, Command } from "../command.ts";
import { UserError } from "../user_error.ts";
import { DEFAULT_HOST, DEFAULT_PORT } from "./listen.ts";
import type { ServeOptions } from "./options.ts";

/** `antylar serve`. */
export const command: Command = {
  name: "serve",
  summary: "Serves an app, and updates the page when you save.",
  positionals: [{ name: "DIR", summary: "The app's folder. The default is the current one.", optional: true }],
  flags: {
    port: { value: "PORT", summary: `The port. The default is the first free one from ${DEFAULT_PORT}.` },
    host: {
      value: "HOST",
      optionalValue: true,
      aliases: ["sname"],
      summary: `The name or address to listen on, instead of ${DEFAULT_HOST}. Without one, all addresses.`,
    },
    index: { value: "FILE", summary: "The app's page. The default is index.html." },
    mode: { value: "MODE", summary: "Reads settings from .env.MODE. The default is development." },
    browser: { summary: "Opens the app in the browser." },
    "no-check": { summary: "Does not check the app in the background." },
    "auto-serve": { value: "FILE", summary: "Runs a lone module, which needs no index.html and no deno.json." },
    proxy: { value: "PATH=URL", summary: "Forwards PATH to another server. May be repeated." },
    "api-url": { value: "PATH", summary: "Answers an API at PATH from memory." },
    "api-mod": { value: "FILE", summary: "The file that holds the API's records." },
    "api-data": { value: "NAME", summary: "The export of that file that has them." },
    "api-index": { value: "FIELD", summary: "The field that identifies a record." },
  },
  async run(args) {
    const options = readOptions(args);
    const { startServer } = await import("./server.ts");
    const { url } = await startServer(options, !args.has("no-check"));
    console.log(`Serving ${options.autoServe ?? options.dir ?? "the app"} at ${url}  (Ctrl+C stops)`);
    if (args.has("browser")) await openBrowser(url);
  },
};

function readOptions(args: Arguments): ServeOptions {
  const port = args.value("port");
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new UserError(`"${port}" is not a port. Give --port a whole number up to 65535.`);
  }
  const [url, mod, data, index] = ["url", "mod", "data", "index"].map((name) => args.value(`api-${name}`));
  if ((url ?? mod ?? data ?? index) !== undefined && !(url && mod)) {
    throw new UserError("An API needs both --api-url and --api-mod, as in --api-url /api/pyroes --api-mod pyroes.ts.");
  }
  return {
    dir: args.positionals[0],
    port: port === undefined ? undefined : Number(port),
    host: args.has("host") ? args.value("host") ?? "0.0.0.0" : undefined,
    index: args.value("index"),
    mode: args.value("mode"),
    autoServe: args.value("auto-serve"),
    proxy: Object.fromEntries(args.values("proxy").map((rule) => /^([^=]*)=?(.*)$/s.exec(rule)!.slice(1))),
    api: url && mod ? { url, mod, data, index } : undefined,
  };
}

async function openBrowser(url: string): Promise<void> {
  const opener = Deno.env.get("BROWSER") || { darwin: "open", windows: "explorer" }[Deno.build.os as string] ||
    "xdg-open";
  try {
    await new Deno.Command(opener, { args: [url], stdin: "null", stdout: "null", stderr: "null" }).spawn().status;
  } catch {
    console.warn(`warning: Cannot run "${opener}". Open the address yourself, or name a browser in BROWSER.`);
  }
}
