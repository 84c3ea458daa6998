/** What a name that is typed on the command line stands for. */
import { posix } from "node:path";
import { attempt } from "../../diagnostic/diagnostic.js";
import { isWithin } from "../../files/paths.js";
import type { Codebase } from "../../graph/codebase.js";
import { lookUp } from "../../language/names.js";
import { pathOf, type Spec } from "../../language/spec.js";
import { Evaluator } from "../evaluator.js";
import { wholeOf } from "../scope/algebra.js";
import { CodeNames } from "../scope/code-names.js";
import { type Entity, fileEntity, folderEntity } from "../scope/entity.js";
import { packageEntity } from "../scope/external.js";
import { Paths } from "../scope/paths.js";
import { ProjectScopes } from "../scope/projects.js";

/** A component, a path, a package that the code imports, what the name would mean in a rule, or a project: the first that exists. */
export function findRegion(typed: string, path: string, spec: Spec, codebase: Codebase): Entity | undefined {
  if (/^package:./.test(typed)) return packageEntity(typed.slice("package:".length));
  const component = lookUp(spec, "components", typed, { components: [] });
  if (component) return new Evaluator(spec, codebase).scopes.component(component);
  return (
    findRegionAt(path, codebase) ??
    findPackage(typed, codebase) ??
    findRegionInCode(typed, codebase) ??
    findProject(typed, codebase)
  );
}

export function listKnownNames(spec: Spec, codebase: Codebase): string[] {
  const components = spec.components.flatMap((one) => [
    pathOf(one),
    `${one.home.system ?? ""}.${pathOf(one)}`,
  ]);
  const packages = codebase.files.flatMap((file) =>
    codebase.importsOf(file).flatMap((one) => one.package ?? []),
  );
  const projects = codebase.projects().all.map(({ name }) => name);
  const folders = codebase.files.flatMap((file) => [
    posix.dirname(file),
    posix.basename(posix.dirname(file)),
  ]);
  return [...new Set([...components, ...projects, ...packages, ...folders, ...codebase.files])];
}

function findRegionAt(path: string, codebase: Codebase): Entity | undefined {
  const files = codebase.projectFiles().filter((file) => isWithin(file, path));
  if (files.length === 0) return undefined;
  return files[0] === path ? fileEntity(path) : folderEntity(path, files);
}

function findPackage(name: string, codebase: Codebase): Entity | undefined {
  const found = packageEntity(name);
  const isImported = codebase.files.some((file) => codebase.importsOf(file).some((one) => found.fits?.(one)));
  return isImported ? found : undefined;
}

function findProject(name: string, codebase: Codebase): Entity | undefined {
  const project = codebase.projects().all.find((one) => one.name === name || one.packageName === name);
  const members = project ? new ProjectScopes(codebase, new Paths(codebase)).members() : [];
  return members.find((member) => member.name === project?.name);
}

function findRegionInCode(typed: string, codebase: Codebase): Entity | undefined {
  const paths = new Paths(codebase);
  const span = { file: "", line: 1, column: 1, endLine: 1, endColumn: 1 };
  const region = attempt([], () => paths.region({ text: typed, span }));
  if (region) return region;
  const members = new CodeNames(codebase, paths).find(typed);
  return members.length > 1 ? { ...wholeOf(members), kind: "paths", label: typed } : members[0];
}
