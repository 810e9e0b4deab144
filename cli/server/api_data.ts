/** Reads the records that `--api-mod` and `--api-data` name. */
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { didYouMean } from "../../observable/suggest.ts";
import { parseJson } from "../json_text.ts";
import { decodeText, readBytes } from "../text_file.ts";
import { UserError } from "../user_error.ts";

const SCRIPTS = [".ts", ".js", ".mts", ".mjs"];

/** The array that the file exports, or has as a key, under `name`. */
export async function loadRecords(file: string, name?: string): Promise<unknown> {
  const extension = extname(file).toLowerCase();
  if (extension !== ".json" && !SCRIPTS.includes(extension)) {
    throw new UserError("--api-mod takes a .ts, .js or .json file.", { file });
  }
  const bytes = await readBytes(file), text = decodeText(bytes, file);
  if (extension !== ".json") {
    // Deno reads UTF-16 only after a byte-order mark, so without one it is handed the text.
    const isUnmarkedUtf16 = bytes[0] === 0 || bytes[1] === 0;
    return pick(await arraysExportedBy(file, isUnmarkedUtf16 ? text : undefined), name, "export", file);
  }
  if (!text.trim()) {
    throw new UserError("The file is empty. For an API that starts without records, write [].", { file });
  }
  const content = parseJson(text, file);
  // A file that is one array needs no name, so the flags of a script keep working when it becomes JSON.
  return Array.isArray(content) ? content : pick(Object(content), name, "key", file);
}

function pick(members: Record<string, unknown>, name: string | undefined, kind: string, file: string): unknown {
  const arrays = Object.keys(members).filter((key) => Array.isArray(members[key]));
  const chosen = name ?? (arrays.length === 1 ? arrays[0] : arrays.find((key) => key === "default"));
  if (chosen !== undefined && arrays.includes(chosen)) return members[chosen];
  if (!arrays.length) throw new UserError(`No ${kind} is an array. Put the records in one.`, { file });
  const choice = `Choose with --api-data: ${arrays.join(", ")}.`;
  if (name === undefined) throw new UserError(`More than one ${kind} is an array. ${choice}`, { file });
  throw new UserError(`No ${kind} "${name}" is an array. ${didYouMean(name, arrays, choice)}`, { file });
}

// The result goes through a file, since the module may print what it likes.
const EXPORTER = `
  const source = await new Response(Deno.stdin.readable).text();
  if (source) {
    const format = Deno.args[0].endsWith("ts") ? "module-typescript" : "module";
    (await import("node:module")).registerHooks({
      load: (url, context, next) => url === Deno.args[0] ? { format, source, shortCircuit: true } : next(url, context),
    });
  }
  const exported = Object.entries(await import(Deno.args[0])).filter(([, value]) => Array.isArray(value));
  await Deno.writeTextFile(Deno.args[1], JSON.stringify(Object.fromEntries(exported)));
  Deno.exit();
`;

/** Runs the module in a Deno of its own, in its folder, so that the app's import map applies and not the command's. */
async function arraysExportedBy(file: string, source?: string): Promise<Record<string, unknown>> {
  const result = await Deno.makeTempFile({ suffix: ".json" });
  try {
    const exporter = new Deno.Command(Deno.execPath(), {
      args: ["eval", "--quiet", "--no-lock", EXPORTER, pathToFileURL(file).href, result],
      cwd: dirname(file),
      env: { NO_COLOR: "1" },
      stdin: "piped",
      stdout: "null",
      stderr: "piped",
    }).spawn();
    // If Deno fails before it has read this, what it printed says why.
    new Blob([source ?? ""]).stream().pipeTo(exporter.stdin).catch(() => {});
    const [{ success }, stderr] = await Promise.all([exporter.status, new Response(exporter.stderr).text()]);
    const json = await Deno.readTextFile(result);
    if (success && json) return JSON.parse(json);
    const lines = stderr.replace(/^error: (Uncaught (\(in promise\) )?)?/, "").split("\n");
    const exporterFrom = lines.findIndex((line) => /\$deno\$eval|Deno\.args/.test(line));
    const reason = lines.slice(0, exporterFrom < 0 ? undefined : exporterFrom).join("\n").trim();
    throw new UserError(`The module cannot be loaded, so mend it first: ${reason || "it exited."}`, { file });
  } finally {
    await Deno.remove(result);
  }
}
