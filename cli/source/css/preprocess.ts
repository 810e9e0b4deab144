import { extname } from "node:path";
import { UserError } from "../../user_error.ts";
import type { StaticText } from "../static_text.ts";
import { compileSass, isSass } from "./sass.ts";
import type { SheetFiles } from "./sheet_files.ts";
import { compileTailwind, findTailwindUse } from "./tailwind.ts";

/** A sheet as plain CSS, by way of Sass and Tailwind. One that needs neither comes back as the same object. */
export async function preprocess(sheet: StaticText, files: SheetFiles): Promise<StaticText> {
  if (/\.(less|styl)$/i.test(sheet.url)) {
    const message = `Nothing here compiles ${
      extname(sheet.url)
    } files. Write Sass, or compile it to CSS and name that.`;
    throw new UserError(message, sheet.placeAt(0));
  }
  const css = isSass(sheet.url) ? await compileSass(sheet, files) : sheet;
  const use = await findTailwindUse(files.output.project, css);
  return use ? await compileTailwind(css, use, files) : css;
}
