// First, since DOMPurify looks for a window when it is imported.
import "../support/dom.ts";
import assert from "node:assert/strict";

const { default: DOMPurify } = await import("npm:dompurify@3.5.1");

Deno.test("DOMPurify removes what it would in a browser, and keeps the rest", () => {
  const cases = {
    '<p>a<b onclick="x()">b</b><script>1</script><img src=x onerror=y()></p><i>end</i>':
      '<p>a<b>b</b><img src="x"></p><i>end</i>',
    "<script>1</script><script>2</script><em>k</em><!-- c -->": "<em>k</em>",
    '<odd-tag><a href="javascript:z">l</a><u>m</u></odd-tag>': "<a>l</a><u>m</u>",
  };
  for (const [dirty, clean] of Object.entries(cases)) assert.equal(DOMPurify.sanitize(dirty), clean);
});
