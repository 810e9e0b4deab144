import { originalPositionFor, TraceMap } from "npm:@jridgewell/trace-mapping@0.3.31";
import { decodePath } from "../source/assets.ts";
import { placeInText } from "../source/static_text.ts";
import { describePlace, excerpt, type Place, type UserError } from "../user_error.ts";
import type { Problem, Uncaught } from "./client/protocol.ts";
import type { DevModule } from "./dev_module.ts";
import type { Snapshot } from "./snapshot.ts";

/** A line of a stack, as any browser writes it: perhaps a name, then an address, a line and a column. */
const FRAME = /^\s*(?:at )?(.*?)[ (@]*(https?:\/\/\S+):(\d+):(\d+)\)?$/;
const TEMPLATE_ERROR = /^TemplateError: (.+?): template line (\d+), column (\d+): (.*)\n {2}(.*)\n\s*\^$/s;
const MOST_FRAMES = 12;

/** A mistake in the files, for the overlay. */
export function buildProblem({ message, place }: UserError): Problem {
  return { title: "The app cannot be built", message, ...located(place), stack: "" };
}

/** An error from the browser, with its stack led back to the source, and the first place in the user's own code. */
export function uncaughtProblem({ message, stack }: Uncaught, snapshot: Snapshot | undefined): Problem {
  const inTemplate = snapshot && templateProblem(message, snapshot);
  if (inTemplate) return inTemplate;
  const maps = new Map<string, TraceMap>();
  const frames = stack.split("\n").flatMap((text) => {
    const [, name, href, line, column] = FRAME.exec(text) ?? [];
    const url = URL.parse(href ?? "");
    if (!url) return [];
    const script = snapshot && moduleAt(url, snapshot)?.script;
    const own = script?.placeOfLine(Number(line), Number(column));
    const map = snapshot?.dependencies.files[`${url.pathname}.map`];
    if (map && !maps.has(href)) maps.set(href, new TraceMap({ ...JSON.parse(map), sourceRoot: "" }));
    const found = map &&
      originalPositionFor(maps.get(href)!, { line: Number(line), column: Math.max(0, Number(column) - 1) });
    const other = found && found.source
      ? `${found.source}:${found.line}:${found.column + 1}`
      : `${url.pathname}:${line}:${column}`;
    const where = own ? describePlace(own) : other;
    return [{ own, text: name ? `at ${name} (${where})` : `at ${where}` }];
  });
  return {
    title: "Uncaught error",
    message,
    ...located(frames.find(({ own }) => own?.line)?.own ?? {}),
    stack: frames.slice(0, MOST_FRAMES).map(({ text }) => text).join("\n"),
  };
}

/** WebKit leaves the query out of a stack, and only that tells a page's inline scripts from the page. */
function moduleAt({ pathname, search }: URL, { modules }: Snapshot): DevModule | undefined {
  const address = decodePath(pathname + search);
  const withQuery = [...modules.keys()].filter((other) => other.startsWith(`${address}?`));
  return modules.get(address) ?? (withQuery.length === 1 ? modules.get(withQuery[0]) : undefined);
}

/** In the browser a template is only text. Here its file is known, and says more than the framework's stack. */
function templateProblem(message: string, { modules }: Snapshot): Problem | undefined {
  const [, name, line, column, reason, shown] = TEMPLATE_ERROR.exec(message) ?? [];
  if (!name) return undefined;
  const candidates = [...modules.values()].flatMap(({ components }) => components)
    .filter(({ sheets }) => sheets.htmlsheet?.text.split("\n")[Number(line) - 1]?.includes(shown));
  // A subclass has its base class's template.
  const template = (candidates.find(({ className }) => className === name) ?? candidates[0])?.sheets.htmlsheet;
  if (!template) return undefined;
  const place = placeInText(template, Number(line), Number(column));
  return { title: `Error in the template of ${name}`, message: reason, ...located(place), stack: "" };
}

function located(place: Place): Pick<Problem, "where" | "source"> {
  return { where: describePlace(place), source: excerpt(place).join("\n") };
}
