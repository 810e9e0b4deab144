/** Each case asks a backend directly and through the proxy, and expects the same. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { WebSocket as Client, WebSocketServer } from "npm:ws@8.23.4";
import { chain } from "../../cli/server/handler.ts";
import { listen } from "../../cli/server/listen.ts";
import { proxy } from "../../cli/server/proxy.ts";
import { emptyFolder } from "../support/cli.ts";
import { succeed } from "../support/programs.ts";

function startProxy(path, target) {
  const log = [], note = (line) => log.push(line);
  const server = listen("127.0.0.1", 0, chain([proxy(path, target, note)], note));
  return { origin: server.origin, log, [Symbol.asyncDispose]: server.close };
}

/** A backend and a proxy for it. `origins` are the direct way and the other. */
async function startBoth(handler, path = "/api", targetPath = "") {
  const backend = createServer(handler).listen(0, "127.0.0.1");
  await once(backend, "listening");
  const direct = `http://127.0.0.1:${backend.address().port}`, front = startProxy(path, direct + targetPath);
  return {
    backend,
    log: front.log,
    origins: [direct, front.origin],
    async [Symbol.asyncDispose]() {
      backend.closeAllConnections();
      await Promise.all([once(backend.close(), "close"), front[Symbol.asyncDispose]()]);
    },
  };
}

/** The answer as it is on the wire. */
async function ask(url, { body, ...options } = {}) {
  const [response] = await once(request(url, { agent: false, ...options }).end(body), "response");
  const { date: _date, connection: _connection, "keep-alive": _keep, ...headers } = response.headers;
  return { status: response.statusCode, headers, body: Buffer.concat(await Array.fromAsync(response)) };
}

Deno.test("a body keeps its bytes, length and encoding, and a status its headers", async () => {
  const text = Buffer.from("café ".repeat(200));
  const answers = {
    plain: [200, text, { etag: '"1"', "set-cookie": ["a=1; Path=/", "b=2; Path=/api/x"] }],
    gzip: [200, gzipSync(text), { "content-encoding": "gzip" }],
    deflate: [200, deflateSync(text), { "content-encoding": "deflate" }],
    br: [200, brotliCompressSync(text), { "content-encoding": "br" }],
    unknown: [200, text, { "content-encoding": "other" }],
    part: [206, text.subarray(0, 9), { "content-range": `bytes 0-8/${text.length}` }],
    same: [304, undefined, { etag: '"1"' }],
    none: [204, undefined, {}],
    denied: [401, text, { "www-authenticate": "Basic" }],
  };
  await using both = await startBoth(({ url }, response) => {
    const [status, body, headers] = answers[url.slice("/api/".length)];
    response.writeHead(status, {
      ...headers,
      ...body && { "content-type": "text/plain", "content-length": body.length },
    });
    response.end(body);
  });
  for (const name in answers) {
    for (const method of ["GET", "HEAD"]) {
      const options = { method, headers: { "accept-encoding": "gzip, deflate, br" } };
      const [direct, proxied] = await Promise.all(both.origins.map((origin) => ask(`${origin}/api/${name}`, options)));
      assert.deepEqual(proxied, direct, `${method} ${name}`);
    }
  }
});

Deno.test("the backend gets the request that a page of its own would send", async () => {
  await using both = await startBoth(async (incoming, response) => {
    const { method, url, headers: { connection: _, ...headers } } = incoming;
    response.end(JSON.stringify({ method, url, headers, body: `${Buffer.concat(await Array.fromAsync(incoming))}` }));
  });
  const bodies = [{}, { body: "x", method: "PUT" }, { body: "", method: "POST" }, {
    body: "x",
    method: "DELETE",
    more: { "transfer-encoding": "chunked" },
  }];
  for (const { more, ...options } of bodies) {
    const [direct, proxied] = await Promise.all(both.origins.map(async (origin) => {
      const headers = { origin, referer: `${origin}/a?b`, "accept-encoding": "zstd", cookie: "a=1; b=2", ...more };
      return JSON.parse((await ask(`${origin}/api/a%2Fb?q=%2B+`, { ...options, headers })).body);
    }));
    assert.deepEqual(proxied, direct);
  }
});

Deno.test("each side sees the other leave, before the headers and during the body", async () => {
  await using both = await startBoth();
  for (const origin of both.origins) {
    for (const moment of ["before", "during", "backend"]) {
      const outgoing = request(`${origin}/api`, { agent: false }).on("error", () => {}).end();
      const [, response] = await once(both.backend, "request");
      const closed = once(response, "close");
      if (moment !== "before") {
        response.write("a start");
        const [incoming] = await once(outgoing, "response");
        await once(incoming.on("error", () => {}), "readable");
        if (moment === "backend") {
          response.destroy();
          await assert.rejects(Array.fromAsync(incoming));
        }
      }
      outgoing.destroy();
      await closed;
    }
  }
  assert.deepEqual(both.log, []);
});

Deno.test("a status that a Response cannot have is a 502 that names it", async () => {
  await using both = await startBoth((_, response) => response.writeHead(999).end());
  const { status, body } = await ask(`${both.origins[1]}/api`);
  assert.deepEqual([status, /status 999/.test(`${body}`)], [502, true]);
});

