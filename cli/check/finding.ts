import { type Place, UserError } from "../user_error.ts";

/** Something that is valid, and probably not meant. It fails only a check with `--strict`. */
export class Warning extends UserError {
  /** `reason` is a sentence that starts in lower case. */
  constructor(readonly reason: string, place: Place) {
    super(`Warning: ${reason}`, place);
  }
}
