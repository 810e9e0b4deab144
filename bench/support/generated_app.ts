import { dirname, join } from "node:path";

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
    Deno.writeTextFileSync(join(folder, name), text);
  }
}

/** What every app needs besides its `main.ts`, with `antylar` mapped to this checkout. */
export const SHELL: Record<string, string> = {
  "index.html":
    '<!DOCTYPE html><title>App</title><link rel="icon" href="data:,"><script type="module" src="/main.ts"></script>',
  "deno.json": JSON.stringify({ lock: false, imports: { antylar: import.meta.resolve("../../mod.ts") } }),
};

/** The three files of one component. `stamp` shows in each, so that a change to any of them can be seen on the page. */
export function componentFiles(
  index: number,
  tool: "antylar" | "vite",
  stamp = 0,
): Record<"ts" | "html" | "css", string> {
  const name = `./part_${index}`;
  const [imports, sheets] = tool === "vite"
    ? [`import htmlsheet from "${name}.html?raw";\nimport stylesheet from "${name}.css?raw";`, "htmlsheet, stylesheet"]
    : ["", "url: import.meta.url"];
  return {
    ts: `import { Component } from "antylar";\n${imports}
export class Part${index} extends Component.with({ ${sheets}, selector: "part-${index}", bindings: { count: 0 } }) {
  code: string = "code-${stamp};";
  add(step: number): void { this.count += step; }
}\n`,
    html: `<p>{code} html-${stamp}; <button (click)="add(1)">{count}</button></p>\n`,
    css: `p { order: ${stamp}; }\n`,
  };
}

/** An app of `count` components, each a module with a template and a stylesheet. */
export function manyModules(count: number, tool: "antylar" | "vite"): Record<string, string> {
  const indexes = Array.from({ length: count }, (_, index) => index);
  const files = indexes.flatMap((index) =>
    Object.entries(componentFiles(index, tool)).map(([extension, text]) => [`part_${index}.${extension}`, text])
  );
  const main = `import { Component, mount } from "antylar";
${indexes.map((index) => `import { Part${index} } from "./part_${index}.ts";`).join("\n")}
await mount(Component.with({
  uses: [${indexes.map((index) => `Part${index}`)}],
  htmlsheet: "${indexes.map((index) => `<part-${index}/>`).join("")}",
}), document.body);\n`;
  return { ...SHELL, ...Object.fromEntries(files), "main.ts": main };
}
