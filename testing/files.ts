import { loadFiles } from "../core/component/files.ts";

const realFetch = globalThis.fetch;

/** Loads the components' templates and sheets. A test that has replaced `fetch` means its requests, and not these. */
export function loadOwnFiles(): Promise<void> {
  const { fetch: current } = globalThis;
  globalThis.fetch = (url, init) => (String(url).startsWith("file:") ? realFetch : current)(url, init);
  try {
    // It asks for every file before it returns.
    return loadFiles();
  } finally {
    globalThis.fetch = current;
  }
}
