/** The numbers that `check` compares. */
import type { Arithmetic, Comparison } from "../language/expression.js";
import type { Ignoring } from "../language/ignoring.js";
import { printExpression } from "../language/print.js";
import { fault } from "./faults.js";
import type { Imports } from "./imports.js";
import { requireCode } from "./relations.js";
import type { Measure, Quantity, Scope } from "./rule.js";
import { wholeOf } from "./scope/algebra.js";
import type { Members } from "./scope/entity.js";
import { liesIn } from "./scope/members.js";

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

export interface MeasureContext {
  membersOf(scope: Scope): Members;
  imports(ignoring: Ignoring<Scope>): Imports;
}

export function evaluateQuantity(quantity: Quantity, context: MeasureContext): number {
  switch (quantity.kind) {
    case "number":
      return quantity.value;
    case "count":
      return context.membersOf(quantity.scope).length;
    case "measure": {
      const named = context.membersOf(quantity.scope);
      const members = quantity.measure === "fan_in" ? named : requireCode(named, quantity.scope.span);
      return computeMeasure(quantity.measure, members, context.imports(quantity.ignoring));
    }
    case "arithmetic": {
      const { operator, left, right, source, span } = quantity;
      const value = arithmetic[operator](evaluateQuantity(left, context), evaluateQuantity(right, context));
      if (Number.isFinite(value)) return value;
      const message = `\`${printExpression(source)}\` divides by zero`;
      throw fault("type", message, span, "multiply the other side instead");
    }
  }
}

/** Measures all the members as one region. */
function computeMeasure(measure: Measure, members: Members, imports: Imports): number {
  const { codebase } = imports;
  const { files, declarations: declared } = wholeOf(members);
  imports.effort.spend(measure === "lines" ? files.size : declared.size);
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
