/**
 * The manifest that `arch compile` leaves beside its modules. It holds specs as text, and nothing
 * of our own types, so that every later release can open it.
 */
import { createHash } from "node:crypto";
import { join, posix } from "node:path";
import * as v from "valibot";
import { fromCall, notFound } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { findSpecFiles } from "../config/spec-files.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { childPath } from "../files/paths.js";
import { type FileTree, readText } from "../files/tree.js";
import { loadSpec } from "../language/load.js";
import { listRecords } from "../language/records.js";

export const MANIFEST = "obligations.json";

const texts = v.record(v.string(), v.string());
const manifestSchema = v.object({
  generator: v.literal("arch-intent"),
  version: v.literal(1),
  specs: v.pipe(v.array(v.string()), v.nonEmpty()),
  set: texts,
  /** The hash of each generated file, by its name. */
  files: v.record(v.pipe(v.string(), v.regex(/^\w+\.(?:tla|cfg|properties\.cfg)$/)), v.string()),
  /** The specs and all that they import or name as a `record`, by project path. */
  sources: texts,
  /** Where the paths among those lead that are links. */
  links: texts,
});

export type ObligationManifest = v.InferOutput<typeof manifestSchema>;

/** Line endings do not count, since git may change them. */
export function hashOf(text: string): string {
  return `sha256:${createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex")}`;
}

export function buildManifest(
  project: Project,
  set: ObligationManifest["set"],
  generated: ReadonlyMap<string, string>,
): ObligationManifest {
  const { tree } = project;
  const specs = findSpecFiles(project);
  const links: ObligationManifest["links"] = {};
  const realPath = (path: string): string => {
    const real = tree.realPath(path);
    if (real !== path) links[path] = real;
    return real;
  };
  const spec = loadSpec(Object.assign(Object.create(tree) as FileTree, { realPath }), specs).value;
  const sources = [...spec.files, ...listRecords(spec)].flatMap((file) => {
    const text = readText(tree, file);
    return text === undefined ? [] : [[file, text] as const];
  });
  const files = Object.fromEntries([...generated].map(([name, text]) => [name, hashOf(text)]));
  return {
    generator: "arch-intent",
    version: 1,
    specs,
    set,
    files,
    sources: Object.fromEntries(sources),
    links,
  };
}

export function readManifest(tree: FileTree, folder: string): ObligationManifest | undefined {
  const file = childPath(folder, MANIFEST);
  const text = readText(tree, file);
  if (text === undefined) return undefined;
  const json = parseJson(text);
  if (v.is(manifestSchema, json)) return json;
  const isNewer = v.is(
    v.object({ generator: v.literal("arch-intent"), version: v.pipe(v.number(), v.minValue(2)) }),
    json,
  );
  const [fault, help] = isNewer
    ? ["is from a later release of arch", "upgrade arch-intent"]
    : ["is not a manifest that `arch compile` wrote", "move it away, and compile again"];
  throw new Refusal(error("obligations", `${file} ${fault}`, { file }, help));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The project as it was when it was compiled into the folder, and the `--set` values of that call. */
export function openObligations(
  project: Project,
  typed: string,
): { compiled: Project; set: ObligationManifest["set"] } {
  const { tree } = project;
  const folder = fromCall(project, typed);
  if (tree.kindOf(folder.path) !== "folder")
    throw new Refusal(notFound(project, folder, "folder", "obligations"));
  const manifest = readManifest(tree, folder.path);
  if (!manifest)
    throw new Refusal(
      error(
        "obligations",
        `"${typed}" has no ${MANIFEST}`,
        {},
        "`arch compile --output` writes one; other TLA+ cannot be checked",
      ),
    );
  const faults = Object.entries(manifest.files).flatMap(([name, hash]) => {
    const file = childPath(folder.path, name);
    const text = readText(tree, file);
    if (text !== undefined && hashOf(text) === hash) return [];
    const help = "a verdict would not be about this file: compile again, or run the engine on it yourself";
    return [
      error(
        "obligations",
        `${file} ${text === undefined ? "is missing" : "was edited after it was compiled"}`,
        { file },
        help,
      ),
    ];
  });
  if (faults.length > 0) throw new Refusal(faults);
  // Today's config applies, and a fault in it is shown with its line.
  const { configFile } = project;
  const config = configFile === undefined ? {} : { [configFile]: readText(tree, configFile) ?? "" };
  const stored = storedTree(tree.root, { ...manifest, sources: { ...manifest.sources, ...config } });
  const compiled = {
    ...project,
    tree: stored,
    cwd: stored.root,
    options: { ...project.options, specs: manifest.specs, cache: false },
  };
  return { compiled, set: manifest.set };
}

function storedTree(projectRoot: string, manifest: ObligationManifest): FileTree {
  const [sources, links] = [
    new Map(Object.entries(manifest.sources)),
    new Map(Object.entries(manifest.links)),
  ];
  const paths = [...sources.keys(), ...links.keys()];
  // An import may have been found further above the old root than there are folders above this one.
  const height = paths.reduce((most, path) => Math.max(most, path.split("../").length - 1), 0);
  const realPath = (path: string): string => links.get(path) ?? path;
  const isFolder = (path: string): boolean => [".", ".."].includes(posix.basename(path));
  return {
    root: join(projectRoot, "-/".repeat(height)),
    kindOf: (path) => (sources.has(realPath(path)) ? "file" : isFolder(path) ? "folder" : undefined),
    entriesOf: () => [],
    read: (path) => {
      const text = sources.get(realPath(path));
      return text === undefined ? undefined : Buffer.from(text);
    },
    realPath,
    stampOf: () => undefined,
    isTracked: () => false,
  };
}
