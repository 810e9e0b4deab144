import { bootstrap, Http } from "antylar";
import { AppModule } from "./app/app_module.ts";
import { PYROES } from "./app/mock_pyroes.ts";

// Stands in for a back end. Delete it, and the same requests go to your server.
Http.serve(PYROES, { url: "api/pyroes", index: "pyd" });

await bootstrap(AppModule);
