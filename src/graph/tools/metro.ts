import { configFiles, type Tool } from "./tool.js";

export const metro: Tool = {
  files: configFiles("metro"),
  dependencies: ["react-native", "expo"],
  platform: "react-native",
};
