/** Fetches templates and stylesheets at run time, for an app that no tool has inlined them into. */
import { rendering } from "../../observable/scheduler.ts";
import type { Sheets } from "./declaration.ts";
import { embeddedIn } from "./embedded.ts";
import { HAS_FILES } from "./flags.ts";

/** Where a component's files are. */
export interface FileOptions {
  /** `import.meta.url`. The template and the stylesheet are looked for beside that file. */
  url?: string;
  /** The template's path from `url`. True, the default, is the file of the module's own name; false is none. */
  htmlpath?: string | boolean;
  /** The stylesheet's path from `url`. True, the default, is the file of the module's own name; false is none. */
  stylepath?: string | boolean;
}

/** The test kit reads the files its own way, since a test may have replaced `fetch`. */
export const fileSource: { fetch?(url: URL): Promise<Response> } = {};

const wanted = /* @__PURE__ */ new Map<Sheets, FileOptions>();
const running = /* @__PURE__ */ new Set<Promise<void>>();

/** Notes that `sheets` is to be completed from files. Nothing is fetched before `loadFiles`. */
export function wantFiles(sheets: Sheets, options: FileOptions): void {
  const { url, htmlpath = true, stylepath = true } = options, files = embeddedIn(url!);
  const fileAt = (path: string | boolean, ending: string) => files?.get(path === true ? ending : path || "");
  sheets.htmlsheet ??= fileAt(htmlpath, ".html");
  sheets.stylesheet ??= fileAt(stylepath, ".css");
  // A default file that is not among the embedded ones does not exist.
  const isMissing = (path: string | boolean, sheet: unknown) => sheet === undefined && typeof path === "string";
  if (files && !isMissing(htmlpath, sheets.htmlsheet) && !isMissing(stylepath, sheets.stylesheet)) return;
  sheets.pending = true;
  wanted.set(sheets, options);
}

/**
 * Fetches the files of every component that has been declared. Which of them an app will show cannot be known before it
 * runs, so a failure is kept for the component that it concerns.
 */
export async function loadFiles(): Promise<void> {
  if (!HAS_FILES) return;
  for (const [sheets, options] of wanted) {
    const load = complete(sheets, options).catch((error) => void (sheets.error = error)).finally(() => {
      sheets.pending = false;
      running.delete(load);
    });
    running.add(load);
  }
  wanted.clear();
  await Promise.all(running);
}

/** Renders, once the files are there, a component that was declared after its app had started. */
export function whenLoaded(render: () => void): void {
  loadFiles().then(() => rendering(render));
}

async function complete(sheets: Sheets, { url, htmlpath = true, stylepath = true }: FileOptions): Promise<void> {
  const locate = (path: string | true, extension: string): URL =>
    path === true ? new URL(new URL(url!).pathname.replace(/(\.\w+)?$/, extension), url) : new URL(path, url);
  // Only the commands compile Sass. A test runs without those styles.
  const isCss = stylepath && !/\.s[ac]ss$/.test(`${stylepath}`);
  const styleUrl = isCss && sheets.stylesheet === undefined ? locate(stylepath, ".css") : undefined;
  const [html, css] = await Promise.allSettled([
    htmlpath && sheets.htmlsheet === undefined ? fetchText(locate(htmlpath, ".html"), htmlpath === true) : undefined,
    styleUrl && fetchText(styleUrl, stylepath === true),
  ]);
  if (html.status === "rejected") throw html.reason;
  if (css.status === "rejected") throw css.reason;
  sheets.htmlsheet ??= html.value;
  sheets.stylesheet ??= css.value;
  sheets.styleUrl = styleUrl?.href;
}

async function fetchText(url: URL, optional: boolean): Promise<string | undefined> {
  // On file: a missing file makes fetch fail, where a server would answer 404.
  const response = await (fileSource.fetch ?? fetch)(url).catch((cause) => {
    if (url.protocol !== "file:") throw new Error(`Cannot fetch ${url}. Check the connection.`, { cause });
  });
  const bytes = await response?.arrayBuffer();
  const text = response?.ok ? decode(new Uint8Array(bytes!), url) : undefined;
  // Many servers answer any unknown path with the app's page.
  if (text !== undefined && !/^\s*<(!doctype|html)\b/i.test(text)) return text;
  if (optional && (!response || response.ok || response.status === 404)) return;
  throw new Error(
    `Cannot load ${url}${response?.ok === false ? ` (${response.status})` : ""}. Check htmlpath and stylepath.`,
  );
}

function decode(bytes: Uint8Array, url: URL): string {
  const mark = bytes[0] << 8 | bytes[1];
  try {
    const text = new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8", { fatal: true })
      .decode(bytes);
    if (!text.includes("\0")) return text.replace(/\r\n?/g, "\n");
  } catch {
    // The same remedy as for a NUL, which means UTF-16 without its mark.
  }
  throw new Error(`${url} is neither UTF-8 nor UTF-16 with a byte-order mark. Save it as UTF-8.`);
}
