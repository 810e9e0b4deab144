// Modules run in the language's order, and workers see what they see when served.
import type { Cases } from "../forms.ts";

const logs = (name: string, ...imports: string[]) => ({
  [`${name}.js`]: imports.map((other) => `import "./${other}.js";`).join("") +
    `(globalThis.log ??= []).push("${name}");`,
});
const read = () => log.join(" ");
const WORKER = `const worker = new Worker(new URL("./work/worker.js", import.meta.url), { type: "module" });
  globalThis.answer = new Promise((resolve, reject) => (worker.onmessage = ({ data }) => resolve(data), worker.onerror = reject));`;

export default {
  "new.target keeps its value when it is passed on": {
    main: `function nameOf(Made) { if (Made) return Made.name; }
      function note(self, Made, other) { const name = nameOf(Made) ?? other(); self.name = name; }
      class Base { constructor() { note(this, new.target, () => "lost"); } }
      document.body.append(new (class Made extends Base {})().name);`,
    want: "Made",
  },
  "a module that a lazy one shares runs after the setup before it": {
    files: {
      "setup.js": `globalThis.config = { api: "/v1" };`,
      "api.js": `export const base = globalThis.config?.api;`,
      "lazy.js": `export { base as default } from "./api.js";`,
    },
    main: `import "./setup.js"; import { base } from "./api.js";
      document.body.append(base, (await import("./lazy.js")).default);`,
    want: "/v1/v1",
  },
  "own and shared modules alternate, in the page and in lazy modules": {
    files: {
      ...Object.assign({}, ...["a", "b", "c", "d", "s", "t", "x", "y"].map((name) => logs(name))),
      ...logs("one", "x", "t", "d", "y", "s", "b"),
      ...logs("two", "s", "b", "t", "d"),
    },
    main: `import "./a.js"; import "./b.js"; import "./c.js"; import "./d.js";
      log.push("main"); await import("./one.js"); await import("./two.js");`,
    read,
    want: "a b c d main x t y s one two",
  },
  "lazy modules import the same ones in different orders": {
    files: { ...logs("s"), ...logs("t"), ...logs("one", "s", "t"), ...logs("two", "t", "s") },
    main: `globalThis.later = () => import("./one.js"); await import("./two.js");`,
    read,
    want: "t s two",
  },
  "a CommonJS package runs before the shared module after it": {
    files: {
      "deno.json": JSON.stringify({
        nodeModulesDir: "manual",
        imports: { antylar: import.meta.resolve("../../../mod.ts") },
      }),
      "package.json": `{ "dependencies": { "fill": "*" } }`,
      "node_modules/fill/package.json": `{ "name": "fill", "version": "1.0.0" }`,
      "node_modules/fill/index.js": `(globalThis.log ??= []).push("fill"); module.exports = 1;`,
      ...logs("shared"),
      ...logs("lazy", "shared"),
    },
    main: `import "fill"; import "./shared.js"; await import("./lazy.js");`,
    read,
    want: "fill shared lazy",
    except: { "no build step": "A browser cannot load CommonJS." },
  },
  "a module awaits a lazy one that shares a later module": {
    files: {
      ...logs("first"),
      ...logs("shared"),
      ...logs("lazy", "shared"),
      "waits.js": `import "./first.js"; await import("./lazy.js"); export const done = true;`,
      "last.js": `import { done } from "./waits.js"; import "./shared.js"; log.push(done);`,
    },
    main: `import "./last.js";`,
    read,
    want: "first shared lazy true",
    warns: /waits\.js:1:\d+: While this waits, a browser goes on with shared\.js/,
  },
  "a worker has the page's origin, its addresses, and lazy modules": {
    files: {
      "public/data.txt": "data",
      "work/part.js": `export default "part";`,
      "work/worker.js": `const opening = indexedDB.open("test");
        await new Promise((resolve) => opening.onsuccess = resolve);
        const data = await (await fetch("/data.txt")).text();
        Observable.of(data).map((text) => text + "!").subscribe(async (text) => {
          postMessage([origin, text, (await import("./part.js")).default]);
        });`,
    },
    main: WORKER,
    read: async () => (await answer).map((item) => item === origin || item),
    want: [true, "data!", "part"],
    isStrict: false,
  },
  "a worker reads a file of its own": {
    files: {
      "work/table.txt": "table",
      "work/worker.js": `postMessage(await (await fetch(new URL("./table.txt", import.meta.url))).text());`,
    },
    main: WORKER,
    read: () => answer,
    want: "table",
    isStrict: false,
  },
} satisfies Cases;
