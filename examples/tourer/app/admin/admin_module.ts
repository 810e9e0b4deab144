import { Module } from "antylar";
import { LoginGuard } from "../login/login_guard.ts";
import { AdminDashboard, ManageDisasters, ManagePyroes } from "./admin_pages.ts";
import { AdminShell } from "./admin_shell.ts";

export class AdminModule extends Module.with({
  routes: {
    path: "",
    component: AdminShell,
    canActivate: LoginGuard,
    title: "Admin · Tourer",
    children: {
      path: "",
      canActivateChild: LoginGuard,
      children: [
        { path: "disasters", component: ManageDisasters, title: "Manage disasters · Tourer" },
        { path: "pyroes", component: ManagePyroes, title: "Manage pyroes · Tourer" },
        { path: "", component: AdminDashboard },
      ],
    },
  },
}) {}
