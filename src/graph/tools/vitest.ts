import { readAliases, withoutStubs } from "./aliases.js";
import { configFiles, type Tool } from "./tool.js";

export const vitest: Tool = {
  files: configFiles("vitest"),
  read: (config) => readAliases(config).map(withoutStubs),
};
