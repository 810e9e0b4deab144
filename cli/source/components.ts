import { basename } from "node:path";
import { decodeText } from "../text_file.ts";
import { UserError } from "../user_error.ts";
import { refuseHidden } from "./access.ts";
import { fileOf, isLocal, nameInOtherCase } from "./paths.ts";
import type { Project } from "./project.ts";
import { blaming } from "./script.ts";
import { constantValue, fileText, type LinkedScript, type StaticText, staticText } from "./static_text.ts";
import { type Ast, type Edit, insert, isOwnUrl, nameOf, propertyOf, removeProperty, walk } from "./syntax.ts";

/** The options that hold a component's template and styles. */
export type SheetName = "htmlsheet" | "stylesheet";

const SHEET_FILES = {
  htmlsheet: { option: "htmlpath", ending: ".html" },
  stylesheet: { option: "stylepath", ending: ".css" },
};

/** One `X.with({ … })` that has a `url`, a template or a sheet. */
export interface ComponentSource {
  /** The name of the class that extends it, if one does. */
  className?: string;
  call: Ast.CallExpression;
  options: Ast.ObjectExpression;
  /** Those of the two that are known without running the app, from a file or inline. */
  sheets: Partial<Record<SheetName, StaticText>>;
  /** Whether `url` has done its job: all files that it leads to are in `sheets`. */
  filesInlined: boolean;
}

/** The components that a module declares, with their templates and sheets. */
export async function findComponents(project: Project, module: LinkedScript): Promise<ComponentSource[]> {
  const found: ComponentSource[] = [];
  walk(module.script.ast, (call, parent) => {
    if (call.type !== "CallExpression" || nameOf(call.callee) !== "with" || call.arguments.length !== 1) return;
    const options = constantValue(module.script, call.arguments[0]);
    if (options.type !== "ObjectExpression") return;
    if (!["url", "htmlsheet", "stylesheet"].some((name) => propertyOf(options, name))) return;
    const isClass = parent?.type === "ClassDeclaration" || parent?.type === "ClassExpression";
    found.push({ className: isClass ? parent.id?.name : undefined, call, options, sheets: {}, filesInlined: false });
  });
  for (const component of found) await readSheets(project, module, component);
  return found;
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

async function readSheets(project: Project, module: LinkedScript, component: ComponentSource): Promise<void> {
  const { script } = module;
  const { options, sheets } = component;
  const url = propertyOf(options, "url");
  const files: ComponentSource["sheets"] = {};
  component.filesInlined = url !== undefined && isOwnUrl(constantValue(script, url.value));
  for (const name of ["htmlsheet", "stylesheet"] as const) {
    const inline = propertyOf(options, name);
    if (inline) {
      const text = await staticText(project, module, inline.value);
      if (text) sheets[name] = text;
    } else if (component.filesInlined) {
      const option = propertyOf(options, SHEET_FILES[name].option);
      const path = option ? await pathOption(project, module, option.value) : true;
      if (path === undefined) component.filesInlined = false;
      const place = () => script.placeOf((option ?? url!).value.start);
      const text = path && await blaming(place, () => readSheetFile(project, script.url, name, path));
      if (text) files[name] = text;
    }
  }
  if (component.filesInlined) Object.assign(sheets, files);
}

async function pathOption(
  project: Project,
  module: LinkedScript,
  expression: Ast.AnyNode,
): Promise<string | boolean | undefined> {
  const node = constantValue(module.script, expression);
  if (node.type === "Literal" && typeof node.value === "boolean") return node.value;
  return (await staticText(project, module, node))?.text;
}

async function readSheetFile(
  project: Project,
  moduleUrl: string,
  name: SheetName,
  path: string | true,
): Promise<StaticText | undefined> {
  const { option, ending } = SHEET_FILES[name];
  if (path === true && moduleUrl.includes("?script=")) return undefined;
  const url = path === true ? moduleUrl.replace(/(\.\w+)?([?#].*)?$/, ending) : new URL(path, moduleUrl).href;
  if (path !== true && project.isOwn(url)) refuseHidden(project.root, fileOf(url));
  const bytes = await project.readIfPresent(url);
  if (bytes) return fileText(url, decodeText(bytes, fileOf(url)));
  const misspelt = isLocal(url) && nameInOtherCase(fileOf(url));
  if (misspelt) throw new UserError(`Letter case matters here. Rename ${misspelt} to ${basename(fileOf(url))}.`);
  if (path === true) return undefined;
  throw new UserError(`Cannot find "${path}". ${option} is relative to this file; check it, or create the file.`);
}
