import { Observable, Service } from "antylar";

/** A make-believe session. A real one is checked by the server, since a guard only guides. */
export class AuthService extends Service.with({ bindings: { isLoggedIn: false } }) {
  logIn(): Observable<unknown> {
    return Observable.timer(400).doAction(() => this.isLoggedIn = true);
  }

  logOut(): void {
    this.isLoggedIn = false;
  }
}
