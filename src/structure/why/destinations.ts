/** What a file could import, in the groups that the spec speaks of. */
import type { Codebase } from "../../graph/codebase.js";
import type { Spec } from "../../language/spec.js";
import { everyPartOf, isClosed, type Rule } from "../rule.js";
import { wholeOf } from "../scope/algebra.js";
import { type Entity, entity, type Spot } from "../scope/entity.js";
import { exampleImport } from "../scope/external.js";
import type { Scopes } from "../scope/scopes.js";

export interface Destination {
  readonly entity: Entity;
  /** One for each import that could lead there. */
  readonly spots: readonly Spot[];
}

/** `files(…)` and name globs would list the project file by file. */
const NAMING = new Set([
  "name",
  "path",
  "folders",
  "projects",
  "tagged",
  "export",
  "undeclared_packages",
  "dev_packages",
  "listed_in",
  "package",
  "global",
]);

export function destinationsFor(
  file: string,
  spec: Spec,
  rules: readonly Rule[],
  scopes: Scopes,
  codebase: Codebase,
): Destination[] {
  const parts = rules.flatMap((rule) => everyPartOf(rule));
  const named = parts.flatMap((part) =>
    part.sort === "scope" && NAMING.has(part.kind) && isClosed(part) ? scopes.membersOf(part) : [],
  );
  const marked = parts.flatMap((part) =>
    part.kind === "directive"
      ? entity("paths", `"${part.patterns.join('" or "')}" files`, {
          files: wholeOf(scopes.membersOf(part)).files,
        })
      : [],
  );
  const listed = [...spec.components.map((component) => scopes.component(component)), ...named, ...marked];
  const regions = [...new Map(listed.map((member) => [member.id, member])).values()];
  const taken = new Set(regions.flatMap(({ files }) => [...files]));
  const others = codebase.files.filter((other) => codebase.isSource(other) && !taken.has(other));
  const rest = [
    entity("paths", "other files", { files: new Set(others) }),
    entity("package", "other packages", { name: "(other)" }),
  ];
  return [...regions, ...rest]
    .map((region) => ({
      entity: region,
      spots: (region.examples?.(file) ?? spotsIn(region)).filter((spot) => spot.file !== file),
    }))
    .filter(({ spots }) => spots.length > 0);
}

function spotsIn({ kind, name, files, declarations }: Entity): Spot[] {
  const example = name.replaceAll("*", "any");
  if (kind === "global") return [{ global: example }];
  if (kind === "package") return [exampleImport(name)];
  const paths = new Set([...files, ...[...declarations].map(({ file }) => file)]);
  return [...paths].map((file) => ({ file }));
}
