import { HttpError } from "antylar";

/** Why a request failed, in the API's words if it answered. */
export function reason(error: Error | undefined): string {
  const body = error instanceof HttpError ? error.response?.body : undefined;
  if (typeof body === "object" && body && "message" in body) return `${body.message}`;
  return "The server cannot be reached. Try again in a moment.";
}
