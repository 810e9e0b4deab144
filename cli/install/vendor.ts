import { dirname, join, relative, resolve } from "node:path";
import { applyEdits, type JSONPath, modify, parse, type ParseError } from "npm:jsonc-parser@3.3.1";
import { DenoConfig } from "../source/deno_config.ts";
import { Framework } from "../source/framework.ts";
import { fileOf, isLocal, pathBelow, realPathOf } from "../source/paths.ts";
import { appFolder } from "../source/project.ts";
import { readTextFile } from "../text_file.ts";
import { displayPath, placeAt, UserError } from "../user_error.ts";
import { VERSION } from "../version.ts";
import { ENTRIES } from "./download.js";
import { prepareCopy, VENDOR_FOLDER, vendoredAddress } from "./vendored_copy.ts";

interface Settings {
  imports?: Record<string, string>;
  importMap?: string;
  exclude?: string[];
}

/** `antylar vendor`. */
export async function vendor(dir: string): Promise<void> {
  const { file } = new DenoConfig(appFolder(dir));
  const config = file ? await JsonFile.read(file) : undefined, root = dirname(file ?? "");
  const { importMap, exclude = [] } = config?.value ?? {};
  const map = importMap ? await JsonFile.read(resolve(root, importMap)) : config;
  if (!config || !map?.value.imports?.antylar) {
    const message = 'No deno.json here imports "antylar". Name the folder of an app, or make one with "new --vendor".';
    throw new UserError(message, { file: map?.path ?? resolve(dir) });
  }
  const folder = join(root, VENDOR_FOLDER), { entry } = Framework.own();
  if (isLocal(entry) && pathBelow(realPathOf(folder), realPathOf(fileOf(entry)))) {
    return console.log(
      `This is the app's own copy, ${VERSION}. To upgrade, run the newer one: deno run -A path/to/antylar/cli.ts vendor`,
    );
  }

  const copy = await prepareCopy(root);
  const fromMap = (address: string) => {
    const path = relative(dirname(map.path), join(root, address)).replaceAll("\\", "/");
    return path.startsWith("../") ? path : `./${path}`;
  };
  for (const name of ENTRIES) {
    const key = name === "mod" ? "antylar" : `antylar/${name}`;
    if (key in map.value.imports || name === "cli" || name === "testing") {
      map.set(["imports", key], fromMap(vendoredAddress(name)));
    }
  }
  if ("antylar/" in map.value.imports) map.set(["imports", "antylar/"], `${fromMap(VENDOR_FOLDER)}/`);
  // Or the app's fmt, lint and test would go through it.
  if (!exclude.includes(VENDOR_FOLDER)) config.set(["exclude", -1], VENDOR_FOLDER);
  copy.write();
  for (const edited of new Set([config, map])) await edited.write();
  console.log(`Copied Antylar ${VERSION} to ${displayPath(folder)}, and named it in ${displayPath(map.path)}.`);
}

/** Edits settings, and keeps their comments and layout. */
class JsonFile {
  private constructor(readonly path: string, private text: string, readonly value: Settings) {}

  static async read(path: string): Promise<JsonFile> {
    const text = await readTextFile(path), errors: ParseError[] = [];
    const value = parse(text, errors, { allowTrailingComma: true });
    if (errors.length > 0) throw new UserError("This is not JSON.", placeAt(path, text, errors[0].offset));
    return new JsonFile(path, text, value ?? {});
  }

  set(path: JSONPath, value: string): void {
    const indent = /^[ \t]+/m.exec(this.text)?.[0] ?? "  ";
    const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
    this.text = applyEdits(this.text, modify(this.text, path, value, { formattingOptions }));
  }

  write(): Promise<void> {
    return Deno.writeTextFile(this.path, this.text);
  }
}
