/** Encodes the `data` of a request. What would arrive as `{}` or `[object …]` is refused. */
import { DEV } from "../../../observable/dev.ts";
import { Observable } from "../../../observable/observable.ts";

export const CONTENT_TYPE = "content-type";

/** Gives the body, and sets the content type where the platform will not. */
export function toBody(data: unknown, headers: Headers): XMLHttpRequestBodyInit {
  if (
    typeof data === "string" || data instanceof FormData || data instanceof Blob || data instanceof ArrayBuffer ||
    ArrayBuffer.isView(data)
  ) return data as XMLHttpRequestBodyInit;
  const type = headers.get(CONTENT_TYPE) ?? "";
  if (/urlencoded/i.test(type)) return toQuery(data);
  if (data instanceof URLSearchParams) {
    headers.delete(CONTENT_TYPE);
    return data;
  }
  const hasFile = Object.values(Object(toPlain(data))).flatMap(toPlain).some((value) => value instanceof Blob);
  if (hasFile || /multipart/i.test(type)) return toForm(data);
  if (!type) headers.set(CONTENT_TYPE, "application/json");
  return toJson(data);
}

export function toQuery(data: unknown): string {
  if (typeof data === "string") return data;
  const query = new URLSearchParams();
  for (const [name, value] of fieldsOf(data)) query.append(name, value instanceof Blob ? refuse(value) : value);
  return `${query}`;
}

export function toForm(data: unknown): FormData {
  const form = new FormData();
  for (const [name, value] of fieldsOf(data)) form.append(name, value);
  return form;
}

/** Null and undefined are left out, an array repeats its name, a date is in ISO form, and other objects are JSON. */
function fieldsOf(data: unknown): [string, string | Blob][] {
  const source = toPlain(data) ?? {};
  if (typeof source !== "object") refuse(source);
  const entries = Symbol.iterator in source ? [...source as Iterable<unknown>] : Object.entries(checked(source));
  return entries.flatMap((entry) => {
    const [name, values] = Array.isArray(entry) ? entry : refuse(source);
    return [toPlain(values)].flat().map(toPlain).filter(isSent).map((value) => [
      name,
      value instanceof Blob ? value : Object(value) === value ? toJson(value) : `${value}`,
    ]) as [string, string | Blob][];
  });
}

function isSent(value: unknown): boolean {
  return value != null && typeof value !== "function";
}

function toJson(data: unknown): string {
  return JSON.stringify(data, (_, value) => checked(toPlain(value))) ?? refuse(data);
}

/** What a model, a binding, a date or a collection stands for. */
function toPlain(given: unknown): unknown {
  // Twice, for a binding that holds a model.
  const value = jsonOf(jsonOf(given));
  if (value instanceof Map) return Object.fromEntries(value);
  return /^(Set|FileList)$/.test(kindOf(value)!) ? [...value as Iterable<unknown>] : value;
}

function jsonOf(value: unknown): unknown {
  const convertible = value as { toJSON?(): unknown } | null | undefined;
  return convertible?.toJSON ? convertible.toJSON() : value;
}

/** The name of a class of the platform, such as `ReadableStream`. An app's own objects have none. */
function kindOf(value: unknown): string | undefined {
  return (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
}

/** Refuses an object whose content is not in its fields: a stream, a promise, a file, a node. */
function checked<T>(value: T): T {
  const isOpaque = typeof value === "object" && value &&
    (value instanceof Observable || Symbol.asyncIterator in value || kindOf(value) && !Object.keys(value).length &&
        !("BYTES_PER_ELEMENT" in value));
  return isOpaque ? refuse(value) : value;
}

function refuse(value: unknown): never {
  throw new TypeError(`Http cannot send this ${kindOf(value) ?? typeof value}${DEV ? `. ${remedyFor(value)}` : ""}`);
}

function remedyFor(value: unknown): string {
  if (value instanceof ReadableStream) return "Read it first: data: await new Response(stream).blob().";
  if (value instanceof Observable || value instanceof Promise) return "Wait for its value, and send that.";
  if (value instanceof Blob) return "A file goes in a body: alone, or as a field at the top of data.";
  if (typeof value !== "object" || Array.isArray(value)) return "Name it as a field: data: { name: value }.";
  return "Turn it into text, bytes, a Blob, FormData or plain objects first.";
}
