import { Service, setLocale, t } from "antylar";
import de from "../locales/de.json" with { type: "json" };

const KEY = "antylar-board-language";

/** The language of the page: the one chosen last, or else the browser's. */
export class Language extends Service.with({ bindings: { locale: "en" } }) {
  constructor() {
    super();
    this.#use(readChoice() ?? navigator.language);
  }

  choose(locale: string): void {
    this.#use(locale);
    try {
      localStorage.setItem(KEY, locale);
    } catch {
      // Without storage, the choice holds for this visit.
    }
  }

  #use(wanted: string): void {
    this.locale = wanted.startsWith("de") ? "de" : "en";
    setLocale(this.locale, this.locale === "de" ? de : undefined);
    document.title = t("Board");
  }
}

function readChoice(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}
