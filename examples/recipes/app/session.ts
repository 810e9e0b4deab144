import {
  type GuardResult,
  Http,
  inject,
  type Observable,
  resource,
  Resources,
  type Route,
  Router,
  task,
} from "antylar";
import type { User } from "../recipe.ts";

export class Session {
  readonly #http = new Http({ url: "api/session" });
  readonly #resources = inject(Resources);
  readonly #router = inject(Router);

  /** Only the server knows, since scripts cannot read its cookie. */
  readonly user = resource(() => this.#http.get<User | null>({ mode: "json" }), { initial: null });

  readonly logOut = task(async () => {
    // First, since an editor with changes may want to stay.
    await this.#router.routeTo("/");
    if (this.#router.route_.value.path !== "/") return;
    await this.#http.delete().toPromise();
    this.user.value = null;
    this.#resources.clear();
  });

  async logIn(credentials: { name: string; password: string }): Promise<void> {
    this.user.value = await this.#http.post<User>({ data: credentials, mode: "json" }).toPromise();
  }
}

/** Waits for the server's word, and sends a visitor to the login page. */
export function mustLogIn(route: Route): Observable<GuardResult> {
  const { user } = inject(Session);
  return user.loading_.filter((loading) => !loading)
    .map(() => !!user.value || `/login?${new URLSearchParams({ next: route.url })}`);
}
