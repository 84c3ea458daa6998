/** Finds the code that uses components and that no rule about components can see. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import { type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import { counted } from "../diagnostic/wording.js";
import { pathOf } from "../language/spec.js";
import { findComponentFiles } from "./check.js";
import type { Evaluator } from "./evaluator.js";
import { spanOf } from "./violation.js";

/** One hint for each folder, at its first import of a component by a file that is in none. */
export function findUncoveredFiles(evaluator: Evaluator): Diagnostic[] {
  const { codebase, scopes } = evaluator;
  const components = [...findComponentFiles(evaluator)];
  // A component that stands for nothing is an error already, and its files would only seem to be in none.
  if (components.length === 0 || components.some(([, files]) => files.size === 0)) return [];
  const covered = new Set(components.flatMap(([, files]) => [...files]));
  // What a `!` path takes out of a component, such as its tests, is left out on purpose.
  const paths = components.flatMap(([{ paths }]) => paths.filter(({ text }) => !text.startsWith("!")));
  const named = new Set(paths.flatMap((path) => [...scopes.paths.region(path).files]));
  const firstImports = codebase.files
    .filter((file) => !covered.has(file) && !named.has(file) && codebase.isSource(file))
    .flatMap((file) => codebase.importsOf(file).find(({ to }) => to !== undefined && covered.has(to)) ?? []);
  return [...groupBy(firstImports, ({ from }) => posix.dirname(from))].map(([folder, [first, ...others]]) => {
    const [imported] = components.find(([, files]) => files.has(first.to!))!;
    const more = others.length > 0 ? `; ${folder} has ${counted(others.length, "more such file")}` : "";
    const message = `${first.from} imports ${pathOf(imported)}, but is in no component${more}`;
    const help = `add "${others.length > 0 ? folder : first.from}" to a component's \`implements\`, or declare one for it: rules about components do not see it`;
    return { ...warning("uncovered-file", message, spanOf(first), help), severity: "hint" };
  });
}
