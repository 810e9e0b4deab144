/** The three ways to write a view. */
export type Style = "htmlista" | "selectista" | "pythonista";

/** One view in one style. */
export interface View {
  template?: string;
  /** The body of `render`. */
  render?: string;
}

/** A heading, which shows the binding `title`. */
export const HEADING: Record<Style, View> = {
  htmlista: { template: "<h1>{title}</h1>\n" },
  selectista: { template: "<h1>{}</h1>\n", render: `node.select("h1")._fmt(this.title_);` },
  pythonista: { render: `html.h1("{}")._fmt(this.title_);` },
};

/** A button, which shows the binding `count` and calls `increment`. */
export const COUNTER: Record<Style, View> = {
  htmlista: { template: `<button type="button" (click)="increment()">Count: {count}</button>\n` },
  selectista: {
    template: `<button type="button">Count: {}</button>\n`,
    render: `node.select("button")._fmt(this.count_)._bindx.click(this.increment);`,
  },
  pythonista: {
    render: `html.button("Count: {}", { type: "button" })._fmt(this.count_)._bindx.click(this.increment);`,
  },
};

/** The method that `COUNTER` calls. */
export const INCREMENT = "increment(): void {\nthis.count++;\n}";

/** A paragraph of fixed text, which must need no escaping. */
export function paragraph(style: Style, text: string): View {
  return style === "pythonista" ? { render: `html.p("${text}");` } : { template: `<p>${text}</p>\n` };
}

/** Views of one style, one after the other. */
export function joined(...views: View[]): View {
  return {
    template: views.map((view) => view.template ?? "").join("") || undefined,
    render: views.flatMap((view) => view.render ?? []).join("\n") || undefined,
  };
}
