import type { Report } from "../diagnostic/report.js";
import type { Import } from "../graph/codebase.js";
import { printable, withoutCommands } from "./text/printable.js";

interface ListedImport extends Import {
  /** The compiler erases it, so `ignoring types` leaves it out. */
  readonly erased: boolean;
}

export interface GraphReport extends Report {
  readonly imports: readonly ListedImport[];
}

/** One import a line, for grep. */
export function importsAsText({ imports }: GraphReport): string {
  return withoutCommands(imports.map((found) => `${printable(describe(found))}\n`).join(""));
}

function describe({
  from,
  line,
  specifier,
  to,
  package: name,
  typeOnly,
  dynamic,
  erased,
}: ListedImport): string {
  const target = to ?? (name === undefined ? `unresolved "${specifier}"` : `package ${name}`);
  return `${from}:${line} -> ${target}${typeOnly ? " (type)" : ""}${erased ? " (erased)" : ""}${dynamic ? " (dynamic)" : ""}`;
}
