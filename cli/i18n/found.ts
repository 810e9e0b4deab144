import { type Elements, keyOf, type MessagePart, parseMessage } from "../../core/features/i18n/syntax.ts";
import { type Place, UserError } from "../user_error.ts";

/** One use of a message in the app. */
export interface Use {
  source: string;
  meaning: string;
  description: string;
  place: Place;
  elements?: Elements;
}

/** A message, with all its uses. */
export interface FoundMessage {
  source: string;
  meaning: string;
  description: string;
  uses: (Use & { parts: MessagePart[] })[];
}

/** What the search of an app has found so far. */
export class Findings {
  /** By key, in the order of their first use. */
  readonly messages: Map<string, FoundMessage> = new Map();
  readonly warnings: UserError[] = [];

  add(use: Use): void {
    const { source, meaning, elements, place } = use;
    if (!source.trim()) return;
    const message = this.messages.get(keyOf(use)) ?? { source, meaning, description: "", uses: [] };
    this.messages.set(keyOf(use), message);
    try {
      message.uses.push({ ...use, parts: parseMessage(source, elements) });
    } catch (error) {
      throw new UserError(`This message is not well formed. ${(error as Error).message}`, place);
    }
    message.description = [...new Set(message.uses.map(({ description }) => description))].filter(Boolean).join(" / ");
  }

  /** Notes a call of `t` whose message is known only when the app runs. */
  addUnknown(place: Place): void {
    this.warnings.push(new UserError("This message is not extracted. Write its text and its note as literals.", place));
  }
}
