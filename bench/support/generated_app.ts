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

/**
 * The files of one component, by extension. `stamp` shows in its code, its template and its sheet, so that a change to
 * each can be seen on the page. Vite would make a module of each file, so for it all three are in one.
 */
export function componentFiles(index: number, tool: "antylar" | "vite", stamp = 0): Record<string, string> {
  const html = `<p>{code} html-${stamp}; <button (click)="add(1)">{count}</button></p>`, css = `p { order: ${stamp}; }`;
  const sheets = tool === "vite" ? `htmlsheet: '${html}', stylesheet: "${css}"` : "url: import.meta.url";
  const ts = `import { Component } from "antylar";
export class Part${index} extends Component.with({ ${sheets}, selector: "part-${index}", bindings: { count: 0 } }) {
  code: string = "code-${stamp};";
  add(step: number): void { this.count += step; }
}\n`;
  return tool === "vite" ? { ts } : { ts, html, css };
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
