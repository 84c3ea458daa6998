import type { Report } from "../diagnostic/report.js";
import type { Import } from "../graph/codebase.js";
import { printable, withoutCommands } from "./text/printable.js";

export interface GraphReport extends Report {
  readonly imports: readonly Import[];
}

/** One import a line, for grep. */
export function importsAsText({ imports }: GraphReport): string {
  return withoutCommands(imports.map((found) => `${printable(describe(found))}\n`).join(""));
}

function describe({ from, line, specifier, to, package: name, typeOnly, dynamic }: Import): string {
  const target = to ?? (name === undefined ? `unresolved "${specifier}"` : `package ${name}`);
  return `${from}:${line} -> ${target}${typeOnly ? " (type)" : ""}${dynamic ? " (dynamic)" : ""}`;
}
