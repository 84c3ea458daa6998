/** Whole results that are kept between runs, for as long as all that they were made from stays the same. */
import { memoize } from "../collections/memoize.js";
import { observedTree, type Observations, stillHold } from "../cache/reads.js";
import { hashOf, openStore } from "../cache/store.js";
import { parseFile } from "../language/parse.js";
import { cacheFolderOf } from "../cache/folder.js";
import type { Project } from "../config/project.js";

interface Kept<Result> {
  readonly inputs: string;
  readonly seen: readonly (readonly [string, string])[];
  readonly result: Result;
}

/**
 * `compute` must depend on `inputs` and on its project's tree alone, and give plain JSON. The cache notes
 * all that it asks of the tree, so there is no list of what can change a result that could lack an entry.
 */
export function remember<Result>(
  project: Project,
  name: string,
  inputs: unknown,
  compute: (project: Project) => Result,
): Result {
  const { tree, options } = project;
  if (options.cache === false) return compute(project);
  const store = openStore<Kept<Result>>(cacheFolderOf(tree), name);
  const key = hashOf(JSON.stringify([tree.root, inputs]));
  const kept = store.load();
  // A check that fails has asked half of what the run will ask.
  const steady = {
    ...tree,
    entriesOf: memoize((path: string) => tree.entriesOf(path)),
    stampOf: memoize((path: string) => tree.stampOf(path)),
  };
  if (kept?.inputs === key && stillHold(steady, kept.seen)) return kept.result;
  const seen: Observations = new Map();
  const result = compute({ ...project, tree: observedTree(steady, seen) });
  store.save({ inputs: key, seen: [...seen], result });
  return result;
}

/** Building the grammar takes longer than reading back the trees of the specs that have not changed. */
export function withRememberedSyntax<Result>(
  { tree, options }: Project,
  load: (parse: typeof parseFile) => Result,
): Result {
  if (options.cache === false) return load(parseFile);
  type Parsed = ReturnType<typeof parseFile>;
  const store = openStore<[string, Parsed][]>(cacheFolderOf(tree), "syntax");
  const [kept, used] = [new Map(store.load()), new Map<string, Parsed>()];
  const result = load((file, text) => {
    const key = hashOf(`${file}\0${text}`);
    used.set(key, kept.get(key) ?? parseFile(file, text));
    return used.get(key)!;
  });
  if ([...used.keys()].some((key) => !kept.has(key))) store.save([...used]);
  return result;
}
