import { type CompiledSheet, compileSheet, type SheetOptions } from "../../core/styles/compile.ts";
import { type Place, UserError } from "../user_error.ts";
import { isPublic, MissingAsset, type Publish } from "./assets.ts";
import { preprocess } from "./css/preprocess.ts";
import { isSass } from "./css/sass.ts";
import { SheetFiles } from "./css/sheet_files.ts";
import { hashOf } from "./disk_cache.ts";
import { isStylesheetLink, needsFile, parseTags, relocateFiles } from "./markup.ts";
import { resolveAsset } from "./package_files.ts";
import type { Project } from "./project.ts";
import { blaming } from "./script.ts";
import { placeInText, type StaticText } from "./static_text.ts";
import { applyEdits } from "./syntax.ts";

/** What `serve` and `bundle` each supply for turning a module's sheets and files into code. */
export interface Output {
  project: Project;
  publish: Publish;
  warn(warning: UserError): void;
}

/** The text of a template, with the files that it loads at their published addresses. */
export async function publishTemplate(template: StaticText, { project, publish, warn }: Output): Promise<string> {
  if (!/\b(src|srcset|poster|data|href)\s*=/i.test(template.text)) return template.text;
  const edits = await relocateFiles(parseTags(template.text), (reference, offset, tag) => {
    return blaming(() => template.placeAt(offset), async () => {
      try {
        const asset = await resolveAsset(project, reference, template.url);
        if (asset && isStylesheetLink(tag) && !await standsAlone(project, asset.url)) {
          const message = "A sheet that a template links is published as it is, without what it imports or names. " +
            "Link it in index.html, or import it from a module.";
          if (!asset.url.endsWith(".css")) throw new UserError(message);
          warn(new UserError(message, template.placeAt(offset)));
        }
        return asset && await publish({ ...asset, needsFile: needsFile(tag) });
      } catch (error) {
        // The site's server may have it.
        if (!(error instanceof MissingAsset)) throw error;
        warn(new UserError(error.message, template.placeAt(offset)));
      }
    });
  });
  return applyEdits(template.text, edits);
}

/** Whether a sheet needs neither a compiler nor another file. One in `public/` has its files around it. */
async function standsAlone(project: Project, url: string): Promise<boolean> {
  if (!url.endsWith(".css")) return false;
  return isPublic(project, url) || !/@(import|apply)\b|url\((?!["']?([a-z]+:|[#/]))/i.test(await project.readText(url));
}

/** Compiles a template to an expression. `published` is its text with the addresses changed, if they are. */
export async function templateCode(template: StaticText, runtime: string, published = template.text): Promise<string> {
  const { emitTemplate } = await import("./emit_template.ts");
  // The text as written comes first, since the place of a mistake must be the one in the user's file.
  const code = locatingMistakes(template, () => emitTemplate(template.text, runtime));
  return published === template.text ? code : emitTemplate(published, runtime);
}

/** Scopes a component's sheet, with the files that it names at their published addresses. `owner` names the component. */
export async function publishSheet(
  source: StaticText,
  output: Output,
  owner: string,
): Promise<CompiledSheet> {
  const scope = `_${hashOf(owner, 7)}`;
  const files = new SheetFiles(output), sheet = await preprocess(source, files);
  // Mistakes have a place only in the text as it was written.
  if (sheet !== source && !isSass(source.url)) locatingMistakes(source, () => compileSheet(source.text));
  const addresses = new Map<string, string>();
  const rewriteUrl = (reference: string): string => {
    if (!addresses.has(reference)) addresses.set(reference, reference);
    return addresses.get(reference)!;
  };
  const compile = (warn?: SheetOptions["warn"]) =>
    locatingMistakes(sheet, () => compileSheet(sheet.text, { rewriteUrl, scope, warn }));
  // The compiler cannot wait for a file, so a first run only collects the references.
  const compiled = compile(({ reason, line, column }) => {
    // What Tailwind adds is not the user's to mend.
    if (sheet === source || isSass(source.url)) output.warn(new UserError(reason, placeInText(sheet, line, column)));
  });
  for (const reference of addresses.keys()) {
    await blaming(() => sheet.placeAt(Math.max(0, sheet.text.indexOf(reference))), async () => {
      addresses.set(reference, await files.address(reference, sheet.url));
    });
  }
  return addresses.size > 0 ? compile() : compiled;
}

function locatingMistakes<T>(source: StaticText, compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    const { line, column, reason, message } = error as Error & Place & { reason?: string };
    throw new UserError(reason ?? message, placeInText(source, line ?? 1, column ?? 1));
  }
}
