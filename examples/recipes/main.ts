import { bootstrap } from "antylar";
import { AppModule } from "./app/app_module.ts";

await bootstrap(AppModule, { captureLinks: true, preload: "hover" });
