import { Component } from "../../core/component/component.ts";
import { tagOf } from "../../core/component/tags.ts";
import { UserError } from "../user_error.ts";
import { capitalized, type Names } from "./names.ts";
import { testFile } from "./parts.ts";
import { COUNTER, INCREMENT, joined, paragraph, type Style, type View } from "./views.ts";
import type { Files, Generated } from "./write.ts";

/** How a component is laid out. */
export interface ComponentOptions {
  style: Style;
  selector?: string;
  /** Whether the template lies in the code. */
  htmlsheet?: boolean;
  /** Whether the styles lie in the code. */
  stylesheet?: boolean;
}

/** What a component holds. `bindings` and `methods` are code. */
export interface Content {
  view: View;
  css: string;
  bindings: string;
  methods: string[];
}

/** Tags with a hyphen that Antylar, SVG and MathML have a use for. */
const TAKEN_TAGS = /^((router|module)-outlet|annotation-xml|color-profile|missing-glyph|font-face(-\w+)?)$/;

/** The tag that `--selector` asks for, with or without a value. */
export function selectorOf({ words }: Names, given: string | undefined): string {
  const tag = given ?? (words.length > 1 ? words : ["app", ...words]).join("-");
  if (TAKEN_TAGS.test(tag)) throw new UserError(`The tag <${tag}> has a meaning already. Give --selector another.`);
  if (/^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(tag)) return tag;
  throw new UserError(
    `${
      JSON.stringify(tag)
    } cannot be a tag. Give --selector small letters and digits with a hyphen, such as pyro-detail.`,
  );
}

/** A component's code, and its template and sheet where they are files. */
export function componentSources({ className, file }: Names, content: Content, options: ComponentOptions): Files {
  const { view: { template, render }, css } = content;
  const sheets: Files = {};
  const settings = options.selector ? [`selector: "${options.selector}"`] : [];
  settings.push(`bindings: { ${content.bindings} }`);
  if (template && options.htmlsheet) settings.push(`htmlsheet: ${inline(template)}`);
  else if (template) sheets[`${file}.html`] = template;
  if (options.stylesheet) settings.push(`stylesheet: ${inline(css)}`);
  else sheets[`${file}.css`] = css;
  if (Object.keys(sheets).length > 0) settings.unshift("url: import.meta.url", ...template ? [] : ["htmlpath: false"]);

  const imports = { htmlista: "", selectista: ", type Supernode", pythonista: ", html" }[options.style];
  const parameter = options.style === "selectista" ? "node: Supernode" : "";
  const methods = [...render ? [`override render(${parameter}): void {\n${render}\n}`] : [], ...content.methods];
  const code = `import { Component${imports} } from "antylar";

export class ${className} extends Component.with({
${settings.join(",\n")},
}) {${methods.join("\n\n")}}
`;
  return { [`${file}.ts`]: code, ...sheets };
}

function inline(text: string): string {
  return `\`\n${text.replace(/^(?=.)/gm, "    ")}  \``;
}

/** The test of a component that has the sample counter. */
export function counterTest(className: string): string {
  return `Deno.test("${className} counts clicks", async () => {
  using view = await render(${className});
  await click("button");
  assert.equal(view.text("button"), "Count: 1");
});`;
}

/** `antylar component`. */
export function componentFiles(names: Names, options: ComponentOptions): Generated {
  const { className, file, folder, words } = names;
  const files = componentSources(names, {
    view: joined(paragraph(options.style, capitalized(words.join(" "))), COUNTER[options.style]),
    css: ":host {\n  display: block;\n}\n",
    bindings: "count: 0",
    methods: [INCREMENT],
  }, options);
  files[`${file}_test.ts`] = testFile(className, file, ["click", "render"], counterTest(className));
  const tag = options.selector ??
    tagOf(Object.defineProperty(class extends Component {}, "name", { value: className }));
  return {
    files: Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])),
    hint: `To show it, add "uses: [${className}]" to its parent or module, and write <${tag}></${tag}>.\n` +
      `As a page, give it a route instead: { path: "…", component: ${className} }.`,
  };
}
