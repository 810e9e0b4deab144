import { basename, join } from "node:path";
import { UserError } from "../user_error.ts";
import { type Assignment, PUBLIC_PREFIX, readEnvFile } from "./env_file.ts";
import { isFile } from "./paths.ts";

/** What a command tells the app about where it runs. */
export interface Stage {
  /** The value of `NODE_ENV`, and the default mode. */
  nodeEnv: "development" | "production";
  /** What `--mode` says. It chooses the `.env` files. */
  mode?: string;
}

/** The values that an app's code may read from its environment. Private ones never get in here. */
export class Settings {
  readonly mode: string;
  /** The `.env` files, whether or not they exist. The first that has a name wins. */
  readonly files: readonly string[];
  #values?: Promise<ReadonlyMap<string, string>>;

  constructor(root: string, readonly stage: Stage) {
    const mode = this.mode = stage.mode ?? stage.nodeEnv;
    if (!/^\w[\w.-]*$/.test(mode) || mode === "local") {
      throw new UserError(`"${mode}" cannot be a mode. Give --mode a word such as staging, which reads .env.staging.`);
    }
    this.files = [`.env.${mode}.local`, `.env.${mode}`, ".env.local", ".env"].map((name) => join(root, name));
  }

  /** All public settings and `NODE_ENV`. The files are read on first use, so they cannot fail an app that needs none. */
  values(): Promise<ReadonlyMap<string, string>> {
    return this.#values ??= this.#read();
  }

  /** The public settings of this process, which win over all files. */
  inherited(): [string, string][] {
    return Object.entries(Deno.env.toObject()).filter(([name]) => name.startsWith(PUBLIC_PREFIX)).sort();
  }

  /** A warning if `--mode` names no file, which is mostly a slip of the finger. */
  checkMode(): UserError[] {
    const isKnown = ["development", "production"].includes(this.mode) || this.files.slice(0, 2).some(isFile);
    const message = `There is no ${
      basename(this.files[1])
    }, so --mode ${this.mode} changes nothing. Check its spelling.`;
    return isKnown ? [] : [new UserError(message)];
  }

  async #read(): Promise<ReadonlyMap<string, string>> {
    const written = new Map<string, Assignment>();
    for (const file of this.files.filter(isFile).reverse()) {
      for (const assignment of await readEnvFile(file)) written.set(assignment.name, assignment);
    }
    const known = new Map([["NODE_ENV", this.stage.nodeEnv], ...this.inherited()]);
    const valueOf = (name: string, within: readonly string[]): string => {
      if (known.has(name)) return known.get(name)!;
      const { value, expands, place } = written.get(name)!;
      if (!expands) return value;
      return value.replace(/\\\$|\$(\w+)|\$\{([^}]*)\}/g, (whole, plain?: string, braced?: string) => {
        const other = plain ?? braced;
        if (other === undefined) return whole.slice(1);
        if (known.has(other) || written.has(other) && ![...within, name].includes(other)) {
          return valueOf(other, [...within, name]);
        }
        throw new UserError(
          `A $ in the value of ${name} names no other ${PUBLIC_PREFIX} setting, and a private one must not reach a ` +
            "browser. If the $ is part of the value, put single quotes around the value.",
          place,
        );
      });
    };
    return new Map([...new Set([...written.keys(), ...known.keys()])].sort().map((name) => [name, valueOf(name, [])]));
  }
}
