/**
 * The text of a response, as XMLHttpRequest finds it: by the byte-order mark, else by the content type's character
 * set, else by an XML declaration, else as UTF-8.
 */
export function decodeText(bytes: Uint8Array, contentType: string, isXml: boolean): string {
  // Each byte is one character here, whatever the real encoding.
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  const encodings = [
    /^\xEF\xBB\xBF/.test(start) && "utf-8",
    // UTF-16 also shows in how an XML declaration begins.
    /^(\xFF\xFE|<\0\?\0)/.test(start) && "utf-16le",
    /^(\xFE\xFF|\0<\0\?)/.test(start) && "utf-16be",
    /;\s*charset="?([^";]+)/i.exec(contentType)?.[1],
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    (isXml || /[/+]xml\b/i.test(contentType)) && /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-16)([^"']+)/i.exec(start)?.[1],
  ];
  for (const encoding of encodings) {
    try {
      if (encoding) return new TextDecoder(encoding).decode(bytes);
    } catch {
      // There is no such encoding.
    }
  }
  return new TextDecoder().decode(bytes);
}
