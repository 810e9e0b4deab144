/** Runs in the page, whose Chromium exposes `gc`. */
declare function gc(options: object): Promise<void>;

const PATIENCE_MS = 10_000;

/** How many of the targets outlast garbage collection. A leak lasts for ever, so waiting for the rest hides none. */
export async function survivors(references: WeakRef<object>[]): Promise<number> {
  const count = (): number => references.filter((reference) => reference.deref()).length;
  for (const end = performance.now() + PATIENCE_MS; count() && performance.now() < end;) {
    // A WeakRef holds on until the task that read it has ended, and layout until the next frame.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await gc({ type: "major", execution: "async" });
  }
  return count();
}
