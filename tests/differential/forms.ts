/** Runs one small app in each of the forms in which it can be shipped. */
import { readdirSync } from "node:fs";
import { buildApp } from "../../cli/bundle/build.ts";
import * as antylar from "../../mod.ts";
import { browserModule } from "../../tools/build/browser_module.ts";
import type { Page } from "../support/browser.ts";
import { CHECKOUT, type Files, makeApp, serveApp, serveBuild, STRICT_PAGE, type TestApp } from "../support/cli.ts";

export interface Case {
  /** `main.js`. It is JavaScript, so that it also runs with no build step. Antylar's names need no import in any file. */
  main: string;
  files?: Files;
  /** The markup of the page's body. */
  body?: string;
  /** The address to open. */
  path?: string;
  /** Real input, once `main.js` has run to its end. */
  act?(page: Page): Promise<unknown>;
  /**
   * Gives the result, by default the page's text. It runs in the page, where no build sees its names, and has the
   * globals `$(css)`, `text()` and `until(condition)`.
   */
  read?(): unknown;
  want: unknown;
  /** The forms that cannot run it, each with the reason. */
  except?: Partial<Record<Form, string>>;
  /** False for a page without the strict content policy. */
  isStrict?: boolean;
  /** What a build has to warn of. Any other warning fails the case. */
  warns?: RegExp;
}

export type Cases = Record<string, Case>;
export type Form = keyof typeof FORMS;

export interface Running extends AsyncDisposable {
  url: string;
  /** Only a build has these. */
  warnings?: ReadonlySet<string>;
  flags?: ReadonlyMap<string, boolean>;
}

let framework: Promise<string> | undefined;

async function built(app: TestApp, split: boolean): Promise<Running> {
  const { files, warnings, flags } = await buildApp(app.root, { split });
  return { ...serveBuild(files), warnings, flags };
}

export const FORMS = {
  "served": (app: TestApp): Promise<Running> => serveApp(app),
  "one file": (app: TestApp) => built(app, false),
  "split": (app: TestApp) => built(app, true),
  async "no build step"(app: TestApp): Promise<Running> {
    const encode = (text: string) => new TextEncoder().encode(text);
    const files = new Map([["antylar.js", encode(await (framework ??= browserModule(CHECKOUT)))]]);
    for (const path of readdirSync(app.root, { recursive: true, encoding: "utf8" })) {
      if (!Deno.statSync(app.path(path)).isFile) continue;
      const name = path.replaceAll("\\", "/").replace(/^public\//, "");
      const code = path.endsWith(".js") && app.read(path).replaceAll('"antylar"', '"/antylar.js"');
      files.set(name, code ? encode(code) : Deno.readFileSync(app.path(path)));
    }
    return serveBuild(files);
  },
};

/** Writes the app of a case. Its page has the global `hasRun` once `main.js` has. */
export function appOf({ main, files, body = "", isStrict = true }: Case): TestApp {
  const page = STRICT_PAGE.replace("./main.ts", "/main.js").replace("<body>", () => `<body>${body}`);
  const all = Object.entries({ "main.js": `${main}\nglobalThis.hasRun = true;`, ...files });
  return makeApp({
    "index.html": isStrict ? page : page.replace(/<meta http-equiv[^>]*>/, ""),
    ...Object.fromEntries(
      all.map(([name, text]) => [name, name.endsWith(".js") ? withImport(hideGlobals(String(text))) : text]),
    ),
  });
}

/** A build keeps more for an app that sets globals, which would hide a wrong flag. To have it see one, write `window`. */
function hideGlobals(code: string): string {
  return code.replaceAll("globalThis.", 'globalThis["globalThis"].');
}

function withImport(code: string): string {
  if (code.includes('from "antylar"')) return code;
  const used = Object.keys(antylar).filter((name) => new RegExp(`(?<![\\w$.<"'/-])${name}(?![\\w$:"'-])`).test(code));
  return used.length ? `import { ${used.join(", ")} } from "antylar"; ${code}` : code;
}

/** A `main.js` that mounts one component, which is the global `app`. */
export function component(template: string, options = "", members = ""): string {
  return `class App extends Component.with({ htmlsheet: ${JSON.stringify(template)}, ${options} }) { ${members} }
globalThis.app = await mount(App, document.body);`;
}
