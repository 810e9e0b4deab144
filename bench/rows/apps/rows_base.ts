import { batch, Component, Model } from "antylar";
import { makeRows } from "./labels.ts";

export class Row extends Model.with({ bindings: { label: "" } }) {
  constructor(readonly id: number, label: string) {
    super({ label });
  }
}

/** The state and the actions of the three Antylar apps, which differ only in how they write the view. */
export class RowsBase extends Component.with({ bindings: { rows: [] as Row[], selected: 0 } }) {
  create(count: number): Row[] {
    return makeRows(count, (id, label) => new Row(id, label));
  }

  update(): void {
    const { rows } = this;
    batch(() => {
      for (let index = 0; index < rows.length; index += 10) rows[index].label += " !!!";
    });
  }

  swap(): void {
    const rows = this.rows.slice();
    if (rows.length < 999) return;
    [rows[1], rows[998]] = [rows[998], rows[1]];
    this.rows = rows;
  }

  remove(row: Row): void {
    this.rows = this.rows.toSpliced(this.rows.indexOf(row), 1);
  }
}
