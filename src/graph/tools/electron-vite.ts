import { readAliases } from "./aliases.js";
import { fieldIn } from "./config/value.js";
import { configFiles, type ToolSettings, type Tool } from "./tool.js";

/** It holds a Vite config for each process, and one name may mean another folder in each. */
export const electronVite: Tool = {
  files: configFiles("electron\\.vite"),
  read(config) {
    const own = ["main", "preload", "renderer"].flatMap((part) =>
      config.settings(part).flatMap((value): ToolSettings[] => {
        const within = config.path(fieldIn(value, "root")) ?? `src/${part}`;
        const alias = fieldIn(fieldIn(value, "resolve"), "alias");
        return [
          ...readAliases(config, alias ? [alias] : []).map(({ aliases }) => ({ aliases, within })),
          { within, platform: part === "renderer" ? "browser" : undefined },
        ];
      }),
    );
    // Code that the processes share may use the aliases of any.
    return [...own, ...readAliases(config)];
  },
};
