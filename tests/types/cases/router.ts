import { AuthGuard, bootstrap, Component, computed, inject, Module, type Route, Router } from "antylar";

// A test's own route and router need none of the members that came later.
const route: Route = { path: "/", url: "/", params: {}, query: {}, fragment: "", data: {}, state: undefined };

export class FakeRouter extends Router {
  route_ = computed(() => route);
  navigating_ = computed(() => false);
  canGoBack = false;
  routeTo = () => Promise.resolve(true);
  back(): void {}
  forward(): void {}
  navigateTo(): void {}
}

export class Tagged extends AuthGuard {
  override canActivate({ searchParams }: Route): boolean {
    return searchParams.getAll("tag").length > 0;
  }
}

class List extends Component {
  own: Router = this.router;
  injected: typeof this.router = inject(Router);

  override loading(): void {
    const query: URLSearchParams = this.route.searchParams;
    this.router.routeTo("", null, { query, mergeQuery: true });
    this.router.routeTo("", null, { query: { page: 2, tag: null }, mergeQuery: true });
    this.router.route_.map((route) => route.searchParams.size).subscribe((size: number) => size);
    this.router.clearCache();
    // @ts-expect-error: a route has no such member.
    this.route.search;
  }
}

const App = Module.with({
  cacheable: false,
  routes: [
    { path: "a", loadComponent: () => import("./components.ts"), inputs: true },
    { path: "b", component: List, rerunOn: "query", resolve: { page: (route) => route.searchParams.get("page") } },
    // @ts-expect-error: only the query can be named.
    { path: "c", component: List, rerunOn: "always" },
  ],
});

bootstrap(App, { captureLinks: true, preload: "hover", viewTransitions: true });
// @ts-expect-error: it is "hover" or "idle".
bootstrap(App, { preload: true });
