import { Component, FormControl, FormGroup, inject, task, Validators } from "antylar";
import { reason } from "./reason.ts";
import { Session } from "./session.ts";

export class LoginPage extends Component.with({ url: import.meta.url, bindings: { next: "/" }, pipes: { reason } }) {
  session = inject(Session);
  form = new FormGroup({
    name: new FormControl("", Validators.required),
    password: new FormControl("", Validators.required),
  });

  logIn = task(async () => {
    await this.session.logIn(this.form.value);
    // Anybody can write a link with another `next`.
    await this.router.routeTo(/^\/(?![/\\])/.test(this.next) ? this.next : "/", {}, { replace: true });
  });
}
