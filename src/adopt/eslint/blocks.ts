/** An ESLint config of either kind as one list of flat blocks, with all that it extends in its place. */
import { dirname, resolve } from "node:path";
import { types } from "node:util";
import * as v from "valibot";
import { splitLines } from "../../diagnostic/lines.js";
import { counted } from "../../diagnostic/wording.js";
import { toProjectPath } from "../../files/paths.js";
import { type FileTree, readText } from "../../files/tree.js";
import type { Codebase } from "../../graph/codebase.js";
import { isPath, Loader } from "./loader.js";
import { hasStandIn, standInArguments } from "./stand-ins.js";

const strings = v.pipe(
  v.union([v.string(), v.array(v.string())]),
  v.transform((written) => [written].flat()),
);
const record = v.optional(v.record(v.string(), v.unknown()));

const flatSchema = v.looseObject({
  basePath: v.optional(v.string()),
  /** A file must fit one entry, and all the globs of that entry. */
  files: v.optional(v.array(strings)),
  ignores: v.optional(v.array(v.string())),
  rules: record,
  settings: record,
});

const legacySchema = v.object({
  extends: v.optional(strings, []),
  files: v.optional(strings),
  excludedFiles: v.optional(strings),
  ignorePatterns: v.optional(strings),
  overrides: v.optional(v.array(v.unknown()), []),
  rules: record,
  settings: record,
});

export type Block = v.InferOutput<typeof flatSchema>;

export interface EslintConfig {
  readonly blocks: readonly Block[];
  /** The packages, files and parts that could not be read. */
  readonly unread: readonly string[];
}

/** A config that extends another twice, or nests `overrides`, doubles at each level. */
const MAX_PARTS = 10_000;

