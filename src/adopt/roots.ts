/** Where the code is, when nobody has said. */
import { groupBy } from "../collections/order.js";

const USUAL_FOLDERS = ["src", "source", "lib", "app"];

export function guessRoots(sources: readonly string[], packages: readonly string[]): string[] {
  const tops = groupBy(
    sources.filter((file) => file.includes("/")),
    topOf,
  );
  const ofPackages = packages.map(topOf).filter((top) => tops.has(top));
  if (ofPackages.length > 0) return [...new Set([...ofPackages, ...(tops.has("src") ? ["src"] : [])])].sort();
  const total = [...tops.values()].reduce((sum, files) => sum + files.length, 0);
  // `app` and `lib` are often two parts among several, so they must hold more to be taken for the whole.
  const isTheCode = (folder: string): boolean =>
    (tops.get(folder)?.length ?? 0) > total * (folder === "src" ? 0.4 : 0.9);
  return [USUAL_FOLDERS.find(isTheCode) ?? "."];
}

function topOf(path: string): string {
  return path.split("/", 1)[0]!;
}
