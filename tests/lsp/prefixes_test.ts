import assert from "node:assert/strict";
import { join } from "node:path";
import { CheckSession } from "../../cli/check/session.ts";
import { textNodesByOffset } from "../../cli/check/syntax/markup.ts";
import { complete } from "../../cli/lsp/completion/complete.ts";
import { semanticTokens } from "../../cli/lsp/semantic_tokens.ts";
import { recoverTemplate } from "../../cli/lsp/text/recovery.ts";
import { stopEsbuild } from "../../cli/source/esbuild.ts";
import { isFile } from "../../cli/source/paths.ts";
import { fileText } from "../../cli/source/static_text.ts";
import { CHECKOUT } from "../support/cli.ts";

for (const { name } of Deno.readDirSync(join(CHECKOUT, "examples"))) {
  const folder = join(CHECKOUT, "examples", name);
  if (!isFile(join(folder, "index.html")) || !isFile(join(folder, "main.ts"))) continue;

  Deno.test(`every prefix of each template of ${name} is read, and offers the name that comes next`, async () => {
    const analysis = await new CheckSession(folder).analysis().finally(stopEsbuild), wrong = [];
    assert.ok(analysis.shown.length > 0);
    for (const declared of analysis.shown) {
      const { text, url } = analysis.templateOf(declared).source;
      const inText = textNodesByOffset(text);
      for (let offset = 0; offset <= text.length; offset++) {
        const source = fileText(url, text.slice(0, offset)), where = `${declared.name}: ${source.text.slice(-50)}`;
        const found = await complete({ source, declared, offset, analysis });
        semanticTokens([source], "");
        if (!recoverTemplate(source).tree) wrong.push(`No tree for ${where}`);
        // After the brace of a field, and after a dot in one.
        const field = /(?<!\{)\{([\w.]+\.)?$/.exec(source.text);
        const next = field && inText[field.index] &&
          /^[a-z]\w*(?=[.}])/i.exec(text.slice(offset))?.[0];
        const isOffered = found?.offers.some(({ label }) => label === next);
        if (next && !isOffered) wrong.push(`No ${next} after ${where}`);
      }
    }
    assert.deepEqual(wrong, []);
  });
}
