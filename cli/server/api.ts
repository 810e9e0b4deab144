/** The dev server's `--api-*` flags: a REST collection that starts from a file and lives in memory. */
import { createMemoryApi, type MemoryApi } from "../../core/features/http/memory_api.ts";
import { UserError } from "../user_error.ts";
import { loadRecords } from "./api_data.ts";

interface ApiOptions {
  /** The path to answer, such as `api/pyroes`. */
  url: string;
  /** The absolute path of a `.ts`, `.js` or `.json` file. It is read once and never written. */
  mod: string;
  /** The export, or the key of a JSON object, that holds the records. */
  data?: string;
  /** The field that identifies a record. */
  index?: string;
}

/** Gives a handler that answers the API's requests, and gives undefined for all others. */
export async function createApiHandler(
  { url, mod, data, index }: ApiOptions,
): Promise<(request: Request) => Promise<Response | undefined>> {
  const root = URL.parse(url, "http://server/")?.pathname;
  if (!root || root === "/") {
    throw new UserError(`--api-url must be a path that leaves room for the app, such as api/pyroes, but is "${url}".`);
  }
  const records = await loadRecords(mod, data);
  let api: MemoryApi;
  try {
    api = createMemoryApi(records, index);
  } catch (error) {
    const message = (error as Error).message.replace("Name the index", "Name the index with --api-index,");
    throw new UserError(message, { file: mod });
  }
  return async (request) => await api(request, root);
}
