/** The language server on an app of 300 components: a completion against a whole `check`, and memory over many edits. */
import { join } from "node:path";
import { startEditor } from "../tests/support/editor.ts";
import { CLI } from "./support/dev_server.ts";
import { manyModules, SHELL, writeFiles } from "./support/generated_app.ts";
import { output } from "./support/peers.ts";
import { median, printTable } from "./support/statistics.ts";

const COMPONENTS = 300, EDITS = 1000, READINGS = 4;
/** What is being typed when completion is asked for, and something that it must offer. */
const KEYSTROKES = [["A name", "{co", "count"], ["A member", "{code.", "length"], ["An attribute", "<p [", "[title]"]];

export async function editor(samples: number): Promise<void> {
  const folder = Deno.realPathSync(await Deno.makeTempDir());
  const config = { ...JSON.parse(SHELL["deno.json"]), compilerOptions: { lib: ["dom", "esnext"] } };
  writeFiles(folder, { ...manyModules(COMPONENTS, "antylar"), "deno.json": JSON.stringify(config) });
  const check = () => timed(() => output(Deno.execPath(), [...CLI, "check"], folder));
  // The first run fills the caches, and the quicker runs are the harder ones to beat.
  await check();
  const whole = median([await check(), await check(), await check()]);

  const port = freePort(), path = join(folder, `part_${COMPONENTS - 1}.html`), saved = await Deno.readTextFile(path);
  await using client = await startEditor([`--inspect=127.0.0.1:${port}`]);
  let edits = 0;
  async function keystroke([, typed, wanted]: string[]): Promise<void> {
    const line = `${++edits} ${typed}`;
    client.type(path, `${saved}\n${line}`);
    const items = await client.ask<{ label: string }[]>("completion", path, {
      position: { line: 1, character: line.length },
    });
    if (!items?.some(({ label }) => label === wanted)) throw new Error(`After ${typed}, ${wanted} is not offered.`);
  }
  const start = await timed(() => keystroke(KEYSTROKES[0]));
  await client.findings(path);
  const rows: (string | number)[][] = [];
  for (const stroke of KEYSTROKES) {
    const times = [];
    for (let sample = 0; sample < samples; sample++) times.push(await timed(() => keystroke(stroke)));
    rows.push([stroke[0], median(times), Math.max(...times), whole / median(times)]);
  }
  printTable(`Completion after a keystroke, with ${COMPONENTS} components`, [
    ["", "Median, ms", "Slowest, ms", "Times as fast as check"],
    ...rows,
  ]);
  console.log(`\nA whole check: ${whole.toFixed(0)} ms. The first completion after the start: ${start.toFixed(0)} ms.`);

  const heap = [["0", await heapOf(port)]];
  for (let done = 1; done <= EDITS; done++) {
    await keystroke(KEYSTROKES[done % KEYSTROKES.length]);
    // A pause in typing, in which the template is checked.
    if (done % 50 === 0) await client.findings(path);
    if (done % (EDITS / READINGS) === 0) heap.push([String(done), await heapOf(port)]);
  }
  printTable("The server's memory", [["Edits", "Heap after a collection, MB"], ...heap]);
  await Deno.remove(folder, { recursive: true });
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Asks the inspector of the server that this suite has started. */
async function heapOf(port: number): Promise<number> {
  const [{ webSocketDebuggerUrl }] = await (await fetch(`http://127.0.0.1:${port}/json`)).json();
  const socket = new WebSocket(webSocketDebuggerUrl);
  const call = (method: string) =>
    new Promise<{ usedSize: number }>((resolve) => {
      socket.onmessage = ({ data }) => resolve(JSON.parse(data).result);
      socket.send(JSON.stringify({ id: 1, method }));
    });
  await new Promise((resolve) => socket.onopen = resolve);
  await call("HeapProfiler.collectGarbage");
  const { usedSize } = await call("Runtime.getHeapUsage");
  socket.close();
  return usedSize / 1e6;
}
