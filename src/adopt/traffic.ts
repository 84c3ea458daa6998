/** Which parts the imports run between. */
import type { Import } from "../graph/codebase.js";
import type { CodePart } from "./parts.js";

interface Crossing {
  readonly from: CodePart;
  readonly to: CodePart;
  readonly via: Import;
}

export function mapOwners(parts: readonly CodePart[]): Map<string, CodePart> {
  return new Map(parts.flatMap((part) => part.files.map((file) => [file, part] as const)));
}

export function findCrossings(parts: readonly CodePart[], imports: readonly Import[]): Crossing[] {
  const owners = mapOwners(parts);
  return imports.flatMap((via) => {
    const [from, to] = [owners.get(via.from), owners.get(via.to ?? "")];
    return from && to && from !== to ? [{ from, to, via }] : [];
  });
}

/** How many imports lead from one part to another. */
export function countCrossings(crossings: readonly Crossing[]): (from: CodePart, to: CodePart) => number {
  const counts = new Map<CodePart, Map<CodePart, number>>();
  for (const { from, to } of crossings) {
    const row = counts.get(from) ?? new Map<CodePart, number>();
    counts.set(from, row.set(to, (row.get(to) ?? 0) + 1));
  }
  return (from, to) => counts.get(from)?.get(to) ?? 0;
}
