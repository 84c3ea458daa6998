/** What a file could import, in the groups that the spec speaks of. */
import { isBuiltin } from "node:module";
import type { Codebase } from "../../graph/codebase.js";
import type { Spec } from "../../language/spec.js";
import { everyPartOf, isClosed, type Rule } from "../rule.js";
import { type Entity, entity, type Spot } from "../scope/entity.js";
import type { Scopes } from "../scope/scopes.js";

export interface Destination {
  readonly entity: Entity;
  /** One for each import that could lead there. */
  readonly spots: readonly Spot[];
}

/** `files(…)` and name globs would list the project file by file. */
const NAMING = new Set(["name", "path", "folders", "projects", "tagged", "package", "global"]);

export function destinationsFor(
  file: string,
  spec: Spec,
  rules: readonly Rule[],
  scopes: Scopes,
  codebase: Codebase,
): Destination[] {
  const named = rules
    .flatMap((rule) => everyPartOf(rule))
    .flatMap((part) =>
      part.sort === "scope" && NAMING.has(part.kind) && isClosed(part) ? scopes.membersOf(part) : [],
    );
  const listed = [...spec.components.map((component) => scopes.component(component)), ...named];
  const regions = [...new Map(listed.map((member) => [member.id, member])).values()];
  const taken = new Set(regions.flatMap(({ files }) => [...files]));
  const others = codebase.files.filter((other) => codebase.isSource(other) && !taken.has(other));
  const rest = [
    entity("paths", "other files", { files: new Set(others) }),
    entity("package", "other packages", { name: "(other)" }),
  ];
  return [...regions, ...rest]
    .map((region) => ({ entity: region, spots: spotsIn(region).filter((spot) => spot.file !== file) }))
    .filter(({ spots }) => spots.length > 0);
}

function spotsIn({ kind, name, files, declarations }: Entity): Spot[] {
  const example = name.replaceAll("*", "any");
  if (kind === "global") return [{ global: example }];
  if (kind === "package") return [{ package: packageOf(example), specifier: example }];
  const paths = new Set([...files, ...[...declarations].map(({ file }) => file)]);
  return [...paths].map((file) => ({ file }));
}

function packageOf(specifier: string): string {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return isBuiltin(specifier) ? name.replace(/^(?:node:)?/, "node:") : name;
}
