import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { esbuild, stopEsbuild, TARGET } from "../../cli/source/esbuild.ts";

/** All of `mod.ts` as one ES module. It keeps the parsers and the diagnostics, since no tool stands before it. */
export async function browserModule(root: string): Promise<string> {
  try {
    const { outputFiles } = await (await esbuild()).build({
      entryPoints: [pathToFileURL(join(root, "mod.ts")).href],
      bundle: true,
      write: false,
      minify: true,
      // Error messages name classes.
      keepNames: true,
      format: "esm",
      target: TARGET,
      plugins: [{
        name: "files",
        setup(build) {
          build.onResolve({ filter: /./ }, ({ path, importer }) => ({
            path: new URL(path, importer || undefined).href,
            namespace: "source",
          }));
          build.onLoad({ filter: /./ }, async ({ path }) => ({
            contents: await Deno.readTextFile(new URL(path)),
            loader: "ts",
          }));
        },
      }],
    });
    return outputFiles[0].text;
  } finally {
    await stopEsbuild();
  }
}
