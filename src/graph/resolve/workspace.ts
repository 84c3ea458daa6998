/** The packages of an npm, yarn, pnpm, bun, lerna or Deno workspace. */
import { posix } from "node:path";
import picomatch from "picomatch";
import { type Diagnostic, error, type Reported } from "../../diagnostic/diagnostic.js";
import { toLineFeeds } from "../../diagnostic/lines.js";
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import { type FileTree, readText } from "../../files/tree.js";
import { parseYaml, yaml } from "../../files/yaml.js";
import { limitMatching } from "../slow-patterns.js";
import { firstFile } from "./file-lookup.js";
import {
  type JsonObject,
  type Manifest,
  objectIn,
  parseJsonWithComments,
  placeIn,
  readJson,
  stringsIn,
} from "./manifest.js";

interface PackageWorkspace {
  readonly members: ReadonlyMap<string, Manifest>;
  /** Those without a name too. */
  readonly manifests: readonly Manifest[];
  /** By name, the tables that `catalog:name` refers to. */
  readonly catalogs: JsonObject;
  readonly faults: readonly Diagnostic[];
}

/** The workspace whose root is `folder`. It has no members if the folder is no such root. */
export function readWorkspace(
  tree: FileTree,
  folder: string,
  manifestIn: (folder: string) => Manifest | undefined,
): PackageWorkspace {
  const declared = manifestIn(folder)?.fields.workspaces;
  const lerna = readJson(tree, childPath(folder, "lerna.json"));
  const pnpm = readPnpmWorkspace(tree, childPath(folder, "pnpm-workspace.yaml"));
  const listed = [
    declared,
    objectIn(declared).packages,
    pnpm.value.packages,
    lerna?.value.packages,
    denoPatterns(tree, folder),
  ].flatMap(stringsIn);
  const patterns = lerna && listed.length === 0 ? ["packages/*"] : listed;
  const manifests = expand(tree, folder, patterns).flatMap((member) => manifestIn(member) ?? []);
  const members = new Map<string, Manifest>();
  for (const manifest of manifests) {
    const { name } = manifest.fields;
    if (typeof name === "string" && !members.has(name)) members.set(name, manifest);
  }
  const faults = [
    ...pnpm.diagnostics,
    ...(lerna?.diagnostics ?? []),
    ...manifests.flatMap((one) => one.faults),
  ];
  // Bun has them in package.json, inside `workspaces` or beside it.
  const catalogs = [objectIn(manifestIn(folder)?.fields), objectIn(declared), pnpm.value].flatMap(
    (holder) => [
      ...(holder.catalog === undefined ? [] : [["default", holder.catalog] as const]),
      ...Object.entries(objectIn(holder.catalogs)),
    ],
  );
  return { members, manifests, catalogs: Object.fromEntries(catalogs), faults };
}

function readPnpmWorkspace(tree: FileTree, file: string): Reported<JsonObject> {
  if (tree.kindOf(file) !== "file") return { value: {}, diagnostics: [] };
  // YAML allows a lone CR as a line break, but the library does not.
  const text = toLineFeeds(readText(tree, file) ?? "");
  try {
    return { value: objectIn(parseYaml(text)), diagnostics: [] };
  } catch (thrown) {
    const place = placeIn(file, text, thrown instanceof yaml().YAMLError ? thrown.pos[0] : 0);
    const help = "fix it, as it decides where imports lead; if it is a fixture, add its folder to `exclude`";
    return { value: {}, diagnostics: [error("config", `${file} is not valid YAML`, place, help)] };
  }
}

export function denoPatterns(tree: FileTree, folder: string): string[] {
  const { workspace } = readDenoJson(tree, folder);
  return [workspace, objectIn(workspace).members].flatMap(stringsIn).filter(Boolean);
}

/** Its faults are reported where its import map is read. */
export function readDenoJson(tree: FileTree, folder: string): JsonObject {
  const file = firstFile(tree, [childPath(folder, "deno.json"), childPath(folder, "deno.jsonc")]);
  return file ? parseJsonWithComments(file, readText(tree, file) ?? "").value : {};
}

function expand(tree: FileTree, root: string, patterns: readonly string[]): string[] {
  if (patterns.length === 0) return [];
  const tidy = (pattern: string): string =>
    posix.normalize(pattern || ".").replace(/\/(package\.json)?$/, "");
  const isLeftOut = picomatch(patterns.filter((one) => one.startsWith("!")).map((one) => tidy(one.slice(1))));
  const found = patterns
    .filter((one) => !one.startsWith("!"))
    .flatMap((one) => foldersFitting(tree, root, tidy(one)));
  return [".", ...found].filter((way) => !isLeftOut(way)).map((way) => pathFrom(tree, root, way));
}

/** The ways from `root` to the folders that a glob fits. It goes no deeper than the glob can. */
export function foldersFitting(tree: FileTree, root: string, pattern: string): string[] {
  const { base, glob } = picomatch.scan(pattern);
  if (glob === "") return [pattern];
  const depth = glob.includes("**") ? Infinity : glob.split("/").length;
  const namesDotFolder = /(?:^|[/{,])\./.test(glob);
  const pending = [{ way: base || ".", level: 0, isLink: false }];
  for (const { way, level, isLink } of pending) {
    if (level === depth || isLink) continue;
    for (const entry of tree.entriesOf(pathFrom(tree, root, way))) {
      if (entry.kind !== "folder" || entry.name === "node_modules") continue;
      if (entry.name.startsWith(".") && !namesDotFolder) continue;
      pending.push({ way: childPath(way, entry.name), level: level + 1, isLink: entry.isLink });
    }
  }
  const fits = limitMatching<boolean>(pattern, {}, picomatch(pattern));
  return pending.map(({ way }) => way).filter((way) => fits(way));
}
