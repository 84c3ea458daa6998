import { readAliases, readRoots } from "./aliases.js";
import type { ToolConfig } from "./config/config.js";
import { textIn } from "./config/value.js";
import type { ToolSettings, Tool } from "./tool.js";

/** Rspack takes the same config. Both are often split, as in `webpack.common.js` and `webpack.config.prod.js`. */
export const webpack: Tool = {
  files: /^(?:webpack|rspack)\.(?:[\w-]+\.)+[cm]?[jt]s$/,
  read(config) {
    const isForNode = config
      .settings("target")
      .some((one) => /^(?:(?:async-)?node|electron-main)/.test(textIn(one) ?? ""));
    return [...readResolve(config), { platform: isForNode ? undefined : "browser" }];
  },
};

export function readResolve(config: ToolConfig): ToolSettings[] {
  return [...readAliases(config), readRoots(config, config.settings("resolve.modules"))];
}
