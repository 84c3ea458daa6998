import { readAliases } from "./aliases.js";
import { configFiles, type Tool } from "./tool.js";

export const astro: Tool = { files: configFiles("astro"), platform: "browser", read: readAliases };
