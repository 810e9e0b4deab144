import { Component, inject } from "antylar";
import { AuthService } from "./auth_service.ts";

export class LoginPage extends Component.with({
  cacheable: false,
  bindings: { isBusy: false },
  htmlsheet: `
    <section class="panel narrow">
      <h1>Login</h1>
      <p role="status">{status}</p>
      <button (click)="auth.isLoggedIn ? auth.logOut() : logIn()">{auth.isLoggedIn ? "Log out" : "Log in"}</button>
    </section>
  `,
  stylesheet: "section { margin: 2rem auto }",
}) {
  auth = inject(AuthService);

  get status(): string {
    if (this.isBusy) return "Logging in…";
    return this.auth.isLoggedIn ? "You are logged in." : "The admin pages are for members. This demo lets anybody in.";
  }

  logIn(): void {
    if (this.isBusy) return;
    this.isBusy = true;
    this.auth.logIn().subscribe(() => this.router.routeTo(this.params.next ?? "/admin", null, { replace: true }));
  }
}
