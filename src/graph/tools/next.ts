import { configFiles, type Tool } from "./tool.js";

export const next: Tool = { files: configFiles("next"), dependencies: ["next"], platform: "browser" };
