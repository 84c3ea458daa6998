import { readAliases } from "./aliases.js";
import { configFiles, type Tool } from "./tool.js";

export const vite: Tool = { files: configFiles("vite"), platform: "browser", read: readAliases };
