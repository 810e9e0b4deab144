/** The findings that need types: those in templates, and those of the rules for code. */
import { UserError } from "../user_error.ts";
import type { Analysis } from "./analysis.ts";
import type { AppClass } from "./app/classes.ts";
import { TemplateProblem, Warning } from "./finding.ts";
import { endOf } from "./generate/labels.ts";
import { explain, type Explanation } from "./generate/messages.ts";
import { expressionsOf, Round, type TemplateMethod } from "./generate/rounds.ts";
import { AngularClasses } from "./rules/angular_classes.ts";
import { linkFindings } from "./rules/links.ts";
import { misspeltKeys } from "./rules/misspelt_keys.ts";
import { keptPasswords, routeInputs } from "./rules/pages.ts";
import { missingRefs } from "./rules/refs.ts";
import { unknownRequired } from "./rules/required_names.ts";
import { reservedNames } from "./rules/reserved_names.ts";
import { staleFields } from "./rules/stale_fields.ts";
import { unsentRequests } from "./rules/unsent_requests.ts";

/** Is awaited between steps, so that other work can run. It may throw, to end the check. */
export type Pause = () => Promise<void>;

/** Checks the templates of some classes against them. */
export async function checkTemplates(analysis: Analysis, shown: AppClass[], pause: Pause): Promise<UserError[]> {
  const checks = [], found: UserError[] = [];
  for (const declared of shown) {
    const template = analysis.templateOf(declared);
    if (template?.tree) checks.push(analysis.checkOf(declared, template));
    await pause();
  }
  if (checks.length === 0) return [];
  const round = await Round.last(analysis.classes.workspace, checks, pause);
  for (const method of round.methods) {
    found.push(...findingsIn(method, round), ...staleFields(method.check, (node) => analysis.classes.placeOf(node)));
    await pause();
  }
  return found;
}

/** Applies the rules for code to the user's modules, and those for pages to their routes. */
export async function checkRules(analysis: Analysis, pause: Pause): Promise<UserError[]> {
  const { classes, app, views } = analysis, angular = new AngularClasses(classes);
  const found: UserError[] = [
    ...reservedNames(classes),
    ...unknownRequired(classes),
    ...routeInputs(analysis),
    ...keptPasswords(analysis),
  ];
  for (const file of classes.files.filter(({ fileName }) => classes.workspace.own.has(fileName))) {
    const problems = [
      ...misspeltKeys(file, classes.checker, app),
      ...missingRefs(file, classes, views),
      ...unsentRequests(file, classes.checker),
      ...angular.in(file),
    ];
    found.push(...problems.map(([at, message]) => new UserError(message, classes.placeIn(file, at))));
    found.push(...linkFindings(file, classes, app));
    await pause();
  }
  return found;
}

function findingsIn(method: TemplateMethod, { program, checker }: Round): UserError[] {
  const { check, file, spans } = method, { text, placeAt } = check.template.source;
  const found: Explanation[] = [...check.mistakes].map(([at, message]) => ({ at, message }));
  for (const diagnostic of [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]) {
    const from = diagnostic.start ?? 0, to = from + (diagnostic.length ?? 0);
    const problem = explain(diagnostic, spans.filter(({ start, end }) => start <= from && to <= end));
    if (problem) found.push(problem);
  }
  const warnings = new Map(check.warnings);
  for (const [{ at, inspect, isWarning, start, end }, node] of expressionsOf(method, "inspect")) {
    const message = inspect!(checker.getTypeAtLocation(node), checker, node);
    const inner = spans.find((span) => span.expression && span.at === at && span.start === start && span.end === end);
    if (message && isWarning) warnings.set(at!, message);
    else if (message) found.push({ at: at!, message, expression: inner?.expression });
  }
  return [
    ...found.map(({ at, message, expression }) =>
      new TemplateProblem(message, placeAt(at), expression && placeAt(endOf(expression, text)))
    ),
    ...[...warnings].map(([at, reason]) => new Warning(reason, placeAt(at))),
  ];
}
