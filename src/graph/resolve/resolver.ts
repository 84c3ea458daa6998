import { posix } from "node:path";
import { memoize, remembered } from "../../collections/memoize.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import { findGitRoot, foldersUpTo } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import type { ImportFact } from "../facts/facts.js";
import { openBuilds } from "./built.js";
import { type EmitOptions, readEmitOptions } from "./emit-options.js";
import { ownershipFinder } from "./ownership.js";
import { openPackages } from "./packages.js";
import { expandPattern } from "./patterns.js";
import { plainFinder } from "./plain.js";
import type { Lookups, Request, Target } from "./request.js";
import { aliasPatterns, withoutDecorations } from "./specifier.js";
import { isStyleForm, styleTarget } from "./style-target.js";
import { toolchainFinder } from "./toolchain.js";
import { toolchainFaults } from "./toolchain-faults.js";
import { readTsconfig, type Tsconfig } from "./tsconfig.js";
import { conditionsFor, typescriptResolver } from "./typescript.js";
import { findSuffixes, findTargets, keepLoadable } from "./variants.js";

export interface ResolverOptions {
  readonly tsconfig?: string;
  readonly aliases?: Readonly<Record<string, string>>;
  readonly external?: readonly string[];
}

export interface Resolved {
  /** For each import, all that it may load. The first is the one that the compiler takes. */
  readonly targets: readonly (readonly Target[])[];
  /** What is wrong with the tsconfigs, package.json files and tools' configs over the importing file. */
  readonly faults: readonly Diagnostic[];
  readonly emit: EmitOptions;
}

/** Its answers depend on the tree and the options alone, never on what was asked before. */
export function createResolver(
  tree: FileTree,
  options: ResolverOptions,
): (file: string, imports: readonly ImportFact[]) => Resolved {
  const top = findGitRoot(tree);
  const foldersUp = memoize((folder: string) => foldersUpTo(tree, folder, top));
  const packages = openPackages(tree, foldersUp);
  const toolchainsOver = toolchainFinder(tree, foldersUp);
  const configAt = memoize((file: string) => readTsconfig({ tree, packages, toolchainsOver }, file));
  const ownershipOf = ownershipFinder(tree, configAt, foldersUp, options.tsconfig);
  const lookups: Lookups = {
    tree,
    packages,
    toolchainsOver,
    builds: openBuilds(tree, configAt),
    typescript: typescriptResolver(tree),
    aliases: aliasPatterns(options.aliases ?? {}),
    external: aliasPatterns(Object.fromEntries(options.external?.map((pattern) => [pattern, pattern]) ?? [])),
  };
  const origins = new Map<string, FolderSettings>();

  return (file, imports) => {
    const folder = posix.dirname(file);
    const { configs, faults } = ownershipOf(file);
    const isModuleFile =
      /\.m[jt]s$/.test(file) ||
      (!/\.c[jt]s$/.test(file) && packages.around(folder)?.fields.type === "module");
    const origin = [folder, isModuleFile, ...configs.map((config) => config.file)].join("\0");
    const {
      suffixes,
      emit,
      faults: nearFaults,
      findPlain,
      known,
    } = remembered(origins, origin, () => readFolderSettings(lookups, folder, configs));
    const targets = imports.map(({ specifier: written, form, typeOnly, pattern }) => {
      const request = (): Request => {
        const specifier =
          form === "reference" ? written.replace(/^(?![./])/, "./") : withoutDecorations(written);
        const conditions = new Set(conditionsFor(configs[0], { form, isModuleFile }));
        return { specifier, file, folder, configs, conditions, typeOnly, suffixes };
      };
      if (isStyleForm(form) && pattern?.kind === "optional")
        return [styleTarget(lookups, request(), form)].filter((target) => "to" in target);
      if (pattern) return expandPattern(lookups, request(), pattern);
      const key = (): string => `${form}\0${typeOnly}\0${written}`;
      if (isStyleForm(form)) return remembered(known, key(), () => [styleTarget(lookups, request(), form)]);
      const found = findPlain?.(written) ?? remembered(known, key(), () => findTargets(lookups, request()));
      return keepLoadable(file, found, suffixes, configs[0]);
    });
    return { targets, emit, faults: [...faults, ...nearFaults] };
  };
}

/** What is the same for the files of one folder that have the same configs and the same kind of module. */
interface FolderSettings extends Pick<Resolved, "emit" | "faults"> {
  readonly suffixes: readonly string[];
  readonly findPlain: ReturnType<typeof plainFinder>;
  readonly known: Map<string, readonly Target[]>;
}

function readFolderSettings(lookups: Lookups, folder: string, configs: readonly Tsconfig[]): FolderSettings {
  const suffixes = findSuffixes(lookups, folder, configs[0]);
  return {
    suffixes,
    emit: readEmitOptions(configs[0]),
    faults: [...lookups.packages.faults(folder), ...toolchainFaults(lookups, folder, configs)],
    findPlain: suffixes.length === 0 ? plainFinder(lookups, folder, configs[0]) : undefined,
    known: new Map(),
  };
}
