import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import type { Http } from "../../core/features/http/http.ts";
import type { HttpProgress } from "../../core/features/http/types.ts";
import { type Handler, reply, startServer } from "../http/server.ts";
import { browserTest, type BrowserTools } from "../support/browser.ts";
import { serveFixture, STRICT_CSP } from "../support/fixture.ts";

declare const fixture: { Http: typeof Http };
declare function onReport(): void;
const ENTRY = new URL("../../core/features/http/http.ts", import.meta.url);

/** Opens the page, and gives the address of a server that it may call. */
async function openWith({ open, defer }: BrowserTools, handler: Handler): Promise<string> {
  const server = await startServer((request, response) => {
    for (const name of ["allow-origin", "allow-headers", "expose-headers"]) {
      response.setHeader(`access-control-${name}`, "*");
    }
    return request.method === "OPTIONS" ? response.end() : handler(request, response);
  });
  defer(() => server[Symbol.asyncDispose]());
  await open(ENTRY, { csp: STRICT_CSP });
  return server.url;
}

browserTest("an upload tells its progress step by step, and then that of the download", async (tools) => {
  // The server reads nothing before the first report, and the file is more than the system holds for it meanwhile.
  const reported = Promise.withResolvers<void>(), bytes = 32_000_000;
  const url = await openWith(tools, async (request, response) => {
    await reported.promise;
    const { size } = new Blob(await Array.fromAsync(request));
    const body = JSON.stringify({ size, type: request.headers["content-type"] });
    response.writeHead(201, { "x-token": request.headers["x-token"], "content-length": body.length }).end(body);
  });
  await tools.page.exposeFunction("onReport", () => reported.resolve());

  const { steps, status, token, body } = await tools.page.evaluate(async ({ url, bytes }) => {
    const steps: HttpProgress[] = [];
    const http = new fixture.Http({
      url,
      fullresp: true,
      headers: { "content-type": "application/json", "x-token": "t" },
    });
    const { status, headers, body } = await http.upload<{ size: number; type: string }>(
      "photos",
      new File([new Uint8Array(bytes)], "photo.png"),
      { mode: "json", progress: (step) => steps.push(step) === 1 && onReport() },
    ).toPromise();
    return { steps, status, body, token: headers.get("x-token") };
  }, { url, bytes });

  assert.deepEqual([status, token], [201, "t"]);
  assert.match(body.type, /^multipart\/form-data; boundary=/);
  const uploads = steps.filter(({ direction }) => direction === "upload");
  assert.ok(uploads[0].loaded < body.size && body.size > bytes);
  assert.deepEqual(uploads.at(-1), { direction: "upload", loaded: body.size, total: body.size });
  const { length } = JSON.stringify(body);
  assert.deepEqual(steps.at(-1), { direction: "download", loaded: length, total: length });
});

browserTest("an upload with progress fails and aborts as other requests do", async (tools) => {
  const arrived = Promise.withResolvers<void>(), left = Promise.withResolvers<void>();
  const url = await openWith(tools, (request, response) => {
    if (request.url!.endsWith("drop")) return request.socket.destroy();
    if (request.url!.endsWith("refuse")) return response.writeHead(413).end("Too large");
    request.resume();
    response.on("close", left.resolve);
    arrived.resolve();
  });
  tools.expectError(/Failed to load resource/);
  const upload = await tools.page.evaluateHandle(
    (url) => (path: string) => new fixture.Http({ url }).upload(path, new Blob(["x"]), { progress() {} }),
    url,
  );
  const failure = (path: string) =>
    upload.evaluate(
      (start, path) => start(path).toPromise().catch(({ kind, status, text }) => [kind, status, text]),
      path,
    );
  assert.deepEqual(await failure("drop"), ["network", 0, ""]);
  assert.deepEqual(await failure("refuse"), ["status", 413, "Too large"]);
  const subscription = await upload.evaluateHandle((start) => start("stall").subscribe());
  await arrived.promise;
  await subscription.evaluate((running) => running.unsubscribe());
  await left.promise;
});

browserTest("XML is parsed under Trusted Types, and malformed XML keeps its text", async (tools) => {
  const url = await openWith(
    tools,
    (request, response) => response.end(request.url!.endsWith("bad") ? "<a>" : '<Pyro Name="é"/>'),
  );
  const read = (path: string) =>
    tools.page.evaluate(
      (url) =>
        new fixture.Http({ url }).get({ mode: "xml" }).map((xml) => xml!.documentElement.getAttribute("Name"))
          .toPromise().catch(({ kind, status, text }) => [kind, status, text]),
      url + path,
    );
  assert.equal(await read("good"), "é");
  // Chromium styles the error report that it puts into the document.
  tools.expectError(/inline style/);
  assert.deepEqual(await read("bad"), ["parse", 200, "<a>"]);
});

browserTest("cache: false bypasses the browser's cache", async (tools) => {
  let requests = 0;
  const url = await openWith(
    tools,
    (...args) => reply(200, `${++requests}`, { "cache-control": "max-age=600" })(...args),
  );
  const answers = await tools.page.evaluate(
    (url) => Array.fromAsync([undefined, true, false], (cache) => new fixture.Http({ url }).get({ cache }).toPromise()),
    url,
  );
  assert.deepEqual(answers, ["1", "1", "2"]);
});

browserTest("a relative url resolves against the base, wherever the route has gone", async ({ page, open }) => {
  const cases = { "": "/api/7", '<base href="/app/">': "/app/api/7", '<base href="./">': "/start/api/7" };
  for (const [body, expected] of Object.entries(cases)) {
    await open(ENTRY, { body, path: "/start/page" });
    const path = await page.evaluate(async () => {
      history.pushState(null, "", "/app/pyroes/detail;pyd=3");
      return new URL((await new fixture.Http({ url: "api", fullresp: true }).get(7).toPromise()).url).pathname;
    });
    assert.equal(path, expected);
  }
});

browserTest("Http.serve works in a page opened from a file", async ({ page, defer }) => {
  await using server = await serveFixture(ENTRY);
  const code = await (await fetch(`http://127.0.0.1:${server.addr.port}/fixture.js`)).text();
  const file = await Deno.makeTempFile({ suffix: ".html" });
  defer(() => Deno.remove(file));
  await Deno.writeTextFile(
    file,
    `<meta charset="utf-8"><script type="module">${code}; globalThis.fixture = { Http };</script>`,
  );
  await page.goto(pathToFileURL(file).href);
  const records = await page.evaluate(async () => {
    fixture.Http.serve([{ id: 1 }], { url: "api/pyroes/" });
    const http = new fixture.Http({ url: "api/pyroes/" });
    await http.post({ data: { name: "Ada" }, progress() {} }).toPromise();
    return http.get({ mode: "json" }).toPromise();
  });
  assert.deepEqual(records, [{ id: 1 }, { id: 2, name: "Ada" }]);
});
