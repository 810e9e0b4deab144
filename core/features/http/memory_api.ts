/** A REST collection in memory: the engine of `Http.serve` and of the dev server's `--api-*` flags. */
import { describe } from "../../../observable/arguments.ts";
import { DEV } from "../../../observable/dev.ts";

type Fields = Record<string, unknown>;

/** Answers a request at or directly below the path `root`, and gives undefined for any other. */
export type MemoryApi = (request: Request, root: string) => Promise<Response> | undefined;

/** Ends a request with an error status, before anything has been changed. */
class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const LIST_METHODS = "GET, HEAD, POST, PUT, PATCH, OPTIONS";
const RECORD_METHODS = "GET, HEAD, PUT, PATCH, DELETE, OPTIONS";

/** Serves a copy of `records`. In development, each must be an object with its own value for `index`. */
export function createMemoryApi(records: unknown, index = "id"): MemoryApi {
  if (DEV) checkRecords(records, index);
  const collection = new Collection(records as Fields[], index);
  return (request, root) => {
    const url = new URL(request.url);
    const prefix = segmentsOf(root), segments = segmentsOf(url.pathname);
    if (!prefix.every((segment, position) => segment === segments[position])) return undefined;
    const [key, ...deeper] = segments.slice(prefix.length);
    // A deeper path may belong to another collection, such as api/users/7/orders.
    if (deeper.length) return undefined;
    return answer(collection, request, url, key).catch((error) => {
      if (error instanceof Refusal) return respond(request, error.status, { error: error.message });
      throw error;
    });
  };
}

function checkRecords(records: unknown, index: string): void {
  if (!Array.isArray(records)) throw new TypeError(`The records must be an array, but are ${describe(records)}.`);
  const keys = new Set<string>();
  copyOf<unknown[]>(records).forEach((record, position) => {
    const which = `Record ${position + 1}`;
    if (!isFields(record)) throw new TypeError(`${which} must be an object, but is ${describe(record)}.`);
    const key = record[index];
    if (!isKey(key)) {
      const fields = Object.keys(record).join(", ");
      throw new TypeError(`${which} has no number or text in "${index}". Name the index among its fields: ${fields}.`);
    }
    if (keys.has(`${key}`)) {
      throw new TypeError(`${which} repeats the ${index} ${describe(key)}. Give each record its own.`);
    }
    keys.add(`${key}`);
  });
}

/** As a server would have it: a model or a date becomes its JSON. */
function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

async function answer(collection: Collection, request: Request, url: URL, key?: string): Promise<Response> {
  const { method } = request;
  const allow = key === undefined ? LIST_METHODS : RECORD_METHODS;
  if (!allow.split(", ").includes(method)) {
    return respond(request, 405, { error: `${method} does not work here. Use one of: ${allow}.` }, { allow });
  }
  switch (method) {
    case "OPTIONS":
      return new Response(null, { status: 204, headers: { allow } });
    case "DELETE":
      collection.delete(key!);
      return new Response(null, { status: 204 });
    case "POST": {
      const created = collection.create(await readFields(request));
      const location = url.pathname.replace(/\/?$/, "/") + encodeURIComponent(`${created[collection.index]}`);
      return respond(request, 201, created, { location });
    }
    case "PUT":
    case "PATCH":
      return respond(request, 200, collection.update(key, await readFields(request), method === "PATCH"));
    default:
      return respond(request, 200, key === undefined ? collection.search(url.searchParams) : collection.get(key));
  }
}

class Collection {
  readonly index: string;
  /** By the text of their index, which is what a URL holds. */
  readonly #records = new Map<string, Fields>();
  /** Only ever grows, so that a link to a deleted record never leads to a new one. */
  #highest = 0;
  #keysAreText = false;

  constructor(records: Fields[], index: string) {
    this.index = index;
    for (const record of copyOf(records)) this.#store(record);
  }

  /** The records in which each field of the query holds one of its texts. */
  search(query: URLSearchParams): Fields[] {
    return [...this.#records.values()].filter((record) =>
      [...query.keys()].every((field) =>
        Object.hasOwn(record, field) && query.getAll(field).some((text) => fold(record[field]).includes(fold(text)))
      )
    );
  }

  get(key: string): Fields {
    const record = this.#records.get(key);
    if (!record) throw new Refusal(404, `No record has the ${this.index} ${key}.`);
    return record;
  }

  create(fields: Fields): Fields {
    // 0 and "" are what a new model has for an index, so they count as none.
    const next = Math.floor(this.#highest) + 1;
    const key = fields[this.index] || (this.#keysAreText ? `${next}` : next);
    if (!isKey(key)) throw new Refusal(400, `The ${this.index} must be a number or text.`);
    if (this.#records.has(`${key}`)) throw new Refusal(409, `A record already has the ${this.index} ${key}.`);
    return this.#store({ [this.index]: key, ...fields, ...{ [this.index]: key } });
  }

  /** Without a `key`, the index among the fields says which record is meant. */
  update(key: string | undefined, fields: Fields, keepsTheRest: boolean): Fields {
    const given = fields[this.index] ?? key;
    if (!isKey(given)) throw new Refusal(400, `Give the record's ${this.index}, in the path or in the body.`);
    const old = this.get(key ?? `${given}`);
    const identity = { [this.index]: old[this.index] };
    if (`${given}` !== `${old[this.index]}`) throw new Refusal(400, `The ${this.index} of a record cannot change.`);
    return this.#store({ ...keepsTheRest ? old : identity, ...fields, ...identity });
  }

  delete(key: string): void {
    this.get(key);
    this.#records.delete(key);
  }

  #store(record: Fields): Fields {
    const key = record[this.index];
    if (!this.#records.size) this.#keysAreText = typeof key === "string";
    if (Number(key) < Number.MAX_SAFE_INTEGER) this.#highest = Math.max(this.#highest, Number(key));
    this.#records.set(`${key}`, record);
    return record;
  }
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

function respond(request: Request, status: number, value: unknown, more?: Record<string, string>): Response {
  const headers = { "content-type": "application/json", "cache-control": "no-store", ...more };
  return new Response(request.method === "HEAD" ? null : JSON.stringify(value), { status, headers });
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

/** Text to search in or for, without differences of letter case or of how accents are encoded. */
function fold(value: unknown): string {
  const text = typeof value === "object" ? Object.values(value ?? {}).map(fold).join("\n") : `${value}`;
  // Capitals, because a Greek sigma has two small forms and ß has no single capital.
  return text.toUpperCase().normalize();
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isKey(value: unknown): value is string | number {
  return typeof value === "number" || typeof value === "string" && value !== "";
}
