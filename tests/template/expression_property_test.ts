import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { binding } from "../../mod.ts";
import { templateTest } from "../support/templates.ts";

const OPERATORS = "+ - * / % < > <= >= == != === !== & ^ << >> >>> && ||".split(" ");
const scope = () => ({
  n: 3,
  s: "7",
  no: null,
  list: [1, [2], "x"],
  o: { a: { b: 0 }, k: "a", f: (x) => [x] },
  id: (x) => x,
});

// Mostly without parentheses, so that precedence and associativity are what is compared.
const { expression } = fc.letrec((tie) => {
  const inner = tie("expression"), of = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));
  return {
    expression: fc.oneof(
      { depthSize: "medium", maxDepth: 5 },
      fc.constantFrom(
        ..."n s no list o 0 1.5 .5e1 0x1f 1_0 '' 'a\\n\\u0041' true null undefined NaN Math.PI list.length o.a.b o[o.k]"
          .split(" "),
      ),
      {
        weight: 5,
        arbitrary: of(
          (left, operator, right) => `${left} ${operator} ${right}`,
          inner,
          fc.constantFrom(...OPERATORS),
          inner,
        ),
      },
      of((operator, operand) => `${operator} ${operand}`, fc.constantFrom("-", "+", "!", "~", "typeof", "void"), inner),
      of((test, then, otherwise) => `${test} ? ${then} : ${otherwise}`, inner, inner, inner),
      of((left, right) => `((${left}) ?? (${right}))`, inner, inner),
      of((left, right) => `((${left}) ** 2 ** (${right}))`, inner, inner),
      of(
        (value, chain) => `(${value})${chain}`,
        inner,
        fc.constantFrom(".a", "?.a.b", "?.[0]", "?.f?.(n)", "?.a.f()", ".length"),
      ),
      of((one, other) => `[${one}, ...[${other}]]`, inner, inner),
      of((one, other) => `({ a: ${one}, n, ...o.a, ['k' + 1]: ${other} })`, inner, inner),
      of((one, other) => `\`<\${${one}}\\\`\${\`\${${other}}\`}\``, inner, inner),
      of((body) => `list.map((n, i) => [i, ${body}])`, inner),
      of((value) => `id(${value})`, inner),
    ),
  };
});

function outcome(evaluate) {
  try {
    return { value: evaluate() };
  } catch (error) {
    return { thrown: error.name };
  }
}

templateTest("expressions agree with JavaScript", async ({ define, show }) => {
  const property = fc.asyncProperty(expression, fc.boolean(), async (source, asBindings) => {
    const values = scope();
    const expected = outcome(() => new Function(...Object.keys(values), `return ${source}`)(...Object.values(values)));
    let evaluate;
    class Probe extends define(`<p *probe="() => (${source.replaceAll("&", "&amp;")})"></p>`, {
      directives: { probe: (_, given) => void (evaluate = given) },
    }) {
      constructor() {
        super();
        Object.assign(
          this,
          values,
          asBindings && { n: binding(3), s: binding("7"), no: binding(null), o: binding(values.o) },
        );
      }
    }
    const { self } = await show(Probe);
    assert.deepEqual(outcome(evaluate), expected);
    self.destroy();
  });
  await fc.assert(property, { seed: 3, numRuns: 400 });
});
