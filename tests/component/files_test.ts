import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Component } from "../../mod.ts";
import { stageTest } from "../support/templates.ts";

async function withFiles(files, test) {
  const requests = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    requests.push(pathname);
    return pathname in files ? new Response(files[pathname]) : new Response(null, { status: 404 });
  });
  try {
    await test((path) => `http://127.0.0.1:${server.addr.port}${path}`, requests);
  } finally {
    await server.shutdown();
  }
}

stageTest(
  "the files beside a module are fetched once, and scope the component's elements",
  ({ show }) =>
    withFiles({ "/a/card.html": "<p>{n}</p>", "/a/card.css": "p { color: red }" }, async (url, requests) => {
      class Card extends Component.with({ url: url("/a/card.ts?v=1"), bindings: { n: 1 } }) {}
      const { $, text } = await show(Card);
      await show(Card);
      assert.deepEqual([text(), requests.sort(), $("p").attributes.length], ["1", ["/a/card.css", "/a/card.html"], 1]);
    }),
);

stageTest(
  "a path is relative to url, false is none, and a sheet wins over both",
  ({ show }) =>
    withFiles({ "/common/x.html": "shared" }, async (url, requests) => {
      const pathed = Component.with({ url: url("/a/b.js"), htmlpath: "../common/x.html", stylepath: false });
      const inline = Component.with({ url: url("/a/c.js"), htmlsheet: "inline" });
      assert.deepEqual([(await show(pathed)).text(), (await show(inline)).text()], ["shared", "inline"]);
      assert.deepEqual(requests.sort(), ["/a/c.css", "/common/x.html"]);
    }),
);

stageTest(
  "a named file that is missing fails only the component that names it",
  ({ show }) =>
    withFiles({ "/gone.html": "<!DOCTYPE html><title>App</title>" }, async (url) => {
      const broken = Component.with({ url: url("/a.js"), htmlpath: "gone.html" });
      assert.equal((await show("fine")).text(), "fine");
      await assert.rejects(show(broken), /Cannot load .*gone\.html\. Check htmlpath/);
    }),
);

stageTest(
  "UTF-16 is read like UTF-8, and another encoding is named",
  ({ show }) =>
    withFiles(
      { "/wide.html": Buffer.from("\ufeffZoë\r\n.", "utf16le"), "/old.html": Buffer.from("Zoë!", "latin1") },
      async (url) => {
        assert.equal((await show(Component.with({ url: url("/wide.js") }))).text(), "Zoë\n.");
        await assert.rejects(
          show(Component.with({ url: url("/old.js") })),
          /old\.html is neither UTF-8 nor UTF-16.*Save it as UTF-8/,
        );
      },
    ),
);
