import type { User } from "../recipe.ts";

/** The one account, which the login page gives away. A real site would store hashes of its users' passwords. */
const ACCOUNT = { name: "demo", password: "simmer" };
const COOKIE = "session";
const ATTRIBUTES = "Path=/; HttpOnly; SameSite=Lax";

/** Who is logged in. The browser holds only a random id, in a cookie that scripts cannot read. */
export class Sessions {
  readonly #users = new Map<string, User>();

  userOf(request: Request): User | undefined {
    return this.#users.get(idOf(request));
  }

  /** Gives the user and the cookie to set, or undefined for a wrong name or password. */
  open(name: unknown, password: unknown): { user: User; cookie: string } | undefined {
    if (name !== ACCOUNT.name || password !== ACCOUNT.password) return;
    const id = crypto.randomUUID(), user = { name };
    this.#users.set(id, user);
    return { user, cookie: `${COOKIE}=${id}; ${ATTRIBUTES}` };
  }

  /** Gives the cookie that removes the session's. */
  close(request: Request): string {
    this.#users.delete(idOf(request));
    return `${COOKIE}=; Max-Age=0; ${ATTRIBUTES}`;
  }
}

function idOf(request: Request): string {
  const pairs = request.headers.get("cookie")?.split(/;\s*/).map((pair) => pair.split("=")) ?? [];
  return pairs.find(([name]) => name === COOKIE)?.[1] ?? "";
}
