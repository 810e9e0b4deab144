const { existsSync, readFileSync } = require("node:fs");
const { dirname, join, resolve } = require("node:path");

/**
 * The folder at or above `folder` that names a copy of Antylar, and Deno's arguments for the language server of that
 * copy. Undefined where there is none.
 */
exports.findServer = function findServer(folder) {
  const cli = mappedCli(folder) ?? [join(folder, "node_modules/antylar/dist/cli.js")].find(existsSync);
  if (cli) return { folder, args: ["run", "-A", "--quiet", cli, "lsp"] };
  return dirname(folder) === folder ? undefined : findServer(dirname(folder));
};

/** The file may have comments, so it is searched and not parsed. */
function mappedCli(folder) {
  const config = ["deno.json", "deno.jsonc"].map((name) => join(folder, name)).find(existsSync);
  const text = config ? readFileSync(config, "utf8") : "";
  if (/"antylar\/cli"\s*:/.test(text)) return "antylar/cli";
  const [, base, ending] = /"antylar"\s*:\s*"([^"]*)mod(\.[jt]s)"/.exec(text) ?? [];
  if (base === undefined) return undefined;
  return base.startsWith(".") ? resolve(folder, `${base}cli${ending}`) : `${base}cli${ending}`;
}
