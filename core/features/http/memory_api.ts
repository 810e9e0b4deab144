/** A REST collection in memory: the engine of `Http.serve` and of the dev server's `--api-*` flags. */
import { describe } from "../../../observable/arguments.ts";
import { DEV } from "../../../observable/dev.ts";
import { checkRecords, createCollection, type Fields, isFields, Refusal } from "./collection.ts";
import { HAS_RESPONSE_HEADERS } from "./flags.ts";

/** Answers a request at or directly below the path `root`, and gives undefined for any other. */
export type MemoryApi = (request: Request, root: string) => Promise<Response> | undefined;

/** Serves a copy of `records`. In development, each must be an object with its own value for `index`. */
export function createMemoryApi(records: unknown, index = "id"): MemoryApi {
  if (DEV) checkRecords(records, index);
  const { search, read, create, update, remove } = createCollection(records as Fields[], index);

  async function answer(request: Request, url: URL, key?: string): Promise<Response> {
    const { method } = request;
    const allow = key ? "GET, HEAD, PUT, PATCH, DELETE, OPTIONS" : "GET, HEAD, POST, PUT, PATCH, OPTIONS";
    let status = 200, body: unknown, more: Record<string, string> | undefined;
    try {
      if (!allow.split(", ").includes(method)) {
        if (HAS_RESPONSE_HEADERS) more = { allow };
        throw new Refusal(405, `${method} does not work here. Use one of: ${allow}.`);
      }
      if (method === "POST") {
        const created = body = create(await readFields(request));
        status = 201;
        if (HAS_RESPONSE_HEADERS) {
          more = { location: url.pathname.replace(/\/?$/, "/") + encodeURIComponent(`${created[index]}`) };
        }
      } else if (method === "PUT" || method === "PATCH") {
        body = update(key, await readFields(request), method === "PATCH");
      } else if (method === "GET" || method === "HEAD") body = key ? read(key) : search(url.searchParams);
      else {
        status = 204;
        if (method === "DELETE") remove(key!);
        else if (HAS_RESPONSE_HEADERS) more = { allow };
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      status = error.status;
      body = { error: error.message };
    }
    const json = { "content-type": "application/json", "cache-control": "no-store" };
    const headers = HAS_RESPONSE_HEADERS ? { ...body ? json : {}, ...more } : {};
    return new Response(method === "HEAD" ? null : JSON.stringify(body), { status, headers });
  }

  return (request, root) => {
    const url = new URL(request.url);
    const prefix = segmentsOf(root), segments = segmentsOf(url.pathname);
    const [key, deeper] = segments.slice(prefix.length);
    // A deeper path may belong to another collection, such as api/users/7/orders.
    const isOwn = !deeper && prefix.every((segment, position) => segment === segments[position]);
    return isOwn ? answer(request, url, key) : undefined;
  };
}

async function readFields(request: Request): Promise<Fields> {
  const text = await request.text();
  // curl calls every body a form, so the text has a say too.
  if (/urlencoded/i.test(request.headers.get("content-type") ?? "") && /^[^\s{["]+=/.test(text)) {
    return Object.fromEntries(new URLSearchParams(text));
  }
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The body is not JSON: ${(error as Error).message}`);
  }
  if (!isFields(fields)) {
    throw new Refusal(400, `The body must be a JSON object${DEV ? `, but is ${describe(fields)}` : ""}.`);
  }
  return fields;
}

function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean).map(decodeSegment);
}

export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    // A stray % stands for itself.
    return segment;
  }
}
