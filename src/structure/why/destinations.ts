/** What a file could import, in the groups that the spec speaks of. */
import type { Codebase } from "../../graph/codebase.js";
import { packageNameOf } from "../../graph/resolve/specifier.js";
import type { Spec } from "../../language/spec.js";
import { everyPartOf, isClosed, type Rule } from "../rule.js";
import { wholeOf } from "../scope/algebra.js";
import { type Entity, entity, holds, type Endpoint } from "../scope/entity.js";
import { exampleImport } from "../scope/external.js";
import type { Scopes } from "../scope/scopes.js";

export interface Destination {
  readonly entity: Entity;
  /** One for each import that could lead there. */
  readonly endpoints: readonly Endpoint[];
}

/** A name that no rule can give a package. */
const OTHER_PACKAGE = "(other)";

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

export function listDestinations(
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
    entity("package", "other packages", { name: OTHER_PACKAGE }),
  ];
  const byName = findWorkspaceImports(file, codebase);
  return [...regions, ...rest]
    .map((region) => {
      const named = byName.filter((endpoint) => holds(region, endpoint));
      // A package that the code knows only as a workspace cannot be imported as a third party's.
      const isWorkspace = region.kind === "package" && !region.examples && named.length > 0;
      const plain = isWorkspace ? [] : (region.examples?.(file) ?? listEndpoints(region));
      return { entity: region, endpoints: [...plain, ...named].filter((endpoint) => endpoint.file !== file) };
    })
    .filter(({ endpoints }) => endpoints.length > 0);
}

/** The imports by which the code names a workspace other than that of `file`. Each leads to a package and to a file. */
function findWorkspaceImports(file: string, codebase: Codebase): Endpoint[] {
  const [own] = codebase.packageFilesOver(file);
  const found = new Map<string, Endpoint>();
  for (const { to, specifier } of codebase.files.flatMap((importer) => codebase.importsOf(importer))) {
    if (to === undefined || specifier.startsWith(".")) continue;
    const [manifest] = codebase.packageFilesOver(to);
    if (manifest && manifest !== own && manifest.name === packageNameOf(specifier))
      found.set(`${specifier}\0${to}`, { file: to, specifier });
  }
  return [...found.values()];
}

function listEndpoints({ kind, name, files, declarations }: Entity): Endpoint[] {
  const example = name.replaceAll("*", "any");
  if (kind === "global") return [{ global: example }];
  if (kind === "package") return [exampleImport(name)];
  if (kind === "imported") return [{ ...exampleImport(OTHER_PACKAGE), imported: example }];
  const paths = new Set([...files, ...[...declarations].map(({ file }) => file)]);
  return [...paths].map((file) => ({ file }));
}
