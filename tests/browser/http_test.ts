import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { pathToFileURL } from "node:url";
import type { Http } from "../../core/features/http/http.ts";
import type { HttpProgress } from "../../core/features/http/types.ts";
import { echo, type Handler, reply, startServer } from "../http/server.ts";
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

browserTest("XML and text are decoded as XMLHttpRequest decodes them", async (tools) => {
  const xml = (encoding, word = "caf\xE9") => `<?xml version="1.0" encoding=${encoding}?><a>${word}</a>`;
  const latin = (text) => Buffer.from(text, "latin1"), wide = Buffer.from(xml('"UTF-16"'), "utf16le");
  const cases = [
    ["application/xml", latin(xml('"ISO-8859-1"')), "café"],
    ["application/rss+xml", latin(xml("'windows-1251'", "\xE4\xE0")), "да"],
    ["text/xml", latin(xml('"Shift_JIS"', "\x93\xFA")), "日"],
    ["text/xml; charset=utf-8", Buffer.from(xml('"ISO-8859-1"')), "café"],
    ['text/xml; charset="ISO_8859-1:1987"', latin(xml('"UTF-8"')), "café"],
    ["text/xml", Buffer.from(`\uFEFF${xml('"ISO-8859-1"')}`), "café"],
    ["text/xml", Buffer.from(xml('"UTF-16"')), "café"],
    ["text/xml", wide, "café"],
    ["text/xml", Buffer.from(wide).swap16(), "café"],
  ];
  const url = await openWith(tools, (request, response) => {
    const [type, body] = cases[request.url.split("/").pop()];
    request.resume().on("end", () => response.writeHead(200, { "content-type": type }).end(body));
  });
  for (const [index, [, , expected]] of cases.entries()) {
    const words = await tools.page.evaluate(async (url) => {
      const xhr = new XMLHttpRequest(), http = new fixture.Http({ url });
      xhr.open("GET", url);
      await new Promise((resolve) => (xhr.onload = resolve, xhr.send()));
      const requests = [http.get({ mode: "xml" }), http.post({ mode: "xml", data: 1, progress() {} })];
      const documents = [xhr.responseXML, ...await Promise.all(requests.map((request) => request.toPromise()))];
      return [
        ...documents.map((xml) => xml.documentElement.textContent),
        /<a>(.*)</.exec(await http.get().toPromise())[1],
      ];
    }, url + index);
    assert.deepEqual(words, Array(4).fill(expected), `case ${index}`);
  }
});

browserTest("progress changes nothing that the server gets: cookies, cache headers, type and body", async (tools) => {
  await using fixtureServer = await serveFixture(ENTRY);
  await using server = await startServer(async (request, response) => {
    if (request.url.startsWith("/api/")) return echo(request, response);
    const file = await fetch(`http://127.0.0.1:${fixtureServer.addr.port}${request.url}`);
    response.writeHead(200, { "content-type": file.headers.get("content-type"), "set-cookie": "user=ada" });
    response.end(await file.text());
  });
  await tools.page.goto(new URL("/", server.url).href);
  const results = await tools.page.evaluate(async () => {
    await globalThis.fixtureLoaded;
    const picked = new DataTransfer();
    picked.items.add(new File(["x"], "a.txt"));
    const bodies = ["é", { a: 1 }, new URLSearchParams("a=1"), new Uint8Array([65]), { files: picked.files }];
    const cases = [
      ...[undefined, "omit", "same-origin", "include"].map((credentials) => [{ credentials }, { data: "x" }]),
      ...[false, "reload", "no-cache", "force-cache"].map((cache) => [{}, { cache, data: "x" }]),
      ...bodies.map((data) => [{}, { data }]),
    ];
    return Array.fromAsync(cases, ([shared, options]) =>
      Array.fromAsync([undefined, () => {}], async (progress) => {
        const http = new fixture.Http({ url: "api/", ...shared });
        const { headers, parts, body } = await http.post({ ...options, progress, mode: "json" }).toPromise();
        return [headers.cookie, headers["cache-control"], headers["content-type"]?.split(";")[0], parts ?? body];
      }));
  });
  for (const [without, withProgress] of results) assert.deepEqual(withProgress, without);
  assert.deepEqual(results.slice(0, 3).map(([[cookie]]) => cookie), ["user=ada", undefined, "user=ada"]);
  assert.deepEqual(results.at(-1)[0].at(-1), [["files", "a.txt", "application/octet-stream", [120]]]);
});
