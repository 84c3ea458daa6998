import { pathFrom } from "../../files/repository.js";
import { namedAliases, readAliases } from "./aliases.js";
import { configFiles, type Tool } from "./tool.js";

export const nuxt: Tool = {
  files: configFiles("nuxt"),
  platform: "browser",
  framework: {
    package: "nuxt",
    supplies: /^#(?:app|build|head|internal|vue-router)(?:\/|$)/,
    generates: ".nuxt",
  },
  read(config) {
    const { tree, folder } = config;
    const has = (name: string): boolean => tree.kindOf(pathFrom(tree, folder, name)) === "folder";
    const srcDir = config
      .settings("srcDir")
      .map((value) => config.path(value))
      .find(Boolean);
    const sources = srcDir ?? (has("app") && !has("pages") && !has("components") ? "app" : ".");
    const folders = { assets: `${sources}/assets`, "#shared": "shared", "#server": "server" };
    return [
      ...readAliases(config),
      namedAliases({ "~": sources, "@": sources, "~~": ".", "@@": ".", ...folders }),
    ];
  },
};
