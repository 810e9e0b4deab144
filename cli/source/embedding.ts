/**
 * Puts templates and sheets into a module whose components cannot be compiled ahead of time, as when their options come
 * from a function. The options stay as they are, and the browser finds the texts by what the options say.
 */
import type { Embedded } from "../../core/component/embedded.ts";
import { UserError } from "../user_error.ts";
import type { AppModule } from "./app.ts";
import { PATH_OPTIONS, readSheetFile, type SheetName } from "./components.ts";
import { hashOf } from "./disk_cache.ts";
import { type Output, publishSheet, publishTemplate, templateCode } from "./sheets.ts";
import { constantValue, type StaticText } from "./static_text.ts";
import { type Ast, type Edit, insert, isOwnUrl, literalText, nameOf, toLiteral, walk } from "./syntax.ts";

/** The name under which a module has to import `embed` of `core/component/embedded.ts`. */
export const EMBED_FUNCTION = "__antylarEmbed";

const WHOLE_PAGE = /<(!doctype|html|head|body|script)[\s>]/i;

/** Whether a file beside a module is a page of its own, and so no template. */
export function isWholePage(text: string): boolean {
  return WHOLE_PAGE.test(text);
}

/** The edits that embed them. `label` tells the module from others, for where they share one `import.meta.url`. */
export async function embedSheets(module: AppModule, output: Output, label?: string): Promise<Edit[]> {
  const owner = label ?? module.script.url;
  const publish = (name: SheetName, text: StaticText): Promise<Embedded> =>
    name === "htmlsheet" ? publishTemplate(text, output) : publishSheet(text, output, `${owner} ${text.text}`);
  const edits: Edit[] = [];
  for (const { sheets, receiver, values } of module.components.filter(({ isCompiled }) => !isCompiled)) {
    for (const [name, sheet] of Object.entries(sheets) as [SheetName, StaticText][]) {
      try {
        if (name === "htmlsheet") await templateCode(sheet, "runtime");
        const published = await publish(name, sheet);
        // Text in the options needs nothing, unless it names files.
        if (!values.has(name) || published === sheet.text || name === "stylesheet" && !/url\(/i.test(sheet.text)) {
          continue;
        }
        edits.push(insert(0, `${EMBED_FUNCTION}("", ${toLiteral({ [sheet.text]: published })});`));
      } catch (error) {
        // Another `with` may read the text in its own way.
        if (receiver === "component" || !(error instanceof UserError)) throw error;
        output.warn(error);
      }
    }
  }

  const urls = urlsHandedOn(module);
  const files: Record<string, Embedded> = {};
  for (const [name, path] of urls.length ? candidatesOf(module) : []) {
    // These are guesses, so a file that is no template or sheet is passed over.
    const file = await readSheetFile(output.project, module.script.url, name, path).catch(() => undefined);
    if (!file || name === "htmlsheet" && isWholePage(file.text)) continue;
    files[path === true ? PATH_OPTIONS[name].ending : path] = await publish(name, file).catch(() => file.text);
  }
  const isComponentUrl = module.components.some(({ isCompiled, values }) => !isCompiled && values.has("url"));
  if (!isComponentUrl && Object.keys(files).length === 0) return edits;
  const rest = `${label ? ` + "#${hashOf(label, 6)}"` : ""}, ${toLiteral(files)})`;
  return [...edits, ...urls.flatMap(({ start, end }) => [insert(start, `${EMBED_FUNCTION}(`), insert(end, rest)])];
}

/** The same, with the import that the edits need. */
export async function embedAndImport(module: AppModule, output: Output, label: string): Promise<Edit[]> {
  const edits = await embedSheets(module, output, label);
  const url = toLiteral(output.project.framework.urlOf("core/component/embedded"));
  const statement = insert(module.script.code.length, `import { embed as ${EMBED_FUNCTION} } from ${url};`);
  return edits.length ? [...edits, statement] : [];
}

/** Each `import.meta.url` that may become the `url` of a component which has not been compiled. */
function urlsHandedOn({ script, components, hasUnknownOptions }: AppModule): Ast.AnyNode[] {
  const compiled = components.filter(({ isCompiled, filesInlined }) => isCompiled && filesInlined);
  const spent = compiled.map(({ values }) => values.get("url")!.node);
  if (!hasUnknownOptions) spent.push(...spent.map((node) => constantValue(script, node)));
  const urls: Ast.AnyNode[] = [];
  walk(script.ast, (node, parent) => {
    if (!isOwnUrl(node) || spent.includes(node)) return;
    const isHandedOn = parent?.type === "Property" && nameOf(parent) === "url" || parent?.type === "CallExpression" ||
      parent?.type === "VariableDeclarator";
    if (isHandedOn) urls.push(node);
  });
  return urls;
}

/** The files of the module's own name, and those that its options or its strings name. */
function candidatesOf({ script, components }: AppModule): [SheetName, string | true][] {
  const names = Object.keys(PATH_OPTIONS) as SheetName[];
  const candidates = names.map((name): [SheetName, string | true] => [name, true]);
  const add = (name: SheetName, path: string | undefined) => {
    if (path && !candidates.some(([, known]) => known === path)) candidates.push([name, path]);
  };
  for (const name of names) {
    const { option, ending } = PATH_OPTIONS[name];
    for (const { paths } of components) add(name, paths[name]);
    walk(script.ast, (node) => {
      if (node.type === "Property" && nameOf(node) === option) {
        add(name, literalText(constantValue(script, node.value)));
      }
      const text = literalText(node);
      if (text?.endsWith(ending) && /^[^:<\n]+$/.test(text) && text !== ending) add(name, text);
    });
  }
  return candidates;
}
