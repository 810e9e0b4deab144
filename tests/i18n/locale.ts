import "../support/dom.ts";
import { setLocale } from "../../mod.ts";
import { templateTest } from "../support/templates.ts";

/** `test`, starting and ending in the source language. */
export function inEnglish(test) {
  return async (...args) => {
    setLocale("en");
    try {
      await test(...args);
    } finally {
      setLocale("en");
    }
  };
}

export const messageTest = (name, test) => templateTest(name, inEnglish(test));
