/** Feature-Sliced Design's `@x` notation: `entities/song/@x/artist.ts` is what `song` offers to `artist` alone. */
import { posix } from "node:path";
import { isWithin } from "../files/paths.js";
import type { Import } from "../graph/codebase.js";
import { stemOf } from "./scope/entity.js";

/** Slices may be grouped in folders, and then only its name tells where the layer is. */
const LAYER = /^((?:.*\/)?(?:processes|pages|widgets|features|entities))\//;

export function isCrossImport({ from, to }: Import): boolean {
  if (!to?.includes("/@x/")) return false;
  const [slice = "", entry = ""] = to.split("/@x/");
  const stem = stemOf(entry);
  const named = posix.join(posix.dirname(entry), stem === "index" ? "." : stem);
  const parents = [posix.dirname(slice), ...(LAYER.exec(slice)?.slice(1) ?? [])];
  return named !== "." && parents.some((parent) => isWithin(from, posix.join(parent, named)));
}
