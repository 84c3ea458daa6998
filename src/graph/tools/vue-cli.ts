import { namedAliases } from "./aliases.js";
import { configFiles, type Tool } from "./tool.js";
import { readResolve } from "./webpack.js";

export const vueCli: Tool = {
  files: configFiles("vue"),
  platform: "browser",
  read: (config) => [...readResolve(config), namedAliases({ "@": "src" })],
};
