/**
 * Type-checks templates. Each becomes a method of its class, in a copy of the class's file that exists only in memory,
 * so that it sees all that the class does, exported or not.
 */
import type { AppModule } from "../source/app.ts";
import type { ComponentSource } from "../source/components.ts";
import { fileOf } from "../source/paths.ts";
import type { Project } from "../source/project.ts";
import { type Place, placeAt, UserError } from "../user_error.ts";
import { AngularClasses } from "./rules/angular_classes.ts";
import { type AppClass, Classes } from "./app/classes.ts";
import { js, mapped, print, type Snippet, type Span } from "./generate/snippet.ts";
import { templateBody } from "./generate/elements.ts";
import { Ancestry } from "./app/ancestry.ts";
import { MARK } from "./program/helpers.ts";
import { ClassLinks, type Insertion } from "./generate/class_links.ts";
import { misspeltKeys } from "./rules/misspelt_keys.ts";
import { explain } from "./generate/messages.ts";
import { visitAll } from "./program/ast.ts";
import { missingRefs } from "./rules/refs.ts";
import { brokenLinks } from "./rules/links.ts";
import { TemplateCheck } from "./generate/scope.ts";
import { staleFields } from "./rules/stale_fields.ts";
import { AppFacts } from "./app/app_facts.ts";
import { TemplateContext } from "./app/template_context.ts";
import type { ParsedTemplate } from "./syntax/parse.ts";
import { ts } from "./program/typescript.ts";
import { unsentRequests } from "./rules/unsent_requests.ts";
import { Views } from "./app/views.ts";
import { Workspace } from "./program/workspace.ts";

/** One template's method, as it lies in a round's program. */
interface Written {
  check: TemplateCheck;
  file: ts.SourceFile;
  spans: Span[];
}

/** Checks each template against each class that shows it. `notes` warn, and name what was not checked. */
export async function checkTemplates(
  project: Project,
  modules: AppModule[],
  templates: ReadonlyMap<ComponentSource, ParsedTemplate>,
): Promise<{ problems: UserError[]; notes: UserError[] }> {
  const workspace = await Workspace.open(project, modules);
  const classes = new Classes(workspace.program(), workspace), links = new ClassLinks();
  const notes = new Map<ts.Node, UserError>(), met = new Set<ParsedTemplate | undefined>();
  const placeIn = ({ fileName, text }: ts.SourceFile, at: number): Place =>
    placeAt(fileOf(workspace.own.get(fileName)!.script.url), text, at);
  const placeOf = (node: ts.Node): Place => placeIn(node.getSourceFile(), node.getStart());
  const templateOf = (declared: AppClass): ParsedTemplate | undefined => {
    for (const call of declared.isComponent ? classes.callsOf(declared) : []) {
      const source = classes.sourceOf(call), template = source && templates.get(source);
      if (template) return met.add(template), template;
      if (!classes.option(call, "htmlsheet") && (source?.filesInlined || !classes.option(call, "url"))) continue;
      const message = "Note: this template is known only at run time, so it is not checked.";
      if (workspace.own.has(call.getSourceFile().fileName)) notes.set(call, new UserError(message, placeOf(call)));
      return undefined;
    }
  };
  const ancestry = new Ancestry(classes, (declared) => templateOf(declared)?.tree ?? []);
  const app = new AppFacts(classes, [...templates.values()].map(({ source }) => source.text));
  const views = new Views(classes, ancestry, templateOf);
  const checks = classes.all.flatMap((declared) => {
    const template = templateOf(declared);
    if (!template?.tree || !classes.isOwn(declared) || ancestry.isOnlyBase(declared)) return [];
    return [new TemplateCheck(template, new TemplateContext(declared, classes, ancestry, app, views), links)];
  });
  const untyped = [...templates.values()].filter((template) => !met.has(template)).map(({ source }) =>
    new UserError("Note: this template's class has no known type, so only its syntax is checked.", source.placeAt(0))
  );
  const angular = new AngularClasses(classes);
  const found = classes.files.flatMap((file) => {
    if (!workspace.own.has(file.fileName)) return [];
    return [
      ...misspeltKeys(file, classes.checker, app),
      ...missingRefs(file, classes, views),
      ...brokenLinks(file, app.routes),
      ...unsentRequests(file, classes.checker),
      ...angular.in(file),
    ]
      .map(([at, message]) => new UserError(message, placeIn(file, at)));
  });

  // A round can only add to the shapes that are known, so this ends.
  for (;;) {
    const { program, written } = writeRound(workspace, checks, links), checker = program.getTypeChecker();
    let hasLearnt = false;
    for (const method of written) {
      for (const [{ probe }, node] of expressionsOf(method, "probe")) {
        hasLearnt = probe!(checker.getTypeAtLocation(node), node, checker) || hasLearnt;
      }
    }
    if (hasLearnt) continue;
    return {
      problems: [...found, ...written.flatMap((method) => problemsOf(method, program))],
      notes: [...notes.values(), ...untyped, ...checks.flatMap((check) => staleFields(check, placeOf))],
    };
  }
}

