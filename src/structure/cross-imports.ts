/** Feature-Sliced Design's `@x` notation: `entities/song/@x/artist.ts` is what `song` offers to `artist` alone. */
import { posix } from "node:path";
import { isWithin } from "../files/paths.js";
import type { Import } from "../graph/codebase.js";
import { stemOf } from "./scope/entity.js";

/** Slices may be grouped in folders, and then only its name tells where the layer is. */
const LAYER = /^((?:.*\/)?(?:processes|pages|widgets|features|entities))\//;

export function isCrossImport({ from, to }: Import): boolean {
  if (!to?.includes("/@x/")) return false;
  const [slice = "", door = ""] = to.split("/@x/");
  const stem = stemOf(door);
  const named = posix.join(posix.dirname(door), stem === "index" ? "." : stem);
  const homes = [posix.dirname(slice), ...(LAYER.exec(slice)?.slice(1) ?? [])];
  return named !== "." && homes.some((home) => isWithin(from, posix.join(home, named)));
}
