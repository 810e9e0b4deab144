import assert from "node:assert/strict";
import { delimiter, dirname, join } from "node:path";
import { writeDist } from "../../cli/bundle/dist.ts";
import { isFile } from "../../cli/source/paths.ts";
import { browserTest } from "../support/browser.ts";
import { bundleApp, CHECKOUT, makeApp, PAGE, type TestApp, until } from "../support/cli.ts";

const nginx = [...Deno.env.get("PATH")!.split(delimiter), "/usr/sbin"].map((folder) => join(folder, "nginx")).find(
  isFile,
);
const documented = /```nginx\n(.*?)```/s.exec(Deno.readTextFileSync(join(CHECKOUT, "docs/deployment.md")))![1];

/** Runs nginx with the documented block, changed only as the page says for a base, and for the port and the folder. */
async function startNginx(app: TestApp, base: string) {
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const address = `127.0.0.1:${probe.addr.port}`;
  probe.close();
  const site = documented.replace("listen 80", `listen ${address}`).replace("/var/www/app", app.path("www"))
    .replace(/(?<=[ ^])\/(?=assets\/|index\.html)/g, base);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
  app.write({
    "nginx.conf": `daemon off; master_process off; pid nginx.pid; events {}
      http { include /etc/nginx/mime.types; access_log off; ${temporary.join(" ")}\n${site} }`,
  });
  const child = new Deno.Command(nginx!, { args: ["-p", app.root, "-c", "nginx.conf", "-e", "stderr"] }).spawn();
  const url = `http://${address}${base}`;
  await until(() => fetch(url, { method: "HEAD" }).catch(() => false));
  return { url, [Symbol.asyncDispose]: () => child[Symbol.asyncDispose]() };
}

for (const base of ["/", "/shop/"]) {
  const name = `the documented nginx block serves a split build at ${base}`;
  if (!nginx) {
    Deno.test.ignore(`${name} (skipped: nginx is not installed)`, () => {});
    continue;
  }
  browserTest(name, async ({ page }) => {
    using app = makeApp({
      "index.html": PAGE.replace("<title>", "<style>body { margin: 3px }</style><title>"),
      "main.ts": 'import { mount } from "antylar"; await mount((await import("./card.ts")).Card, document.body);',
      "card.ts": `import { Component } from "antylar";
        export class Card extends Component.with({ url: import.meta.url, bindings: { count: 0 } }) {}`,
      "card.html": '<button style="width: 90px" (click)="count++">Count {count}</button>',
      "card.css": "button { color: rgb(1, 2, 3) }",
      "public/robots.txt": "",
    });
    const { bytes } = await bundleApp(app, { split: true, base });
    await writeDist(app.path(`www${base}`), bytes);
    await using server = await startNginx(app, base);

    const visit = (await page.goto(`${server.url}release/1.2.0;tab=a`))!;
    await page.getByText("Count 0").click();
    const styles = await page.getByText("Count 1").evaluate((button) => {
      return [getComputedStyle(button).color, getComputedStyle(button).width, getComputedStyle(document.body).margin];
    });
    assert.deepEqual(styles, ["rgb(1, 2, 3)", "90px", "3px"]);
    assert.equal(visit.headers()["cache-control"], "no-cache");
    assert.match(visit.headers()["content-security-policy"], /default-src 'self'.*require-trusted-types-for/);

    const get = (path: string) => page.request.get(server.url + path);
    for (const asset of [...bytes.keys()].filter((path) => dirname(path) === "assets")) {
      const headers = (await get(asset)).headers();
      assert.match(headers["cache-control"], /immutable/, asset);
      if (asset.endsWith(".js")) assert.equal(headers["content-encoding"], "gzip", asset);
    }
    for (const path of ["", "robots.txt"]) assert.equal((await get(path)).headers()["cache-control"], "no-cache", path);
    for (const path of ["assets/main-AAAAAAAA.js", "mian.js", ".antylar.json"]) {
      const response = await get(path);
      assert.deepEqual([response.status(), response.headers()["cache-control"]], [404, undefined], path);
    }
  });
}
