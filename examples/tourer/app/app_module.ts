import { Module } from "antylar";
import { AppComponent } from "./app_component.ts";
import { ComposeMessage } from "./compose_message.ts";
import { DialogService } from "./dialog/dialog_service.ts";
import { DisasterCenterModule } from "./disaster_center/disaster_center_module.ts";
import { DisasterService } from "./disaster_center/disaster_service.ts";
import { AuthService } from "./login/auth_service.ts";
import { LoginGuard } from "./login/login_guard.ts";
import { LoginModule } from "./login/login_module.ts";
import { PageNotFound } from "./page_not_found.ts";
import { PyroService } from "./pyroes/pyro_service.ts";
import { PyroesModule } from "./pyroes/pyroes_module.ts";

export class AppModule extends Module.with({
  components: AppComponent,
  modules: [LoginModule, PyroesModule],
  services: { auth: AuthService, dialog: DialogService, disasterService: DisasterService, pyroService: PyroService },
  routes: [
    { path: "compose", component: ComposeMessage, outlet: "popup" },
    { path: "disaster-center", loadChildren: DisasterCenterModule, title: "Disaster center · Tourer" },
    { path: "admin", loadChildren: () => import("./admin/admin_module.ts"), canLoad: LoginGuard },
    { path: "", redirectTo: "/superpyroes", pathMatch: "full" },
    { path: "**", component: PageNotFound, title: "Page not found · Tourer" },
  ],
}) {}
