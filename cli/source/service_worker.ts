import { Buffer } from "node:buffer";
import { dataUrl } from "./assets.ts";
import { toLiteral } from "./syntax.ts";

const MAP_COMMENT = /^\/\/# sourceMappingURL=(?:data:[^,]*,(.*)|.*)\s*$(?![^])/m;

/**
 * A bundled service worker that finds the build's files in `self.__WB_MANIFEST`, the name and form that Workbox has
 * made usual. The list also changes the worker with each release, which is what makes a browser install it anew.
 */
export function withFileList(code: string, files: readonly { url: string; revision: string }[], map?: string): string {
  // It was written as a module, and may run as a classic script.
  const start = `"use strict";self.__WB_MANIFEST=${toLiteral(files)};\n`;
  return start + code.replace(MAP_COMMENT, (_, inline?: string) => {
    const parsed = JSON.parse(map ?? Buffer.from(inline!, "base64").toString());
    const shifted = JSON.stringify({ ...parsed, mappings: `;${parsed.mappings}` });
    return `//# sourceMappingURL=${dataUrl("worker.map", new TextEncoder().encode(shifted))}`;
  });
}
