export interface Block {
  language: string;
  /** The line of the page that the code starts on. */
  line: number;
  code: string;
  /** The file that a first line such as `// app/pyro.ts` names. */
  name?: string;
}

const FENCED = /^( *)(`{3,})(\w*).*\n([^]*?)^ *\2 *$/gm;
const NAME = /^(?:\/\/|<!--|\/\*) *((?:[\w-]+\/)*[\w-][\w.-]*\.(?:ts|html|css|json)) *(?:-->|\*\/)? *\n/;

/** The fenced blocks of a Markdown page. */
export function findBlocks(markdown: string): Block[] {
  const text = markdown.replaceAll("\r\n", "\n");
  return [...text.matchAll(FENCED)].map(({ 1: indent, 3: language, 4: body, index }) => {
    const code = body.replace(new RegExp(`^${indent}`, "gm"), "");
    const line = text.slice(0, index).split("\n").length + 1;
    return { language: language === "typescript" ? "ts" : language, line, code, name: NAME.exec(code)?.[1] };
  });
}

/**
 * The files that a page's blocks become, and among them `run.js`, which runs those with tests or assertions in
 * order. Code is padded with empty lines, so that an error's line is the line of the page.
 */
export function filesOfPage(page: string, markdown: string): Map<string, string> {
  const files = new Map<string, string>();
  const blocks = findBlocks(markdown);
  const runs = [];
  for (const block of blocks) {
    const { language, line, code, name } = block;
    // Where a page shows a file more than once, its last version has the name.
    const isLast = blocks.findLast((other) => other.name === name) === block;
    if (language !== "ts") {
      if (name && isLast) files.set(name, code.replace(NAME, ""));
      continue;
    }
    const file = name && isLast ? name : (name?.replace(/ts$/, "") ?? "") + `line_${line}.ts`;
    files.set(file, "\n".repeat(line - 1) + code + "export {};\n");
    if (code.includes("Deno.test")) runs.push(`await import("./${file}");`);
    else if (/\bassert\w*[.(]/.test(code)) {
      runs.push(`Deno.test("${page}:${line}", async () => void await import("./${file}"));`);
    }
  }
  if (runs.length) files.set("run.js", [`import "${import.meta.resolve("../support/dom.ts")}";`, ...runs].join("\n"));
  return files;
}
