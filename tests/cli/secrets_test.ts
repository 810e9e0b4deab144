import assert from "node:assert/strict";
import { bundleApp, bundleMistake, makeApp, serveApp, utf16 } from "../support/cli.ts";

const pem = (label: string) => `-----BEGIN ${label}-----\nDUMMYDUMMY\n-----END ${label}-----\n`;
const dummies = (names: string) => Object.fromEntries(names.split(/\s+/).map((name) => [name, "DUMMY"]));

const KEYS = {
  ...dummies("a.p12 a.PFX a.jks a.p8 a.ppk a.kdbx id_rsa id_ed25519.bak"),
  "plain.txt": pem("PRIVATE KEY"),
  "deploy": pem("OPENSSH PRIVATE KEY"),
  "both.pem": pem("CERTIFICATE") + pem("RSA PRIVATE KEY"),
  "pgp.out": pem("PGP PRIVATE KEY BLOCK"),
  "windows.txt": utf16(pem("EC PRIVATE KEY").replaceAll("\n", "\r\n")),
  "account.json": JSON.stringify({ private_key: pem("PRIVATE KEY") }),
};
const SUSPECTS = dummies(`a.pem a.key B.KEY certs/a.crt a.key~ a.pem.bak prod.env data.sqlite data.db-wal
  credentials.json secrets.yaml client_secret_1.json terraform.tfstate.backup`);
const inPublic = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`public/p/${name}`, text]));

Deno.test("keys are never served, and files that are named like them only if the app means it", async () => {
  using app = makeApp({
    "main.ts": 'fetch(new URL("./named.pem", import.meta.url));',
    ...dummies("named.pem keys.json monkey.txt id_rsa.pub secrets.ts a.key.svg"),
    ...KEYS,
    ...SUSPECTS,
    ...inPublic({ ...KEYS, ...SUSPECTS }),
  });
  Deno.symlinkSync(app.path("a.key"), app.path("link.txt"));
  Deno.symlinkSync(app.path("a.p12"), app.path("public/store.bin"));
  await using server = await serveApp(app);
  const keys = Object.keys(KEYS), suspects = Object.keys(SUSPECTS);
  const refused = [...keys, ...keys.map((name) => `p/${name}`), ...suspects, "link.txt", "store.bin"];
  for (const path of [...refused, "a.pe%6D", "a.pem?import=text"]) {
    for (const headers of [{}, { accept: "text/html" }, { referer: `${server.url}a.css` }]) {
      assert.equal((await server.get(`/${path}`, headers)).status, 403, path);
    }
  }
  const meant = ["named.pem", "keys.json", "monkey.txt", "id_rsa.pub", "secrets.ts", "a.key.svg"];
  for (const path of [...meant, ...suspects.map((name) => `p/${name}`)]) {
    assert.match(await (await server.get(`/${path}`)).text(), /DUMMY/, path);
  }
  assert.match(await (await server.get("/users/a.key", { accept: "text/html" })).text(), /<title>App/);
});

Deno.test("a build leaves out the keys in public/, and fails at a place that names one", async () => {
  using app = makeApp({ "main.ts": "", ...inPublic(KEYS), "public/ca.pem": pem("CERTIFICATE"), ...KEYS });
  const { files, warnings } = await bundleApp(app);
  assert.deepEqual(Object.keys(files).sort(), ["ca.pem", "index.html"]);
  assert.equal(warnings.filter((text) => text.includes("holds a private key")).length, Object.keys(KEYS).length);
  for (
    const code of [
      'import key from "./both.pem" with { type: "text" }; console.log(key);',
      'import key from "./account.json" with { type: "json" }; console.log(key);',
      'fetch(new URL("./a.p12", import.meta.url));',
    ]
  ) {
    app.write({ "main.ts": code });
    assert.match((await bundleMistake(app)).describe(), /main\.ts:1:\d+: .*holds a private key.*on a server/);
  }
});
