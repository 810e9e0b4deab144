/** Compares a translation with the message that the app has. */
import { type MessagePart, parseTranslation, placeholdersOf } from "../../core/features/i18n/syntax.ts";
import { placeAt, UserError } from "../user_error.ts";
import type { FoundMessage } from "./found.ts";
import type { Entry } from "./json_file.ts";

/** Elements that only style or break the text, which another language may well do without. */
const DECORATION = /^<(b|i|u|s|em|strong|small|mark|span|sub|sup|q|br|wbr)\d*\/?>$/;

/** A mistake makes the app refuse the translation. With a warning it shows, but lacks something. `text` is the file's. */
export function checkTranslation(
  { source, translation }: Entry,
  message: FoundMessage | undefined,
  file: string,
  text: string,
): { mistake?: UserError; warning?: UserError } {
  if (!translation || !message) return {};
  const complain = (problem: string): UserError => {
    const start = text.indexOf(`"source": ${JSON.stringify(source)}`);
    const place = placeAt(file, text, text.indexOf(`"translation": ${JSON.stringify(translation)}`, start));
    return new UserError(`The translation of "${source}" ${problem} Mend it here or in the XLIFF file.`, place);
  };
  try {
    const lost = new Set(message.uses.flatMap(({ parts, elements }) => {
      const kept = shownBy(parseTranslation(translation, parts, elements));
      return [...shownBy(parts).difference(kept)].filter((name) => !DECORATION.test(name));
    }));
    return lost.size ? { warning: complain(`leaves out ${[...lost].join(" and ")}, which will not show.`) } : {};
  } catch (error) {
    return { mistake: complain(`cannot be used. ${(error as Error).message}`) };
  }
}

/** The values and elements that a message can show, as a translator writes them. A choice shows only its cases. */
function shownBy(parts: MessagePart[]): Set<string> {
  return new Set(
    placeholdersOf(parts).flatMap((part) => {
      if (part.type === "element") return part.parts.length ? `<${part.name}>` : `<${part.name}/>`;
      return "cases" in part ? [] : `{${part.name}}`;
    }),
  );
}
