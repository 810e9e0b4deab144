import { binding, Component, Http, inject, resource, Resources, task } from "../../../mod.ts";
import { mockHttp } from "../../../testing.ts";
import { typeOf } from "../support.ts";

interface Article {
  title: string;
}

const one = new Http().get<Article>({ mode: "json" }), many = new Http().get<Article[]>({ mode: "json" });

export class Page extends Component.with({ bindings: { id: 0 } }) {
  resources = inject(Resources);
  article = resource(() => one, { key: () => ["article", this.id] });
  list = resource(() => many, { initial: [], keepPrevious: true });
  orNull = resource(() => one, { initial: null });
  maybe = resource(() => this.id ? one : null);
  text = resource(({ signal }) => fetch("", { signal }).then((response) => response.text()), { initial: "" });
  nested = resource(() => Promise.resolve(one));
  live = resource(() => binding(1), { initial: 0 });
  save = task((_title: string, _count?: number) => one, { invalidates: [["article"]] });
}

declare const page: Page;
typeOf(page.article.value).is<Article | undefined>();
typeOf(page.article.value_.title_.value).is<string | undefined>();
typeOf(page.article.error).is<Error | undefined>();
typeOf(page.article.loading_.value).is<boolean>();
typeOf(page.list.value).is<Article[]>();
typeOf(page.orNull.value).is<Article | null>();
typeOf(page.maybe.value).is<Article | null | undefined>();
typeOf(page.text.value).is<string>();
typeOf(page.nested.value).is<Article | undefined>();
typeOf(page.live.value).is<number>();
typeOf(page.save.run("a")).is<Promise<Article | undefined>>();
page.list.value = [{ title: "a" }];
page.resources.invalidate(["article"]);
// @ts-expect-error: not the resource's type
page.list.value = [1];
// @ts-expect-error: only the resource sets it
page.article.loading = true;
// @ts-expect-error: not the task's argument
page.save.run(1);
// @ts-expect-error: each key is an array
task(() => 1, { invalidates: ["article"] });

mockHttp({ "GET /:slug": ({ params }) => typeOf(params.slug).is<string>(), "POST /": (request) => request.json() });
