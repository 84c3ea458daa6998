import { configFiles, type Tool } from "./tool.js";

export const metro: Tool = {
  files: configFiles("metro"),

  platform: "react-native",
};
