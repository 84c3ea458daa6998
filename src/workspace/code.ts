/** Opens a project's code with the project's settings. */
import { codebaseRoots, fromConfig, notFound } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import type { Summary } from "../diagnostic/report.js";
import { counted } from "../diagnostic/wording.js";
import type { Codebase } from "../graph/codebase.js";
import { type CodebaseOptions, openCodebase, type OpenCodebase } from "../graph/open.js";
import type { Spec } from "../language/spec.js";
import { partsIn } from "../structure/compile/compiled.js";
import { packageEntity } from "../structure/scope/external.js";
import { liesIn } from "../structure/scope/members.js";

export function openProjectCode(
  project: Project,
  reading: Pick<CodebaseOptions, "cache" | "treeForImports" | "wanted">,
): OpenCodebase {
  const { tree, config, options } = project;
  const roots = codebaseRoots(project);
  const codebase = openCodebase(tree, {
    roots,
    exclude: [config.exclude ?? []].flat(),
    tsconfig: configuredTsconfig(project),
    aliases: config.aliases,
    external: [config.external ?? []].flat(),
    ...reading,
    onProgress: (done, total) => options.onProgress?.(`reading ${done} of ${counted(total, "file")}`),
  });
  if (codebase.files.some((file) => codebase.isSource(file))) return codebase;
  const help = "point --codebase at the code, and see that .gitignore and `exclude` leave it in";
  throw new Refusal(error("empty-scope", `there is no source file in ${roots.join(", ")}`, {}, help));
}

/** Reads every file with imports under the roots, and counts what there is. */
export function measure(codebase: Codebase): Summary {
  const sources = codebase.files.filter((file) => codebase.isSource(file));
  const imports = codebase.files.reduce((count, file) => count + codebase.importsOf(file).length, 0);
  return { files: sources.length, imports };
}

export function countUnchecked(diagnostics: readonly Diagnostic[]): Summary {
  const count = (wanted: string): number => diagnostics.filter(({ code }) => code === wanted).length;
  const [unresolved, computed] = [count("unresolved-import"), count("computed-import")];
  return { ...(unresolved > 0 && { unresolved }), ...(computed > 0 && { computed }) };
}

/** A rule's `package("pg")` says that `pg` is a package, as well as a package.json could. `"*"` names none. */
export function withoutNamedPackages(spec: Spec, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const named = spec.constraints
    .flatMap((constraint) => partsIn(spec, constraint))
    .flatMap((part) => (part.kind === "package" ? part.patterns : part.kind === "export" ? part.package : []))
    .filter((pattern) => !/^@?\*/.test(pattern))
    .map(packageEntity);
  return diagnostics.filter(
    ({ undeclared, target }) =>
      undeclared === undefined || !liesIn(named, { package: undeclared, specifier: target }),
  );
}

function configuredTsconfig(project: Project): string | undefined {
  if (project.config.tsconfig === undefined) return undefined;
  const typed = fromConfig(project, "tsconfig", project.config.tsconfig);
  if (project.tree.kindOf(typed.path) !== "file") throw new Refusal(notFound(project, typed, "tsconfig"));
  return typed.path;
}
