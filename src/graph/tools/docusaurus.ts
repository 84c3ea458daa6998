import { namedAliases, readAliases } from "./aliases.js";
import { configFiles, type Tool } from "./tool.js";

export const docusaurus: Tool = {
  files: configFiles("docusaurus"),
  platform: "browser",
  framework: {
    package: "@docusaurus/core",
    supplies: /^@(?:theme|theme-original|theme-init|generated)\//,
    generates: ".docusaurus",
  },
  read: (config) => [...readAliases(config), namedAliases({ "@site": ".", "@theme": "src/theme" })],
};
