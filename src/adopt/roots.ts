/** Where the code is, when nobody has said. */
import { groupBy } from "../collections/order.js";

const USUAL_FOLDERS = ["src", "source", "lib", "app"];

export function guessRoots(sources: readonly string[], packages: readonly string[]): string[] {
  const tops = groupBy(
    sources.filter((file) => file.includes("/")),
    topOf,
  );
  const ofPackages = packages.map(topOf).filter((top) => tops.has(top));
  const sizeOf = (folders: Iterable<string>): number =>
    [...folders].reduce((sum, top) => sum + (tops.get(top)?.length ?? 0), 0);
  const total = sizeOf(tops.keys());
  const workspace = new Set([...ofPackages, ...(tops.has("src") ? ["src"] : [])]);
  // A workspace may be no more than the documentation site of an app that lies at the root.
  if (ofPackages.length > 0 && sizeOf(workspace) > total * 0.6) return [...workspace].sort();
  // `app` and `lib` are often two parts among several, so they must hold more to be taken for the whole.
  const isTheCode = (folder: string): boolean =>
    (tops.get(folder)?.length ?? 0) > total * (folder === "src" ? 0.4 : 0.9);
  return [USUAL_FOLDERS.find(isTheCode) ?? "."];
}

function topOf(path: string): string {
  return path.split("/", 1)[0]!;
}
