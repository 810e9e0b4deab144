import { basename, relative, resolve } from "node:path";
import { isTemporaryCopy, prepareCopy, VENDOR_FOLDER, vendoredAddress } from "../install/vendored_copy.ts";
import { Framework } from "../source/framework.ts";
import { fileOf, isLocal, statOf } from "../source/paths.ts";
import { displayPath, UserError } from "../user_error.ts";
import { APP_CSS, PAGE_CSS } from "./app_styles.ts";
import { componentSources, counterTest } from "./component.ts";
import { capitalized, namesOf } from "./names.ts";
import { testFile } from "./parts.ts";
import { COUNTER, HEADING, INCREMENT, joined, paragraph, type Style } from "./views.ts";
import { type Files, writeFiles } from "./write.ts";

/** What `antylar new` can be told. */
export interface AppOptions {
  title?: string;
  style: Style;
  tutorial: boolean;
  vendor: boolean;
}

const MAIN = `import { bootstrap } from "antylar";
import { AppModule } from "./app/app_module.ts";

// A plain <a href> that matches a route opens without a reload.
await bootstrap(AppModule, { captureLinks: true });
`;

const MODULE = `import { Module } from "antylar";
import { AppComponent } from "./app_component.ts";

export class AppModule extends Module.with({
  components: AppComponent,
  // A page is made anew at each visit, unless it asks to be kept.
  cacheable: false,
}) {}
`;

const EDITOR_SETTINGS = {
  "deno.enable": true,
  // An inline template is a string, where suggestions are off by default.
  "[typescript]": { "editor.defaultFormatter": "denoland.vscode-deno", "editor.quickSuggestions": { strings: "on" } },
  // A formatter for HTML adds white space, which shows.
  "[html]": { "editor.formatOnSave": false, "editor.quickSuggestions": { strings: "on" } },
};

const EDITOR_FILES = {
  ".vscode/settings.json": JSON.stringify(EDITOR_SETTINGS, null, 2),
  ".vscode/extensions.json": JSON.stringify({ recommendations: ["denoland.vscode-deno"] }, null, 2),
};

/** `antylar new`. */
export async function createApp(folder: string, options: AppOptions): Promise<void> {
  if (!folder.trim() || /\p{Cc}/u.test(folder)) {
    throw new UserError(`${JSON.stringify(folder)} cannot name a folder. Give a name such as shop.`);
  }
  const fromFolder = capitalized(basename(resolve(folder)).replace(/[\s_-]+/g, " ").trim()) || "App";
  const title = options.title ?? (options.tutorial ? "Tour of Pyroes" : fromFolder);
  if (!title.trim() || /\p{Cc}/u.test(title)) throw new UserError("--title needs one line of text.");

  const isVendored = options.vendor || isTemporaryCopy();
  // Read first, so that a download that fails leaves nothing behind.
  const copy = isVendored ? await prepareCopy(resolve(folder)) : undefined;
  await writeFiles(folder, {
    "deno.json": denoJson(resolve(folder), isVendored),
    ".gitignore": "dist/\nnode_modules/\n.env.local\n.env.*.local\n",
    // An editor may have opened the folder already.
    ...statOf(resolve(folder, ".vscode")) ? {} : EDITOR_FILES,
    "index.html": page(title),
    "main.ts": MAIN,
    "styles.css": PAGE_CSS,
    "app/app_module.ts": MODULE,
    ...appComponent(title, options),
  });
  if (copy) {
    copy.write();
    const reason = options.vendor ? "" : ", since its server gives .ts files a media type that Deno cannot import";
    console.log(`Copied Antylar to ${displayPath(resolve(folder, VENDOR_FOLDER))}${reason}`);
  }
  const word = /^\w[\w./-]*$/.test(folder) ? folder : `'${resolve(folder).replaceAll("'", `'\\''`)}'`;
  console.log(`\nNext:\n  cd ${word}\n  deno task serve\n\nWithout Deno installed: npx -y deno task serve`);
}

function appComponent(title: string, { style, tutorial }: AppOptions): Files {
  const names = namesOf("App", "component");
  const { className, file } = names;
  const edited = `app/${file}.${style === "pythonista" ? "ts" : "html"}`;
  const sample = [paragraph(style, `Edit ${edited} and save to see it change.`), COUNTER[style]];
  const files = componentSources(names, {
    view: joined(HEADING[style], ...tutorial ? [] : sample),
    css: APP_CSS,
    bindings: `title: ${stringLiteral(title)}${tutorial ? "" : ", count: 0"}`,
    methods: tutorial ? [] : [INCREMENT],
  }, { style });
  // The tutorial gives this component links, which need a router.
  const titleTest = `Deno.test("${className} shows its title", async () => {
  using view = await render(${className}, { inputs: { title: "Hello" }${tutorial ? ', url: "/"' : ""} });
  assert.equal(view.text("h1"), "Hello");
});`;
  files[`${file}_test.ts`] = tutorial
    ? testFile(className, file, ["render"], titleTest)
    : testFile(className, file, ["click", "render"], `${titleTest}\n\n${counterTest(className)}`);
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text]));
}

/** Characters that cannot be seen are escaped, as editors and the linter would take them for mistakes. */
function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/(?! )[\p{Z}\p{Cf}]/gu, (found) => `\\u{${found.codePointAt(0)!.toString(16)}}`);
}

function page(title: string): string {
  // Braces too, which the formatter would read as a template's fields.
  const text = title.replace(/[&<>{}]/g, (found) => `&#${found.charCodeAt(0)};`);
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${text}</title>
    <link rel="stylesheet" href="styles.css">
    <script type="module" src="main.ts"></script>
  </head>
  <body>
    <main>
      <module-outlet></module-outlet>
    </main>
  </body>
</html>
`;
}

function denoJson(folder: string, isVendored: boolean): string {
  const framework = Framework.own();
  const address = (name: string) => isVendored ? vendoredAddress(name) : addressFrom(folder, framework.urlOf(name));
  const antylar = "deno run -A antylar/cli";
  const config = {
    imports: { "antylar": address("mod"), "antylar/testing": address("testing"), "antylar/cli": address("cli") },
    tasks: {
      serve: `${antylar} serve`,
      bundle: `${antylar} bundle`,
      check: `${antylar} check --strict`,
      test: "deno test -A",
      antylar,
    },
    compilerOptions: { lib: ["deno.ns", "dom", "dom.iterable", "dom.asynciterable", "esnext"] },
    // The command's own packages come from Deno's cache, also where there is a package.json.
    nodeModulesDir: "none",
    exclude: isVendored ? ["dist", VENDOR_FOLDER] : ["dist"],
    // The formatter turns {{x}} into {{ x }}, and adds white space between elements. Both show.
    fmt: { exclude: ["**/*.html", "!index.html"] },
  };
  return JSON.stringify(config, null, 2);
}

/** A package installed in or above the app moves with it, so it gets a relative address that others can use too. */
function addressFrom(folder: string, url: string): string {
  const path = isLocal(url) ? relative(folder, fileOf(url)).replaceAll("\\", "/") : "";
  if (!/^(\.\.\/)*node_modules\//.test(path)) return url;
  return path.startsWith("../") ? path : `./${path}`;
}
