import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { findProgram } from "../support/chromium.ts";
import { CHECKOUT, emptyFolder, freePort, start, until } from "../support/cli.ts";
import { program, succeed } from "../support/programs.ts";
import { createAndUse, useShop } from "./ways.ts";

const lacks = (name: string) => !findProgram(name) && Deno.env.get("CI") !== "true";
const answers = (url: string) => until(() => fetch(url, { method: "HEAD" }).catch(() => false));

Deno.test(
  "the command runs from nginx, and its app imports the framework from there",
  { ignore: lacks("nginx") },
  async () => {
    using folder = emptyFolder();
    // A path of its own, since Deno's cache may know the port from an earlier run.
    const address = `127.0.0.1:${freePort()}`, path = `/${crypto.randomUUID()}/`, url = `http://${address}${path}`;
    const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
    folder.write({
      "nginx.conf": `daemon off; master_process off; pid nginx.pid; events {}
      http { include /etc/nginx/mime.types; access_log off; ${temporary.join(" ")}
        server { listen ${address}; location ${path} { alias "${CHECKOUT}"; } } }`,
    });
    await using _nginx = start(program(["nginx", "-p", folder.root, "-c", "nginx.conf", "-e", "stderr"], folder.root));
    await answers(url);
    const imports = await createAndUse(folder, ["deno", "run", "-A", `${url}cli.ts`]);
    assert.equal(imports.antylar, `${url}mod.ts`);
  },
);

Deno.test("from Python's server the app gets a copy, and works once moved, with the server gone", {
  ignore: lacks("python3"),
}, async () => {
  using folder = emptyFolder();
  using elsewhere = emptyFolder();
  const port = freePort(), name = crypto.randomUUID(), url = `http://127.0.0.1:${port}/${name}/`;
  Deno.symlinkSync(CHECKOUT, folder.path(name));
  {
    // This is `python3 -m http.server` with the type that Debian's list of media types gives it.
    const script = `import http.server as h
h.SimpleHTTPRequestHandler.extensions_map[".ts"] = "text/vnd.trolltech.linguist"
h.ThreadingHTTPServer(("127.0.0.1", ${port}), h.SimpleHTTPRequestHandler).serve_forever()`;
    await using _python = start(program(["python3", "-c", script], folder.root));
    await answers(url);
    assert.match(await succeed(["deno", "run", "-A", `${url}cli.ts`, "new", "shop"], folder.root), /Copied Antylar/);
  }
  renameSync(folder.path("shop"), elsewhere.path("shop"));
  assert.equal((await useShop(elsewhere)).antylar, "./third_party/antylar/mod.ts");
});
