import * as v from "npm:valibot@1.6.0";
import type { Draft, Recipe, Results } from "../recipe.ts";
import { DRAFT } from "../schema.ts";
import { RECIPES } from "./recipes.ts";
import { Sessions } from "./sessions.ts";

const PAGE_SIZE = 6;

/** Ends a request with an error status, and a message for the user. */
class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

/** Makes the API's handler, with recipes and sessions of its own that live in memory. */
export function createApi(): (request: Request) => Promise<Response> {
  const recipes = new Map(RECIPES.map((draft) => [slugOf(draft.title), { ...draft, slug: slugOf(draft.title) }]));
  const sessions = new Sessions();

  function find(slug: string): Recipe {
    const recipe = recipes.get(slug);
    if (!recipe) throw new Refusal(404, "There is no such recipe.");
    return recipe;
  }

  /** Stores the draft in the request: under `slug`, or as a new recipe. */
  async function save(request: Request, slug?: string): Promise<Recipe> {
    if (!sessions.userOf(request)) throw new Refusal(401, "Your session has ended. Log in again.");
    const parsed = v.safeParse(DRAFT, await bodyOf(request));
    if (!parsed.success) throw new Refusal(422, parsed.issues[0].message);
    const draft: Draft = parsed.output;
    if ([...recipes.values()].some((other) => other.slug !== slug && fold(other.title) === fold(draft.title))) {
      throw new Refusal(409, "Another recipe has that title.");
    }
    const recipe = { ...draft, slug: slug ?? freeSlug(draft.title, recipes) };
    recipes.set(recipe.slug, recipe);
    return recipe;
  }

  async function answer(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    const slug = /^\/api\/recipes\/([^/]+)$/.exec(pathname)?.[1] ?? "";
    switch (`${request.method} ${slug ? "/api/recipes/:slug" : pathname}`) {
      case "GET /api/recipes":
        return Response.json(search([...recipes.values()], searchParams));
      case "POST /api/recipes":
        return Response.json(await save(request), { status: 201 });
      case "GET /api/recipes/:slug":
        return Response.json(find(slug));
      case "PUT /api/recipes/:slug":
        return Response.json(await save(request, find(slug).slug));
      case "GET /api/session":
        return Response.json(sessions.userOf(request) ?? null, { headers: { "cache-control": "no-store" } });
      case "POST /api/session": {
        const { name, password } = await bodyOf(request), session = sessions.open(name, password);
        if (!session) throw new Refusal(401, "That name and password do not match.");
        return Response.json(session.user, { headers: { "set-cookie": session.cookie } });
      }
      case "DELETE /api/session":
        return new Response(null, { status: 204, headers: { "set-cookie": sessions.close(request) } });
      default:
        throw new Refusal(404, "The API has no such address.");
    }
  }

  return (request) =>
    answer(request).catch((error) => {
      if (error instanceof Refusal) return Response.json({ message: error.message }, { status: error.status });
      throw error;
    });
}

/** A form on another site cannot post JSON, so insisting on it keeps such forms out. */
async function bodyOf(request: Request): Promise<Record<string, unknown>> {
  if (!request.headers.get("content-type")?.startsWith("application/json")) throw new Refusal(415, "Send JSON.");
  const body = await request.json().catch(() => null);
  if (typeof body !== "object" || !body) throw new Refusal(400, "Send a JSON object.");
  return body;
}

function search(recipes: Recipe[], query: URLSearchParams): Results {
  const words = fold(query.get("q") ?? "").split(/\s+/), course = query.get("course");
  const found = recipes.filter((recipe) => {
    const text = fold([recipe.title, recipe.summary, ...recipe.ingredients].join("\n"));
    return (!course || recipe.course === course) && words.every((word) => text.includes(word));
  });
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const page = Math.min(Math.max(Math.floor(Number(query.get("page"))) || 1, 1), pages);
  return { recipes: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), total: found.length, page, pages };
}

/** Without capitals or accents. */
function fold(text: string): string {
  return text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
}

function slugOf(title: string): string {
  return fold(title).match(/[a-z\d]+/g)?.join("-") ?? "recipe";
}

function freeSlug(title: string, taken: ReadonlyMap<string, unknown>): string {
  let slug = slugOf(title);
  for (let number = 2; taken.has(slug); number++) slug = `${slugOf(title)}-${number}`;
  return slug;
}
