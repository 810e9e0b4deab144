// `deno task build` writes this module. Copy it to any web server, and import it from there.
import { Component, mount } from "../../dist/antylar.js";

class BillSplitter extends Component.with({
  bindings: { bill: 84, tip: 10, people: 3 },
  htmlsheet: `
    <div class="fields">
      <label>Bill <input type="number" min="0" step="0.01" *_fmtvalue="bill_"></label>
      <label>People <input type="number" min="1" *_fmtvalue="people_"></label>
    </div>
    <fieldset>
      <legend>Tip</legend>
      <label *_for="percent of tips">
        <input type="radio" name="tip" [value]="percent" *_fmtvalue="tip_"> {percent}%
      </label>
    </fieldset>
    <div role="status">
      <template *_if="isComplete">Each pays <strong>{share:,.2f}</strong> of {total:,.2f} in all</template>
      <template *_else>Enter the bill, and a whole number of people.</template>
    </div>`,
  stylesheet: `
    :host {
      display: grid; gap: 1.5rem; padding: 1.5rem; border-radius: 1rem;
      background: var(--card); box-shadow: 0 1rem 2.5rem #00000014;
    }
    .fields { display: grid; grid-template-columns: 3fr 2fr; gap: 1rem }
    .fields label, legend { padding: 0; font-weight: 600 }
    .fields input {
      width: 100%; margin-top: 0.4rem; padding: 0.6rem 0.75rem; border: 1px solid var(--muted);
      border-radius: 0.5rem; background: none; font: 1.25rem system-ui, sans-serif;
    }
    fieldset { display: flex; flex-wrap: wrap; gap: 0.5rem; margin: 0; padding: 0.4rem 0 0; border: 0 }
    fieldset label {
      flex: 1; padding: 0.6rem; border: 1px solid var(--muted); border-radius: 0.5rem;
      text-align: center; white-space: nowrap; cursor: pointer;
    }
    fieldset label:has(:checked) { border-color: var(--accent); background: var(--page) }
    [role="status"] {
      display: grid; place-content: center; min-height: 9.5rem; padding: 1rem; border-radius: 0.75rem;
      background: var(--accent); color: var(--card); text-align: center; overflow-wrap: anywhere;
    }
    strong { font-size: 3rem; line-height: 1.2; font-variant-numeric: tabular-nums }`,
}) {
  tips = [0, 10, 15, 20];

  /** A number field holds null while it is empty. */
  get isComplete() {
    return this.bill !== null && this.bill >= 0 && Number.isInteger(this.people) && this.people > 0;
  }

  get total() {
    return this.bill * (100 + this.tip) / 100;
  }

  get share() {
    return this.total / this.people;
  }
}

await mount(BillSplitter, document.querySelector("bill-splitter"));
