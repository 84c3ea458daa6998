import { namedAliases, readAliases } from "./aliases.js";
import { configFiles, type Tool } from "./tool.js";

export const sveltekit: Tool = {
  files: configFiles("svelte"),
  platform: "browser",
  framework: {
    package: "@sveltejs/kit",
    supplies: /^\.\.?\/(?:.*\/)?\$types(?:\.js|\.d\.ts)?$/,
    generates: ".svelte-kit",
  },
  read: (config) => [
    ...readAliases(config),
    namedAliases({ $lib: config.path(config.settings("files.lib")[0]) ?? "src/lib" }),
  ],
};
