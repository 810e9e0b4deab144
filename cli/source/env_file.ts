/**
 * Reads the public settings of a `.env` file as `deno --env-file` does, and refuses what tools read differently. Its
 * messages reach the browser, so they quote no line and no value.
 */
import { readTextFile } from "../text_file.ts";
import { type Place, UserError } from "../user_error.ts";

/** Only a setting whose name begins so may reach a browser. */
export const PUBLIC_PREFIX = "PUBLIC_";

/** One public setting as it is written. */
export interface Assignment {
  name: string;
  /** Without its quotes. */
  value: string;
  /** Whether `$NAME` in the value stands for another setting. */
  expands: boolean;
  place: Place;
}

const START = /^(?:export\s+)?([\w.-]+)\s*=[^\S\n]*/;
const QUOTED = /^(["'`])((?:\\[^]|(?!\1)[^\\])*)\1|^(')([^'\n]*)'/;

/** The public settings in a file. Private ones are only stepped over, and may be written in any way. */
export async function readEnvFile(file: string): Promise<Assignment[]> {
  const lines = (await readWithoutQuoting(file)).split("\n");
  const found = new Map<string, Assignment>();
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index].trim(), place = { file, line: index + 1, column: 1 };
    const fail = (message: string): never => {
      throw new UserError(message, place);
    };
    if (line.includes("\0")) fail("The file mixes UTF-8 and UTF-16, as after >> in PowerShell. Save it as UTF-8.");
    const [start, name] = START.exec(line) ?? [];
    if (!name) {
      const meant = !line.startsWith("#") && /\bPUBLIC_\w+/.exec(line)?.[0];
      if (meant) fail(`This line is no assignment. Write ${meant}=value, with nothing before the name.`);
      continue;
    }
    const written = line.slice(start!.length);
    const rest = [lines[index].trimStart().slice(start!.length), ...lines.slice(index + 1)].join("\n");
    const quoted = QUOTED.exec(rest);
    const lineCount = quoted?.[0].split("\n").length ?? 1;
    const endsCleanly = quoted && /^[^\S\n]*(#|\n|$)/.test(rest.slice(quoted[0].length));
    if (endsCleanly) index += lineCount - 1;
    if (!name.startsWith(PUBLIC_PREFIX)) continue;

    if (/^[“”„‘’«]/.test(written)) fail(`The value of ${name} has typographic quotes. Use straight ones.`);
    // A quote that is closed only by a later setting's would make that setting public.
    const swallows = quoted?.[0].split("\n").slice(1).some((next) =>
      /^\s*(export\s+)?[A-Za-z_]\w*\s*=\s*[^=\s]/.test(next)
    );
    if (/^["'`]/.test(written) && (!endsCleanly || swallows)) {
      fail(`The quotes of ${name} do not close at the end of its value. Close them, and let only a comment follow.`);
    }
    const value = quoted ? quoted[2] ?? quoted[4] : line.replace(/\s+#.*/, "").slice(start!.length);
    if (!quoted && value.includes("#")) {
      fail(
        `The value of ${name} has a #, which may begin a comment. Put quotes around the value, or a space before #.`,
      );
    }
    const isDouble = written.startsWith('"');
    const assignment = {
      name,
      value: isDouble ? value.replaceAll("\\n", "\n") : value,
      expands: !quoted || isDouble,
      place,
    };
    const earlier = found.get(name);
    if (earlier && earlier.value !== assignment.value) {
      fail(`${name} has another value in line ${earlier.place.line}, and tools disagree on which counts. Remove one.`);
    }
    found.set(name, assignment);
  }
  return [...found.values()];
}

async function readWithoutQuoting(file: string): Promise<string> {
  try {
    return await readTextFile(file);
  } catch (error) {
    throw error instanceof UserError ? new UserError(error.message, { ...error.place, sourceLine: undefined }) : error;
  }
}