Deno.test("cookies and addresses are respelled for a path that is rewritten", async () => {
  const cases = {
    "/v2/app": {
      "Path=/v2/app": "Path=/api",
      "path=/v2/app/login; HttpOnly": "path=/api/login; HttpOnly",
      "Path=/v2/": "Path=/api",
      "Path=/": "Path=/",
      "Path=/v2/apple": "Path=/v2/apple",
      "Domain=127.0.0.1; Secure": "Secure",
      "Domain=other.invalid": "Domain=other.invalid",
    },
    "/": { "Path=/": "Path=/", "Path=/login": "Path=/api/login" },
  };
  for (const [target, attributes] of Object.entries(cases)) {
    const cookies = (list) => list.map((text) => `a=path=/v2/app; ${text}`), place = `${target.replace(/\/$/, "")}/7?a`;
    const headers = { "set-cookie": cookies(Object.keys(attributes)), location: place, "content-location": place };
    await using both = await startBoth((_, response) => response.writeHead(201, headers).end(), "/api", target);
    const got = (await ask(`${both.origins[1]}/api/x`)).headers;
    assert.deepEqual(got["set-cookie"], cookies(Object.values(attributes)));
    assert.deepEqual([got.location, got["content-location"]], ["/api/7?a", "/api/7?a"]);
  }
});

Deno.test("a WebSocket keeps its handshake, its messages in order, and its close code either way", async () => {
  await using both = await startBoth();
  const sockets = new WebSocketServer({
    server: both.backend,
    verifyClient: ({ req }, done) => done(req.url !== "/api/private", 401),
    handleProtocols: () => "two",
  });
  sockets.on("headers", (lines) => lines.push("set-cookie: seen=1"));
  sockets.on("connection", (socket) => socket.send("early"));
  const end = (socket, code) =>
    code === 1006 ? socket.terminate() : code === 1005 ? socket.close() : socket.close(code, "why");

  async function converse(origin, code, closer) {
    const client = new Client(`${origin}/api`, ["one", "two"], {
      origin,
      headers: { cookie: "a=1", "user-agent": "u" },
    });
    const heard = [], upgraded = once(client, "upgrade"), echoed = Promise.withResolvers();
    client.on("message", (data, isBinary) => heard.push([`${data}`, isBinary]) === 4 && echoed.resolve());
    const [[far, { headers }]] = await Promise.all([once(sockets, "connection"), once(client, "open")]);
    far.on("message", (data, binary) => far.send(data, { binary }));
    for (const data of [Buffer.from("bytes"), "é", ""]) client.send(data);
    await echoed.promise;
    const closes = [client, far].map((socket) =>
      new Promise((resolve) => socket.on("error", () => {}).on("close", (code, why) => resolve(`${code} ${why}`)))
    );
    end(closer === "client" ? client : far, code);
    const [atClient, atBackend] = await Promise.all(closes), [response] = await upgraded;
    const handshake = [headers.origin, headers.cookie, headers["user-agent"], response.headers["set-cookie"]];
    return [handshake, client.protocol, heard, closer === "client" ? atBackend : atClient];
  }

  for (const code of [1000, 1001, 1005, 1006, 1008, 1011, 4000]) {
    for (const closer of ["client", "backend"]) {
      const direct = await converse(both.origins[0], code, closer);
      assert.match(direct.at(-1), new RegExp(`^${code} `));
      assert.deepEqual(await converse(both.origins[1], code, closer), direct);
    }
  }
  const [error] = await once(new Client(`${both.origins[1]}/api/private`), "error");
  assert.match(error.message, /401/);
});

Deno.test("a self-signed certificate is explained, and the remedy works", async () => {
  using folder = emptyFolder();
  const [key, cert] = [folder.path("key.pem"), folder.path("cert.pem")];
  const options = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=backend " +
    "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE";
  await succeed(["openssl", ...options.split(" "), "-keyout", key, "-out", cert], folder.root);
  const tls = { key: Deno.readTextFileSync(key), cert: Deno.readTextFileSync(cert) };
  await using backend = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {}, ...tls }, (request) => {
    if (!request.headers.has("upgrade")) return new Response(request.body);
    const { socket, response } = Deno.upgradeWebSocket(request);
    socket.onopen = () => socket.close(4000);
    return response;
  });
  const target = `https://127.0.0.1:${backend.addr.port}`;
  await using front = startProxy("/api", target);
  const { status, body } = await ask(`${front.origin}/api`);
  assert.equal(status, 502);
  for (const text of [`${body}`, front.log[0]]) assert.match(text, /is self-signed.*DENO_CERT/);

  const program = `
    import { proxy } from "${import.meta.resolve("../../cli/server/proxy.ts")}";
    const forward = proxy("/api", "${target}", console.log);
    const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (r) => forward(r, new URL(r.url)));
    const url = "http://127.0.0.1:" + server.addr.port + "/api";
    const text = await (await fetch(url, { method: "POST", body: "x".repeat(500000) })).text();
    new WebSocket(url).onclose = ({ code }) => Deno.exit(console.log(text.length, code));`;
  const command = new Deno.Command(Deno.execPath(), {
    args: ["eval", program],
    env: { DENO_CERT: cert, NO_COLOR: "1" },
  });
  assert.equal(`${Buffer.from((await command.output()).stdout)}`.trim(), "500000 4000");
});
