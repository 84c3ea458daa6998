/** What can stand between quotes: a path, a package, a tag or a spec. */
import { posix } from "node:path";
import { attempt } from "../diagnostic/diagnostic.js";
import { isWithin } from "../files/paths.js";
import { SECTIONS } from "../graph/codebase.js";
import type { Token } from "../language/grammar/lexer.js";
import { shippedFiles } from "../language/sources.js";
import type { Workspace } from "../workspace/workspace.js";

export interface Suggestion {
  readonly text: string;
  readonly kind: "file" | "folder" | "package" | "tag";
}

/** After these words, a string names nothing of the code. */
const PROSE = [
  "description",
  "because",
  "when",
  "reason",
  "rejected",
  "observation",
  "scenario",
  "id",
  "status",
  "source",
  "record",
  "tracking",
  "expires",
  "recommendation",
  "global",
  "directive",
  "matches",
];

/** `before` are the tokens before the string, and `typed` is what it holds up to the cursor. */
export function completeString(
  workspace: Workspace,
  file: string,
  before: readonly Token[],
  typed: string,
): Suggestion[] {
  const all = (kind: Suggestion["kind"], texts: readonly string[]): Suggestion[] =>
    [...new Set(texts)].map((text) => ({ kind, text }));
  const opener = before.findLast(({ image }) => !/^["[({,:]/.test(image))?.image ?? "";
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  if (opener === "import" || (opener === "from" && before.at(-1)?.image === "from")) {
    const entries =
      attempt([], () => workspace.project.tree.entriesOf(posix.join(posix.dirname(file), folder, "."))) ?? [];
    const near = entries
      .filter(({ name, kind }) =>
        kind === "folder" ? !/^\.|^node_modules$/.test(name) : name.endsWith(".intent"),
      )
      .filter(({ name }) => posix.join(posix.dirname(file), folder, name) !== file)
      .map(({ name, kind }) => ({ kind, text: (folder || "./") + name }));
    return [...near, ...all("file", shippedFiles())];
  }
  const codebase = PROSE.includes(opener) ? undefined : attempt([], () => workspace.codebase());
  if (!codebase) return [];
  if (opener === "listed_in") return all("tag", SECTIONS);
  if (opener === "tagged") return all("tag", codebase.projects().tags);
  if (opener === "projects")
    return all(
      "package",
      codebase.projects().all.map(({ name }) => name),
    );
  if (opener === "package" || opener === "export_of") {
    const manifests = new Set(codebase.files.flatMap((one) => codebase.packageFilesOver(one)));
    const listed = [...manifests].flatMap(({ shipped, devOnly }) => [...shipped, ...devOnly]);
    const imported = codebase.files.flatMap((one) =>
      codebase.importsOf(one).flatMap((found) => found.package ?? []),
    );
    return all("package", [...listed, ...imported]);
  }

  // A path is read from a root of the code, or else from the project.
  const sign = typed.startsWith("!") ? "!" : "";
  const fromRoots = codebase.roots.flatMap((root) =>
    codebase.files
      .filter((one) => isWithin(one, root))
      .map((one) => (root === "." ? one : one.slice(root.length + 1))),
  );
  const below = (paths: readonly string[]): string[] =>
    paths
      .filter((path) => (sign + path).startsWith(folder))
      .map((path) => (sign + path).slice(folder.length));
  const rests = below(fromRoots).length > 0 ? below(fromRoots) : below(codebase.projectFiles());
  return [
    ...all(
      "folder",
      rests.filter((rest) => rest.includes("/")).map((rest) => folder + rest.split("/")[0]!),
    ),
    ...all(
      "file",
      opener === "folders" ? [] : rests.filter((rest) => !rest.includes("/")).map((rest) => folder + rest),
    ),
  ];
}
