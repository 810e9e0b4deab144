import { Component, head, inject } from "antylar";
import { Cookbook } from "./cookbook.ts";
import { reason } from "./reason.ts";
import { Session } from "./session.ts";

export class AppShell extends Component.with({ url: import.meta.url, pipes: { reason } }) {
  session = inject(Session);
  cookbook = inject(Cookbook);

  constructor() {
    super();
    head(() => ({
      title: "Ladle",
      meta: { description: "Short recipes for ordinary evenings.", "og:site_name": "Ladle" },
    }));
  }
}
