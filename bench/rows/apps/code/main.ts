import { html, mount } from "antylar";
import { type Row, RowsBase } from "../rows_base.ts";

class RowsApp extends RowsBase {
  override render(): void {
    const button = (id: string, text: string, action: () => unknown): unknown =>
      html.button({ id }, text)._bindx("click", action);
    html.nav(() => {
      button("run", "Create 1,000 rows", () => this.rows = this.create(1000));
      button("runlots", "Create 10,000 rows", () => this.rows = this.create(10000));
      button("add", "Append 1,000 rows", () => this.rows = this.rows.concat(this.create(1000)));
      button("update", "Update every 10th row", this.update);
      button("clear", "Clear", () => this.rows = []);
      button("swaprows", "Swap rows", this.swap);
    });
    html.table(() => html.tbody()._for(this.rows_, this.renderRow));
  }

  renderRow(row: Row): void {
    html.tr(() => {
      html.td({ class: "col-md-1" }, row.id);
      html.td({ class: "col-md-4" }, () => html.a(row.label_)._bindx("click", this.selected_, row.id));
      html.td({ class: "col-md-1" }, () => {
        html.a(() => html.span({ class: "glyphicon glyphicon-remove", "aria-hidden": "true" }))._bindx(
          "click",
          this.remove,
          row,
        );
      });
      html.td({ class: "col-md-6" });
    })._class("danger", this.selected_.eq(row.id));
  }
}

await mount(RowsApp, document.body);
