/** The numbers that `check` compares. */
import type { Arithmetic, Comparison } from "../language/expression.js";
import type { Imports } from "./imports.js";
import type { Measure } from "./rule.js";
import { wholeOf } from "./scope/algebra.js";
import { liesIn, type Members } from "./scope/entity.js";

export const comparisons: Record<Comparison, (left: number, right: number) => boolean> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

export const arithmetic: Record<Arithmetic, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

/** Measures all the members as one region. */
export function measureOf(measure: Measure, members: Members, imports: Imports): number {
  const { codebase } = imports;
  const { files, declarations: declared } = wholeOf(members);
  const declarations = [...declared].filter(({ file }) => !files.has(file));
  switch (measure) {
    case "files":
      return files.size + new Set(declarations.map(({ file }) => file)).size;
    case "lines": {
      const ofFiles = [...files]
        .filter((file) => codebase.isSource(file))
        .map((file) => codebase.linesOf(file));
      return [...ofFiles, ...declarations.map(({ lines }) => lines)].reduce((sum, lines) => sum + lines, 0);
    }
    case "fan_in":
    case "fan_out": {
      const ends = members.flatMap((member) =>
        measure === "fan_in"
          ? imports.into(member).map(({ from }) => from)
          : imports.from(member).map(({ to }) => to),
      );
      return new Set(
        ends.filter((end) => end.file !== undefined && !liesIn(members, end)).map(({ file }) => file),
      ).size;
    }
  }
}
