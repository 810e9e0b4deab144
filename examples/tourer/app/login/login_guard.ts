import { AuthGuard, type GuardResult, inject, type Route } from "antylar";
import { AuthService } from "./auth_service.ts";

/** Sends strangers to the login, which brings them back afterwards. */
export class LoginGuard extends AuthGuard {
  auth = inject(AuthService);

  override canActivate(route: Route): GuardResult {
    return this.auth.isLoggedIn || ["/login", { next: route.url }];
  }
}
