import { basename } from "node:path";
import { decodeText } from "../text_file.ts";
import { UserError } from "../user_error.ts";
import { refuseHidden } from "./access.ts";
import { Origins, type Value } from "./origins.ts";
import { fileOf, isLocal, nameInOtherCase } from "./paths.ts";
import type { Project } from "./project.ts";
import { blaming } from "./script.ts";
import { constantValue, fileText, type LinkedScript, type StaticText, staticText } from "./static_text.ts";
import { type Ast, type Edit, insert, isOwnUrl, nameOf, removeProperty } from "./syntax.ts";
import { findWithCalls, type WithCall } from "./with_calls.ts";

/** The options that hold a component's template and styles. */
export type SheetName = "htmlsheet" | "stylesheet";

/** For each, the option that names its file, and the ending of the default one. */
export const PATH_OPTIONS = {
  htmlsheet: { option: "htmlpath", ending: ".html" },
  stylesheet: { option: "stylepath", ending: ".css" },
};

/** The options through which a component gets its template and its sheet. */
const SHEET_OPTIONS = ["url", "htmlsheet", "stylesheet", "htmlpath", "stylepath"];

/** One `X.with({ … })` that may be a component's, and has a `url`, a template or a sheet. */
export interface ComponentSource extends WithCall {
  options: Ast.ObjectExpression;
  /** Those of the two that are known without running the app, from a file or inline. */
  sheets: Partial<Record<SheetName, StaticText>>;
  /** What `htmlpath` and `stylepath` say. */
  paths: Partial<Record<SheetName, string>>;
  /** Whether `url` has done its job: all files that it leads to are in `sheets`. */
  filesInlined: boolean;
  /** Whether `sheets` are certain, and may take the place of the options. If not, `embedding.ts` supplies the files. */
  isCompiled: boolean;
}

/** What a module declares. */
export interface Declarations {
  components: readonly ComponentSource[];
  /** The calls that are sure to reach a `with` of Antylar's. */
  frameworkCalls: readonly Ast.CallExpression[];
  /** Whether a component may get a `url` that no tool has followed, and then has to read its files in the browser. */
  hasUnknownOptions: boolean;
}

/** The components that a module declares, with their templates and sheets. */
export async function findComponents(project: Project, module: LinkedScript): Promise<Declarations> {
  const all = await findWithCalls(new Origins(project), module);
  const frameworkCalls = all.filter(({ receiver }) => /component|framework/.test(receiver)).map(({ call }) => call);
  const calls = all.filter(({ receiver }) => /component|unknown/.test(receiver));
  const components: ComponentSource[] = [];
  for (const call of calls) {
    const { options, values, isPrivate, isOpen } = call;
    if (!options || !SHEET_OPTIONS.slice(0, 3).some((name) => values.has(name))) continue;
    const isWrittenHere = (value?: Value) =>
      !value || options.properties.some((property) => "value" in property && property.value === value.node);
    const isCompiled = isPrivate && !isOpen && SHEET_OPTIONS.every((name) => isWrittenHere(values.get(name)));
    components.push({ ...call, options, sheets: {}, paths: {}, filesInlined: false, isCompiled });
    await readSheets(project, components.at(-1)!);
  }
  const isFollowed = ({ call }: WithCall) =>
    components.some((component) => component.call === call && component.isCompiled && component.filesInlined);
  const hasUnknownOptions = calls.some((call) => call.isOpen || call.values.has("url") && !isFollowed(call));
  return { components, frameworkCalls, hasUnknownOptions };
}

/** The components whose options a tool changes. Calls that share one object count once. */
export function compiledIn({ components }: Declarations): ComponentSource[] {
  const isFirst = (component: ComponentSource) =>
    components.find(({ options }) => options === component.options) === component;
  return components.filter((component) => component.isCompiled && isFirst(component));
}

/** The edits that give a component's options these expressions, in place of its known sheets and the way to their files. */
export function inlineSheets(component: ComponentSource, expressions: Record<string, string>): Edit[] {
  const { options, sheets, filesInlined } = component;
  const spent = [...Object.keys(sheets), ...filesInlined ? ["url", "htmlpath", "stylepath"] : []];
  return [
    insert(options.start + 1, Object.entries(expressions).map(([name, code]) => `${name}: ${code},`).join("")),
    ...options.properties.filter((property) => spent.includes(nameOf(property)!))
      .map((property) => removeProperty(options, property)),
  ];
}

async function readSheets(project: Project, component: ComponentSource): Promise<void> {
  const { values, sheets } = component;
  const url = values.get("url");
  const files: ComponentSource["sheets"] = {};
  component.filesInlined = url !== undefined && isOwnUrl(constantValue(url.module.script, url.node));
  for (const name of ["htmlsheet", "stylesheet"] as const) {
    const inline = values.get(name);
    if (inline) {
      const text = await staticText(project, inline.module, inline.node);
      if (text) sheets[name] = text;
    } else if (url && component.filesInlined) {
      const option = values.get(PATH_OPTIONS[name].option);
      const path = option ? await pathOption(project, option) : true;
      if (path === undefined) component.filesInlined = false;
      if (typeof path === "string") component.paths[name] = path;
      const { module, node } = option ?? url;
      const place = () => module.script.placeOf(node.start);
      const text = path && await blaming(place, () => readSheetFile(project, url.module.script.url, name, path));
      if (text) files[name] = text;
    }
  }
  if (component.filesInlined) Object.assign(sheets, files);
}

async function pathOption(project: Project, { module, node: given }: Value): Promise<string | boolean | undefined> {
  const node = constantValue(module.script, given);
  if (node.type === "Literal" && typeof node.value === "boolean") return node.value;
  return (await staticText(project, module, node))?.text;
}

/** The file at `path` from a module, or for `true` the one of the module's own name, which may be missing. */
export async function readSheetFile(
  project: Project,
  moduleUrl: string,
  name: SheetName,
  path: string | true,
): Promise<StaticText | undefined> {
  const { option, ending } = PATH_OPTIONS[name];
  if (path === true && moduleUrl.includes("?script=")) return undefined;
  const url = path === true ? moduleUrl.replace(/(\.\w+)?([?#].*)?$/, ending) : new URL(path, moduleUrl).href;
  if (path !== true && project.isOwn(url)) refuseHidden(project.root, fileOf(url));
  const bytes = await project.readIfPresent(url);
  if (bytes) return fileText(url, decodeText(bytes, fileOf(url)));
  if (path === true && name === "stylesheet" && isLocal(url)) {
    const sass = [".scss", ".sass"].map((other) => url.replace(/\.css$/, other)).find((each) => project.exists(each));
    if (sass) return fileText(sass, await project.readText(sass));
  }
  const misspelt = isLocal(url) && nameInOtherCase(fileOf(url));
  if (misspelt) throw new UserError(`Letter case matters here. Rename ${misspelt} to ${basename(fileOf(url))}.`);
  if (path === true) return undefined;
  throw new UserError(`Cannot find "${path}". ${option} is relative to this file; check it, or create the file.`);
}
