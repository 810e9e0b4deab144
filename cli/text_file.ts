import { type Place, placeAt, UserError } from "./user_error.ts";

/**
 * Reads one of the user's text files: UTF-8 or UTF-16, with or without a byte-order mark, and any kind of line end.
 * The result has no mark, and its lines end in `\n`. Whatever goes wrong is a `UserError` that names the file.
 */
export async function readTextFile(path: string): Promise<string> {
  return decodeText(await readBytes(path), path);
}

/** Reads one of the user's files as it is. */
export async function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await Deno.readFile(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) throw new UserError("There is no such file.", { file: path });
    throw new UserError(`The file cannot be read: ${(error as Error).message}`, { file: path });
  }
}

/** What `readTextFile` does with the bytes. `file` names them in a message. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = detectEncoding(bytes);
  if (encoding === "UTF-32") throw wrongEncoding("The file is encoded as UTF-32.", { file });
  try {
    return withPlainLineEnds(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    const damaged = withPlainLineEnds(new TextDecoder(encoding).decode(bytes));
    const cause = encoding === "UTF-8" ? "is probably in a legacy encoding, such as Windows-1252" : "may be cut short";
    const place = placeAt(file, damaged, damaged.indexOf("\uFFFD"));
    throw wrongEncoding(`The file is not valid ${encoding}: it ${cause}.`, place);
  }
}

function detectEncoding(bytes: Uint8Array): "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32" {
  const [first, second, third, fourth] = bytes;
  if (first === 0 && second === 0 || third === 0 && fourth === 0) return "UTF-32";
  if (first === 0xFF && second === 0xFE) return "UTF-16LE";
  if (first === 0xFE && second === 0xFF) return "UTF-16BE";
  // Without a mark, UTF-16 shows in the zero half of the first character, which in source text is ASCII.
  if (second === 0) return "UTF-16LE";
  return first === 0 && bytes.length > 1 ? "UTF-16BE" : "UTF-8";
}

function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

function wrongEncoding(cause: string, place: Place): UserError {
  return new UserError(`${cause} Save it as UTF-8.`, place);
}