/** Throws whatever the config does, and an Error for one of the wrong shape. */
export function readBlocks(
  tree: FileTree,
  file: string,
  codebase: Codebase,
  usesPackages: boolean,
): EslintConfig {
  const entry = resolve(tree.root, file);
  const loader: Loader = new Loader(tree, codebase, supplied, usesPackages);
  let parts = 0;

  /** ESLint's own helpers only arrange blocks, so a config that uses no others needs nothing installed. */
  function supplied(specifier: string): Record<string, unknown> | undefined {
    const arrange = (...configs: unknown[]): unknown[] => configs.flat(Infinity);
    if (specifier === "eslint/config" || specifier === "@eslint/config-helpers")
      return { defineConfig: arrange, globalIgnores: (ignores: unknown) => ({ ignores }) };
    if (specifier === "typescript-eslint") return { config: arrange };
    if (specifier === "@eslint/js" || specifier === "globals") return {};
    if (specifier === "@eslint/compat") return { fixupConfigRules: arrange };
    return specifier === "@eslint/eslintrc" ? { FlatCompat } : undefined;
  }

  function FlatCompat({ baseDirectory = dirname(entry) } = {}): object {
    const config = (value: unknown): Block[] => fromLegacy(value, [resolve(baseDirectory, ".eslintrc")]);
    return {
      config,
      extends: (...names: unknown[]) => config({ extends: names }),
      env: () => [],
      plugins: () => [],
    };
  }

  function fromFlat(value: unknown): Block[] {
    if (types.isPromise(value)) {
      value.catch(() => {});
      throw new Error("it exports a Promise, which is not awaited; export the blocks themselves");
    }
    if (Array.isArray(value)) return value.flatMap(fromFlat);
    const given = standInArguments(value);
    if (given)
      return given.filter((one) => typeof one === "object" || standInArguments(one)).flatMap(fromFlat);
    if (typeof value === "function") return fromFlat((value as () => unknown)());
    if (typeof value !== "object" || value === null) return [];
    const { extends: bases = [], ...own } = value as Record<string, unknown>;
    if (hasStandIn([own.files, own.ignores, own.basePath])) {
      if (own.rules) loader.unread.add("a block whose `files` or `ignores` come from a package");
      return [];
    }
    // Without its `extends`, or what could not be read, a block must not pass for a global ignore.
    const block = parse(flatSchema, own);
    if (!isGlobalIgnore(value)) block.rules ??= {};
    const named = (base: unknown): unknown => {
      if (typeof base !== "string") return base;
      const [, plugin = "", name = ""] = /^(@[^/]+\/[^/]+(?=\/)|[^/]+)\/(.*)/.exec(base) ?? [];
      const configs = (own.plugins as Record<string, Plugin | undefined> | undefined)?.[plugin]?.configs;
      if (!configs) loader.unread.add(base);
      return configs?.[`flat/${name}`] ?? configs?.[name];
    };
    return [...fromFlat([bases].flat().map(named)).map((base) => within(block, base)), block];
  }

  /** `chain` has the file that holds the value first, and then those that extend it. */
  function fromLegacy(value: unknown, chain: readonly string[]): Block[] {
    if (standInArguments(value)) return [];
    refuseTooMany(++parts);
    const {
      extends: bases,
      overrides,
      ignorePatterns,
      files,
      excludedFiles,
      rules = {},
      settings,
    } = parse(legacySchema, value);
    const block = {
      files: files?.map((glob) => [fromLegacyGlob(glob)]),
      ignores: excludedFiles?.map(fromLegacyGlob),
      rules,
      settings,
    };
    return [
      ...(ignorePatterns ? [{ ignores: ignorePatterns.map(fromIgnoreLine) }] : []),
      ...bases.flatMap((base) => expandExtends(base, chain)).map((base) => within(block, base)),
      block,
      ...overrides.flatMap((override) => fromLegacy(override, chain)).map((inner) => within(block, inner)),
    ];
  }

  function expandExtends(name: string, chain: readonly string[]): Block[] {
    if (name.startsWith("eslint:")) return [];
    const [, plugin, config = ""] = /^plugin:(.+)\/([^/]+)$/.exec(name) ?? [];
    const specifier = isPath(name)
      ? name
      : packageName(plugin ?? name, plugin ? "eslint-plugin" : "eslint-config");
    const found = loader.locate(specifier, chain[0]!);
    if (found === undefined) return [];
    if (plugin) {
      const { configs } = loader.require(specifier, chain[0]!) as Plugin;
      if (!configs?.[config]) loader.unread.add(name);
      return fromLegacy(configs?.[config] ?? {}, [found, ...chain]);
    }
    if (chain.includes(found)) throw new Error(`it extends itself, by way of ${name}`);
    return fromLegacy(loader.load(found), [found, ...chain]);
  }

  const value = loader.load(entry);
  if (value === undefined || value === null) throw new Error("it holds no ESLint config");
  const isFlat = typeof value !== "object" || Array.isArray(value) || /eslint\.config\.[^/]*$/.test(file);
  if (isFlat) return { blocks: fromFlat(value), unread: [...loader.unread] };
  const ignoreFile = readText(tree, toProjectPath(tree.root, resolve(entry, "../.eslintignore"))) ?? "";
  const lines = splitLines(ignoreFile)
    .map((line) => line.trim())
    .filter((line) => /^[^#]/.test(line));
  const blocks = [...fromLegacy(value, [entry]), { ignores: lines.map(fromIgnoreLine) }];
  return { blocks, unread: [...loader.unread] };
}

/** A block with nothing but `ignores` hides those files from every other. */
export function isGlobalIgnore(block: object): boolean {
  return (
    "ignores" in block && Object.keys(block).every((key) => ["ignores", "name", "basePath"].includes(key))
  );
}

interface Plugin {
  readonly configs?: Readonly<Record<string, unknown>>;
}

function refuseTooMany(parts: number): void {
  if (parts > MAX_PARTS) throw new Error(`written out, it has more than ${counted(MAX_PARTS, "part")}`);
}

function within(outer: Block, inner: Block): Block {
  if (isGlobalIgnore(inner)) return inner;
  refuseTooMany((outer.files?.length ?? 0) * (inner.files?.length ?? 0));
  const files =
    outer.files && inner.files
      ? outer.files.flatMap((one) => inner.files!.map((other) => [...one, ...other]))
      : (outer.files ?? inner.files);
  const ignores = [...(outer.ignores ?? []), ...(inner.ignores ?? [])];
  return { ...inner, basePath: outer.basePath ?? inner.basePath, files, ignores };
}

function parse<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  // A stand-in is a function, where an object is expected.
  const known = Object.entries(value ?? {}).filter(([, part]) => !standInArguments(part));
  const parsed = v.safeParse(schema, typeof value === "object" ? Object.fromEntries(known) : value);
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw new Error(`${v.getDotPath(issue) ?? "its value"}: ${issue.message}`);
}

/** In a legacy config, a glob with no slash is tried on the file's name alone. */
function fromLegacyGlob(glob: string): string {
  return glob.includes("/") ? glob : glob.replace(/^!?/, "$&**/");
}

/** As in .gitignore, a pattern is tied to the top only by a slash before its end. */
function fromIgnoreLine(line: string): string {
  return /\/./.test(line) ? line.replace(/^(!?)\//, "$1") : line.replace(/^!?/, "$&**/");
}

/** `airbnb` is eslint-config-airbnb, and `@shop` is `@shop/eslint-config`. */
function packageName(short: string, prefix: string): string {
  const [, scope, rest = ""] = /^(@[^/]+)?\/?(.*)$/.exec(short)!;
  const name = rest.startsWith(prefix) ? rest : rest === "" ? prefix : `${prefix}-${rest}`;
  return scope ? `${scope}/${name}` : name;
}
