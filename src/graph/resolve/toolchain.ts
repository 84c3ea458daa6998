/** What bundlers and frameworks add to resolution, which in a fresh clone no tsconfig tells yet. */
import { memoize } from "../../collections/memoize.js";
import type { Place } from "../../diagnostic/span.js";
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import { readBundlerConfig } from "./bundler-config.js";
import { firstFile } from "./file-lookup.js";
import { aliasPatterns } from "./specifier.js";

export interface Toolchain {
  /** The folder of its config, from which its aliases lead. */
  readonly folder: string;
  /** In the form of `paths`. */
  readonly aliases: Readonly<Record<string, string>>;
  readonly framework?: Framework;
  /** The runtime that it bundles for. */
  readonly platform?: "browser" | "react-native";
  /** Where its config has aliases whose names only running it would tell. */
  readonly unreadAliases?: Place;
}

interface Framework {
  readonly package: string;
  /** Modules that it generates, and that hold none of the project's code. */
  readonly supplies: RegExp;
  /** The folder in which it writes a tsconfig with its aliases. */
  readonly generates: string;
  aliases(sources: string | undefined, has: (folder: string) => boolean): Record<string, string>;
}

/** By the name of the config file. Of two tools in one folder, the first has the say. */
const TOOLS: Readonly<Record<string, Framework | undefined>> = {
  nuxt: {
    package: "nuxt",
    supplies: /^#(?:app|build|head|internal|vue-router)(?:\/|$)/,
    generates: ".nuxt",
    aliases(srcDir, has) {
      const sources = srcDir ?? (has("app") && !has("pages") && !has("components") ? "app" : ".");
      const folders = { assets: `${sources}/assets`, "#shared": "shared", "#server": "server" };
      return { "~": sources, "@": sources, "~~": ".", "@@": ".", ...folders };
    },
  },
  svelte: {
    package: "@sveltejs/kit",
    supplies: /^\.\.?\/(?:.*\/)?\$types(?:\.js|\.d\.ts)?$/,
    generates: ".svelte-kit",
    aliases: () => ({ $lib: "src/lib" }),
  },
  docusaurus: {
    package: "@docusaurus/core",
    supplies: /^@(?:theme|theme-original|theme-init|generated)\//,
    generates: ".docusaurus",
    aliases: () => ({ "@site": ".", "@theme": "src/theme" }),
  },
  astro: undefined,
  vite: undefined,
  webpack: undefined,
  rspack: undefined,
  vue: undefined,
  vitest: undefined,
  metro: undefined,
};
const ENDINGS = ["ts", "js", "mts", "mjs", "cts", "cjs"];

/** The tools that are configured at or above a folder, nearest first. */
export function toolchainFinder(
  tree: FileTree,
  foldersUp: (folder: string) => readonly string[],
): (folder: string) => readonly Toolchain[] {
  const configuredIn = memoize((folder: string) => {
    // Only the folder of a package is searched, which spares all others fifty questions.
    if (tree.kindOf(childPath(folder, "package.json")) !== "file") return [];
    return Object.entries(TOOLS).flatMap(([tool, framework]): Toolchain[] => {
      const names = ENDINGS.map((ending) => childPath(folder, `${tool}.config.${ending}`));
      const file = firstFile(tree, names);
      const platform = tool === "metro" ? "react-native" : tool === "vitest" ? undefined : "browser";
      return file === undefined ? [] : [{ ...readToolchain(tree, folder, file, framework), platform }];
    });
  });
  return memoize((folder: string) => foldersUp(folder).flatMap(configuredIn));
}

function readToolchain(tree: FileTree, folder: string, file: string, framework?: Framework): Toolchain {
  const { aliases, srcDir } = readBundlerConfig(tree, file);
  const has = (name: string): boolean => tree.kindOf(pathFrom(tree, folder, name)) === "folder";
  return { folder, framework, aliases: aliasPatterns({ ...framework?.aliases(srcDir, has), ...aliases }) };
}
