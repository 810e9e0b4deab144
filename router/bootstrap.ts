import { loadFiles } from "../core/component/files.ts";
import { createModule, type Module, showModule } from "../core/component/module.ts";
import { createRoot, startApp } from "../core/component/mount.ts";
import type { Class } from "../observable/model.ts";

/** A running app. */
export interface Application<Root extends Module> {
  /** The instance of the root module. */
  readonly module: Root;
  /** Ends the app and takes its elements away. */
  destroy(): void;
}

/** Starts an app from its root module. */
export async function bootstrap<Root extends Module>(Declared: Class<Root>): Promise<Application<Root>> {
  await loadFiles();
  const root = createRoot();
  return startApp(root, () => {
    const life = createModule(Declared, root);
    showModule(life);
    return { module: life.self as unknown as Root, destroy: () => root.dispose() };
  });
}