function writeRound(
  workspace: Workspace,
  checks: TemplateCheck[],
  links: ClassLinks,
): { program: ts.Program; written: Written[] } {
  const methods = checks.flatMap((check): Insertion[] => {
    const { node } = check.context.self, file = node.getSourceFile();
    check.mistakes.clear();
    // With one name for all, classes that were alike stay alike.
    const method = js`;${MARK}() {\n${mapped({ owner: check }, templateBody(check))}}`;
    if (ts.isClassLike(node)) return [{ file, at: node.end - 1, code: method }];
    return [{ file, at: node.getStart(), code: "(class extends " }, { file, at: node.end, code: js` {${method}})` }];
  });
  const printed = [...Map.groupBy([...methods, ...links.insertions], ({ file }) => file)]
    .map(([file, insertions]) => ({ name: file.fileName, ...print(withInsertions(file.text, insertions)) }));
  const program = workspace.program(new Map(printed.map(({ name, text }) => [name, text])));
  const written = printed.flatMap(({ name, spans }) =>
    spans.filter(({ owner }) => owner).map((whole) => ({
      check: whole.owner as TemplateCheck,
      file: program.getSourceFile(name)!,
      spans: spans.filter(({ start, end }) => start >= whole.start && end <= whole.end),
    }))
  );
  return { program, written };
}

function withInsertions(text: string, insertions: Insertion[]): Snippet {
  const sorted = insertions.toSorted((a, b) => a.at - b.at);
  return [
    text.slice(0, sorted[0].at),
    sorted.map(({ at, code }, index) => [code, text.slice(at, sorted[index + 1]?.at)]),
  ];
}

/** The spans that have a kind of note, each with the expression that fills it. */
function expressionsOf({ file, spans }: Written, kind: "probe" | "inspect"): [Span, ts.Node][] {
  const { start, end } = spans.at(-1)!, nodes = new Map<string, ts.Node>();
  visitAll(file, (node) => {
    if (node.end < start || node.pos > end) return false;
    if (ts.isExpression(node)) nodes.set(`${node.getStart()} ${node.end}`, node);
  });
  return spans.filter((span) => span[kind]).map((span) => [span, nodes.get(`${span.start} ${span.end}`)!]);
}

function problemsOf(method: Written, program: ts.Program): UserError[] {
  const { check, file, spans } = method, checker = program.getTypeChecker();
  const found = [...check.mistakes].map(([at, message]) => ({ at, message }));
  for (const diagnostic of [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]) {
    const from = diagnostic.start ?? 0, to = from + (diagnostic.length ?? 0);
    const problem = explain(diagnostic, spans.filter(({ start, end }) => start <= from && to <= end));
    if (problem) found.push(problem);
  }
  for (const [{ at, inspect }, node] of expressionsOf(method, "inspect")) {
    const message = inspect!(checker.getTypeAtLocation(node), checker, node);
    if (message) found.push({ at: at!, message });
  }
  return found.map(({ at, message }) => new UserError(message, check.template.source.placeAt(at)));
}
