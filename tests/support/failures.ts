import { Observable } from "../../mod.ts";

export const failure = new Error("no");

/** The ways in which an app's callback can fail: at once, by a promise and by an observable. */
export const WAYS_TO_FAIL = [
  () => {
    throw failure;
  },
  () => Promise.reject(failure),
  () => Observable.throw(failure),
];
