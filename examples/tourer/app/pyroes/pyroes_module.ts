import { int, Module } from "antylar";
import { PyroDetail } from "./pyro_detail.ts";
import { PyroList } from "./pyro_list.ts";

export class PyroesModule extends Module.with({
  routes: [
    // Older addresses keep working.
    { path: "pyroes", redirectTo: "/superpyroes" },
    { path: "pyro", redirectTo: "/superpyro" },
    { path: "superpyroes", component: PyroList, params: { pyd: int }, title: "Pyroes · Tourer" },
    { path: "superpyro", component: PyroDetail, params: { pyd: int }, title: "Pyro · Tourer" },
  ],
}) {}
