import type { FileTree } from "../../files/tree.js";
import type { Platform as BundlerPlatform } from "../tools/tool.js";
import type { Builds } from "./built.js";
import type { Packages } from "./packages.js";
import type { Toolchain } from "./toolchain.js";
import type { Tsconfig } from "./tsconfig.js";
import type { TypescriptResolver } from "./typescript.js";

export type Platform = BundlerPlatform | "node";

/** One specifier, and all about its importer that can change where it leads. */
export interface Request {
  readonly specifier: string;
  readonly file: string;
  readonly folder: string;
  readonly configs: readonly Tsconfig[];
  readonly conditions: ReadonlySet<string>;
  readonly typeOnly: boolean;
  /** What may stand before a file's extension, like `.ios`. */
  readonly suffixes: readonly string[];
  /** Set where the question is what that platform loads, and not what the compiler reads. */
  readonly platform?: Platform;
}

/** A file by its real path, a package by its name (with any reason to doubt that), or else advice. */
export type Target =
  | { readonly to: string; readonly aliasOf?: string }
  | {
      readonly package: string;
      readonly aliasOf?: string;
      readonly caveat?: string;
      readonly isUndeclared?: true;
      /** A tool supplies it, so no package.json lists it. */
      readonly supplied?: true;
    }
  | {
      readonly help: string;
      readonly isComputed?: true;
      /** The paths at which a file was expected. */
      readonly absent?: readonly string[];
    };

export interface Lookups {
  readonly tree: FileTree;
  readonly packages: Packages;
  readonly toolchainsOver: (folder: string) => readonly Toolchain[];
  readonly builds: Builds;
  readonly typescript: TypescriptResolver;
  /** The config's `aliases`, in the form of `paths`. */
  readonly aliases: Readonly<Record<string, string>>;
  /** The config's `external`, likewise. */
  readonly external: Readonly<Record<string, string>>;
}
