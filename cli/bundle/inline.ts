import { createHash } from "node:crypto";

/**
 * Minified code as it can stand between script tags. After `<!--` and `<script`, the HTML parser passes over the next end
 * tag. Escaping those would change regular expressions and raw strings, so a closing `-->` ends that state instead.
 */
export function inlineScriptText(code: string): string {
  const text = code.trim().replace(/<(?=\/script)/gi, "<\\");
  return text.includes("<!--") ? `${text}\n/*-->*/` : text;
}

/** A content policy that also allows these scripts and styles, by their hashes. */
export function allowInline(policy: string, inline: Record<"script" | "style", readonly string[]>): string {
  const directives = policy.split(";").map((directive) => directive.trim().split(/\s+/)).filter(([name]) => name);
  for (const [kind, texts] of Object.entries(inline)) {
    const governing = [`${kind}-src-elem`, `${kind}-src`, "default-src"]
      .map((wanted) => directives.find(([name]) => name.toLowerCase() === wanted)).find(Boolean);
    // A hash would switch 'unsafe-inline' off.
    if (!governing || governing.includes("'unsafe-inline'")) continue;
    governing.push(...texts.map((text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`));
  }
  return directives.map((directive) => directive.join(" ")).join("; ");
}
