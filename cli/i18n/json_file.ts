/** The JSON file of a locale: what an app loads. */
import { FILE_VERSION } from "../../core/features/i18n/messages.ts";
import { type Ast, nameOf, parseModule, walk } from "../source/syntax.ts";
import { lengthOfValidStart } from "../json_text.ts";
import { placeAt, UserError } from "../user_error.ts";

/** One message. Members that the command does not know stay as they are. */
export interface Entry {
  source: string;
  meaning?: string;
  description?: string;
  translation?: string | null;
  /** Whether the app no longer has the source text. */
  obsolete?: boolean;
  [other: string]: unknown;
}

export interface JsonFile {
  version: number;
  locale?: string;
  messages: Entry[];
}

/** Reads and checks the text of a file. */
export function readJson(text: string, file: string): JsonFile {
  const content = parseJson(text, file);
  const root = (parseModule(`(${text})`).body[0] as Ast.ExpressionStatement).expression;
  function refuse(node: Ast.Node, reason: string): never {
    throw new UserError(reason, placeAt(file, text, node.start - 1));
  }
  const version = content?.version;
  if (typeof version === "number" && version > FILE_VERSION) {
    refuse(root, `This file has version ${version}, and this release reads up to ${FILE_VERSION}. Update Antylar.`);
  }
  if (typeof version === "string") refuse(root, `"version" is text here. Write ${FILE_VERSION}, without quotes.`);
  if (version !== FILE_VERSION || !Array.isArray(content.messages) || typeof (content.locale ?? "") !== "string") {
    refuse(
      root,
      'A file of translations is { "version": 1, "locale": "de", "messages": […] }. Mend it, or move it away.',
    );
  }
  // JSON.parse keeps only the last of two equal keys, and the other would be gone once the file is written again.
  walk(root, (node) => {
    const keys = node.type === "ObjectExpression" ? node.properties : [], names = keys.map(nameOf);
    const second = keys.find((_, index) => names.indexOf(names[index]) < index);
    if (second) refuse(second, `"${nameOf(second)}" stands twice here. Keep one.`);
  });
  const list = (root as Ast.ObjectExpression).properties.find((key) => nameOf(key) === "messages") as Ast.Property;
  content.messages.forEach((entry: Entry | null, index: number) => {
    const texts = [entry?.source, entry?.meaning ?? "", entry?.translation ?? ""];
    if (texts.every((value) => typeof value === "string")) return;
    refuse(
      (list.value as Ast.ArrayExpression).elements[index]!,
      'A message needs a "source", and that, its "meaning" and its "translation" must be text in quotes.',
    );
  });
  return content;
}

function parseJson(text: string, file: string): JsonFile {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as SyntaxError).message.replace(/( in JSON at |, (\.\.\.)?")[^]*/, "").replace(/\s+/g, " ");
    const place = placeAt(file, text, lengthOfValidStart(text));
    throw new UserError(`This is not valid JSON: ${reason}. Mend it, or restore a copy.`, place);
  }
}

/** The text of a file. */
export function writeJson({ version, locale, messages, ...others }: JsonFile): string {
  return `${JSON.stringify({ version, locale, ...others, messages }, null, 2)}\n`;
}
