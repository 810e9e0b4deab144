import { idle, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import { setLocale, t } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";

const TEXT = `<b>"a"</b> {x} &amp;`;
const SCRIPTS = ["javascript:void 0", " JavaScript:void 0", "\x01java\nscript:void 0"];

Deno.test("markup in an address, a title or a translation shows as text wherever it goes", async () => {
  const sources = [
    "params.id",
    "params.p",
    "route.query.q",
    "route.fragment",
    "'Hi' | t",
    "'{v}' | t({ v: params.p })",
  ];
  const component = page(
    "echo",
    sources.map((source) => `<p [title]="${source}" [attr.data-v]="${source}" {v}="${source}">{v}</p>`).join("") +
      `<p title="Hi" i18n-title [attr.data-v]="params.p" i18n>Hi</p>` +
      `<a [routerLink]="['/echo', params.id, { p: route.query.q }]"></a>`,
  );
  setLocale("de", { Hi: TEXT.replace("{x}", "{{x}}") });
  for (const title of [TEXT, ({ params }) => params.id, ({ query }) => query.q, () => t("Hi")]) {
    using app = await start([{ path: "echo/:id", component, title }]);
    await app.router.routeTo(["/echo", TEXT], { p: TEXT }, { query: { q: TEXT }, fragment: TEXT });
    const texts = [...document.querySelectorAll("p")].flatMap((p) => [p.textContent, p.title, p.dataset.v]);
    texts.push(document.title, document.querySelector("[aria-live]").textContent);
    assert.deepEqual(texts, Array(23).fill(TEXT));
    assert.equal(document.querySelectorAll("b").length, 0);
    const encoded = encodeURIComponent(TEXT);
    assert.equal(document.querySelector("a").getAttribute("href"), `/echo/${encoded};p=${encoded}`);
  }
  setLocale("en");
});

Deno.test("a javascript: address is refused by navigateTo, routeTo and a guard's redirect", async () => {
  for (const script of SCRIPTS) {
    const component = page("never");
    using app = await start([{ path: "a", component, canActivate: () => script }, { path: "**", component }]);
    assert.throws(() => app.router.navigateTo(script), /refuses/);
    assert.throws(() => app.router.routeTo(script), /refuses/);
    const errors = await captureErrors(async () => assert.equal(await app.router.routeTo("/a"), false));
    assert.match(errors.join("\n"), /^.*refuses.*$/);
    assert.equal(shown(), "home");
  }
});

Deno.test("a javascript: address is refused by redirectTo", async () => {
  for (const redirectTo of SCRIPTS) {
    await assert.rejects(start([{ path: "a", redirectTo }, { path: ":any", component: page("any") }]), /refuses/);
  }
});

Deno.test("a javascript: address is refused by routerLink, which then leads nowhere", async () => {
  const shell = `<a [routerLink]="link" routerLinkActive="on"></a><main><router-outlet/></main>`;
  using app = await start([{ path: "**", component: page("any") }], { shell, declared: { bindings: { link: "" } } });
  for (const script of [...SCRIPTS, [SCRIPTS[0], 1]]) {
    app.module.link = "/a";
    const errors = await captureErrors(async () => {
      app.module.link = script;
      document.querySelector("a").click();
      await idle();
    });
    assert.match(errors.join("\n"), /^TypeError: Shell: .*refuses.*$/);
    assert.deepEqual([document.querySelector("a").getAttribute("href"), shown()], [null, "home"]);
  }
});
