/** What we know of one outside tool that bears on where imports lead. */
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Place } from "../../diagnostic/span.js";
import type { ToolConfig } from "./config/config.js";

export type Platform = "browser" | "react-native";

export interface Tool {
  /** The names of its config files. */
  readonly files?: RegExp;
  /** Keys of package.json that configure it. */
  readonly packageKeys?: readonly string[];
  /** Dependencies that show it to be in use without any config. */
  readonly dependencies?: readonly string[];
  readonly platform?: Platform;
  readonly framework?: Framework;
  readonly read?: (config: ToolConfig) => readonly ToolSettings[];
}

export interface Framework {
  readonly package: string;
  /** Modules that it generates, and that hold none of the project's code. */
  readonly supplies: RegExp;
  /** The folder in which it writes a tsconfig with its aliases. */
  readonly generates?: string;
}

/** Paths are from the config's folder. */
export interface ToolSettings {
  /** In the order in which they are tried. */
  readonly aliases?: readonly Alias[];
  /** Folders that are searched as node_modules is. */
  readonly roots?: readonly string[];
  /** Where the config has aliases whose names only running it would tell. */
  readonly unreadAliases?: Place;
  /** The aliases are an import map, which lists the packages too. */
  readonly isImportMap?: boolean;
  /** The only folder whose files these settings are for. */
  readonly within?: string;
  readonly platform?: Platform;
  readonly faults?: readonly Diagnostic[];
}

export interface Alias {
  /** As it is written. */
  readonly name: string;
  readonly pattern: RegExp;
  /** Each replaces what the pattern fits, as in `String.replace`, and gives a path or a package. */
  readonly targets: readonly string[];
  /** Where its target is, if only running the config would tell it. */
  readonly computed?: Place;
}

/** `NAME.config.js`, in any of the languages that tools accept. `name` is a regular expression. */
export function configFiles(name: string): RegExp {
  return new RegExp(`^${name}\\.config\\.[cm]?[jt]s$`);
}
