import { int, Module } from "antylar";
import { AppComponent } from "./app_component.ts";
import { DashboardComponent } from "./dashboard/dashboard_component.ts";
import { PyroAvatar } from "./pyro_avatar.ts";
import { PyroDetailComponent } from "./pyro_detail/pyro_detail_component.ts";
import { PyroService } from "./pyro_service.ts";
import { PyroesComponent } from "./pyroes/pyroes_component.ts";

export class AppModule extends Module.with({
  components: AppComponent,
  uses: PyroAvatar,
  services: { pyroService: PyroService },
  routes: [
    { path: "", redirectTo: "/dashboard", pathMatch: "full" },
    { path: "dashboard", component: DashboardComponent, title: "Dashboard · Tour of Pyroes" },
    { path: "pyroes", component: PyroesComponent, title: "Pyroes · Tour of Pyroes" },
    { path: "detail", component: PyroDetailComponent, params: { pyd: int }, title: "Editor · Tour of Pyroes" },
    { path: "**", redirectTo: "/dashboard" },
  ],
}) {}
