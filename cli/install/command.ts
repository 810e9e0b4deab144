import type { Command } from "../command.ts";

/** `antylar vendor`. */
export const command: Command = {
  name: "vendor",
  summary: "Copies this Antylar into an app, or upgrades the copy that is there.",
  positionals: [{ name: "DIR", summary: "The app's folder. The default is the current one.", optional: true }],
  async run(args) {
    const { vendor } = await import("./vendor.ts");
    await vendor(args.positionals[0] ?? ".");
  },
};
