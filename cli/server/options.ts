/** What `serve` takes. Each has a flag of the `serve` command. */
export interface ServeOptions {
  /** The app's folder. The default is the current one. */
  dir?: string;
  /** The port, or 0 for any. Without it, the first free one from 2222. */
  port?: number;
  /** The name or address to listen on. The default is 127.0.0.1. */
  host?: string;
  /** The name of the app's page. The default is `index.html`. */
  index?: string;
  /** Chooses the `.env` files that settings come from. The default is `development`. */
  mode?: string;
  /** A module to run in an empty page, instead of an app. */
  autoServe?: string;
  /** Paths to forward, with their servers, as in `{ "/api": "http://localhost:8000" }`. */
  proxy?: Record<string, string>;
  /** An API at `url`, answered from the records that the file `mod` exports as `data`, and keyed by their field `index`. */
  api?: { url: string; mod: string; data?: string; index?: string };
  /** Gets what the server has to say. The default is `console.log`. */
  log?: (line: string) => void;
}

/** A development server that is running. `await using` closes it. */
export interface DevServer extends AsyncDisposable {
  /** The address of the app. */
  readonly url: string;
  /** Answers a request as the server does, without the network. */
  fetch(request: Request): Promise<Response>;
  /** Stops serving and watching. */
  close(): Promise<void>;
}
