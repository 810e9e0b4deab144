/** The records behind an in-memory API. */
import { describe } from "../../../observable/arguments.ts";

export type Fields = Record<string, unknown>;

/** Ends a request with an error status, before anything has been changed. */
export class Refusal extends Error {
  declare readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

interface Collection {
  /** The records in which each field of the query holds one of its texts. */
  search(query: URLSearchParams): Fields[];
  read(key: string): Fields;
  create(fields: Fields): Fields;
  /** Without a `key`, the index among the fields says which record is meant. */
  update(key: string | undefined, fields: Fields, keepsTheRest: boolean): Fields;
  remove(key: string): void;
}

/** Holds a copy of `initial`. `index` is the field that identifies a record. */
export function createCollection(initial: Fields[], index: string): Collection {
  // By the text of their index, which is what a URL holds.
  const records = new Map<string, Fields>();
  // Only ever grows, so that a link to a deleted record never leads to a new one.
  let highest = 0;
  let keysAreText = false;

  function store(record: Fields): Fields {
    const key = record[index];
    if (!records.size) keysAreText = typeof key === "string";
    if (Number(key) < Number.MAX_SAFE_INTEGER) highest = Math.max(highest, Number(key));
    records.set(`${key}`, record);
    return record;
  }

  function read(key: string): Fields {
    const record = records.get(key);
    if (!record) throw new Refusal(404, `No record has the ${index} ${key}.`);
    return record;
  }

  copyOf(initial).forEach(store);
  return {
    search: (query) =>
      [...records.values()].filter((record) =>
        [...query.keys()].every((field) =>
          Object.hasOwn(record, field) && query.getAll(field).some((text) => fold(record[field]).includes(fold(text)))
        )
      ),
    read,
    create(fields) {
      // 0 and "" are what a new model has for an index, so they count as none.
      const next = Math.floor(highest) + 1;
      const key = fields[index] || (keysAreText ? `${next}` : next), identity = { [index]: key };
      if (!isKey(key)) throw new Refusal(400, `The ${index} must be a number or text.`);
      if (records.has(`${key}`)) throw new Refusal(409, `A record already has the ${index} ${key}.`);
      return store({ ...identity, ...fields, ...identity });
    },
    update(key, fields, keepsTheRest) {
      const given = fields[index] ?? key;
      if (!isKey(given)) throw new Refusal(400, `Give the record's ${index}, in the path or in the body.`);
      const old = read(key ?? `${given}`), identity = { [index]: old[index] };
      if (`${given}` !== `${old[index]}`) throw new Refusal(400, `The ${index} of a record cannot change.`);
      return store({ ...keepsTheRest ? old : identity, ...fields, ...identity });
    },
    remove(key) {
      read(key);
      records.delete(key);
    },
  };
}

export function checkRecords(records: unknown, index: string): void {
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

/** Text to search in or for, without differences of letter case or of how accents are encoded. */
function fold(value: unknown): string {
  const text = typeof value === "object" ? Object.values(value ?? {}).map(fold).join("\n") : `${value}`;
  // Capitals, because a Greek sigma has two small forms and ß has no single capital.
  return text.toUpperCase().normalize();
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isKey(value: unknown): value is string | number {
  return typeof value === "number" || typeof value === "string" && value !== "";
}
