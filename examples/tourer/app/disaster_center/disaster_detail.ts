import { Component, inject, type Observable } from "antylar";
import { DialogService } from "../dialog/dialog_service.ts";
import { type Disaster, DisasterService } from "./disaster_service.ts";

export class DisasterDetail extends Component.with({
  bindings: { draft: "" },
  htmlsheet: `
    <form *_if="disaster" class="panel" (submit.prevent)="save(disaster)">
      <h2>{disaster.name}</h2>
      <label>Name <input required *_fmtvalue="draft"></label>
      <div class="actions">
        <button>Save</button>
        <button class="quiet" type="button" (click)="router.routeTo('')">Cancel</button>
      </div>
    </form>
    <section *_else class="panel"><h2>No such disaster</h2></section>
  `,
}) {
  dialog = inject(DialogService);
  disasterService = inject(DisasterService);

  get disaster(): Disaster | undefined {
    return this.disasterService.disasters.find(({ did }) => did === this.params.did);
  }

  override loading(): void {
    this.draft = this.disaster?.name ?? "";
  }

  override canDeactivate(): boolean | Observable<boolean> {
    return !this.disaster || this.draft === this.disaster.name || this.dialog.confirm("Discard your changes?");
  }

  save(disaster: Disaster): void {
    disaster.name = this.draft;
    this.router.routeTo("");
  }
}
