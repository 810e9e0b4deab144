import type { Cell } from "../../observable/graph.ts";
import type { View } from "./view.ts";
import { NOTHING, type Read, Watch } from "./watch.ts";

/**
 * Keeps `own`, a cell of a child component, at what `read` gives. Gives the function that passes the child's own change
 * on to `write`, if there has been one.
 */
export function tieCell(host: Element, view: View, own: Cell, read: Read, write: (value: unknown) => void): () => void {
  // An object always counts as changed, so each side has to know the other's echo from news.
  let agreed = own.version, sent: unknown = NOTHING;
  const down = new Watch(host, view, read, (_, value) => {
    const isEcho = Object.is(value, sent);
    sent = NOTHING;
    if (isEcho) return;
    agreed = own.version + 1;
    own.set(value);
    agreed = Math.min(agreed, own.version);
  });
  down.start();
  return () => {
    if (own.version === agreed) return;
    agreed = own.version;
    write(down.shown = sent = own.value);
    // A setter may have refused the value, which changes nothing that `down` follows.
    if (!view.disposed) down.run();
  };
}
