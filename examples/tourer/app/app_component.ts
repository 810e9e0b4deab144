import { Component, inject } from "antylar";
import { ConfirmDialog } from "./dialog/confirm_dialog.ts";
import { AuthService } from "./login/auth_service.ts";

export class AppComponent extends Component.with({ url: import.meta.url, uses: ConfirmDialog }) {
  auth = inject(AuthService);
}
