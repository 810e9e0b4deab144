/** Hover and go to definition, in templates. */
import type { OpenFile } from "../open_template.ts";
import type { lsp } from "../protocol.ts";
import { type FileRange, rangeIn } from "../text/positions.ts";
import { rangeOfDeclaration, templateNameAt } from "./references.ts";

/** The type and the JSDoc of the name at a position. */
export async function hoverAt(file: OpenFile, position: lsp.Position): Promise<lsp.Hover | undefined> {
  const { name } = await templateNameAt(file, position) ?? {};
  const { signature, documentation } = name?.meaning() ?? {};
  const value = [signature && `\`\`\`ts\n${signature}\n\`\`\``, documentation].filter(Boolean).join("\n\n");
  if (!name || !value) return undefined;
  return {
    contents: { kind: "markdown", value },
    range: rangeIn(name.source, name.at, name.at + name.text.length).range,
  };
}

/** Where the name at a position is declared. */
export async function definitionsAt(file: OpenFile, position: lsp.Position): Promise<FileRange[]> {
  const found = await templateNameAt(file, position);
  if (!found) return [];
  const { name, analysis } = found, { source, at, text, declaredAt } = name;
  const { declarations, definitions = declarations } = name.meaning();
  if (declaredAt !== undefined && (declaredAt !== at || !definitions.length)) {
    return [rangeIn(source, declaredAt, declaredAt + text.length)];
  }
  return definitions.flatMap((definition) => rangeOfDeclaration(definition, analysis) ?? []);
}
