/** `arch init --from`: drafts a spec from the config of another tool. */
import { relative, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { translateCruiserConfig } from "../adopt/cruiser/read.js";
import { isEslintConfig } from "../adopt/eslint/recognise.js";
import { translateEslintConfig } from "../adopt/eslint/translate.js";
import { findTranslatableConfig } from "../adopt/find-config.js";
import type { Project } from "../config/project.js";
import type { Config } from "../config/schema.js";
import { type Diagnostic, error, Refusal, refuseOnError, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFault } from "../diagnostic/report.js";
import { toProjectPath } from "../files/paths.js";
import { readText } from "../files/tree.js";
import { Workspace } from "../workspace/workspace.js";
import { type InitPlan, planFiles, withSpec } from "./init-plan.js";

/** A config that could be translated, as `--from` would name it. */
export function findConfigToOffer({ tree, cwd }: Project): string | undefined {
  const found = findTranslatableConfig(tree);
  return found && relative(cwd, resolve(tree.root, found));
}

export function planFromConfig(workspace: Workspace, file: string): Findings & { plan: InitPlan } {
  const { project } = workspace;
  const path = toProjectPath(project.tree.root, resolve(project.cwd, file));
  const text = project.tree.kindOf(path) === "file" ? readText(project.tree, path) : undefined;
  const { spec, config, diagnostics } =
    text !== undefined && isEslintConfig(path, text)
      ? translateEslintConfig(workspace, path)
      : translateCruiserConfig(workspace, file);
  refuseOnError(diagnostics);
  // Where no rule is left, the reasons are all that the user needs.
  if (!/^\s*(?:constraint|component) /m.test(spec))
    throw new Refusal(
      error("config", `no rule of ${path} could be translated`, { file: path }),
      ...diagnostics,
    );
  const drafted = withSpec(workspace, project.configFile === undefined ? config : project.config, spec);
  // The code may break the translated rules, as it may have broken the originals; but they must be checkable.
  const faults = drafted.structure().diagnostics.filter(isFault);
  // The draft is not written, so a place in it would lead nowhere.
  const inConfig = (fault: Diagnostic): Diagnostic =>
    fault.severity === "error" && fault.file?.endsWith(".intent")
      ? error(fault.code, `a translated rule cannot be checked: ${fault.message}`, { file: path }, fault.help)
      : fault;
  refuseOnError(faults.map(inConfig));
  return {
    diagnostics: [...diagnostics, ...unappliedSettings(project, config)],
    plan: planFiles(project, config, spec, [], 0),
  };
}

function unappliedSettings({ config, configFile, options }: Project, needed: Config): Diagnostic[] {
  const unused = options.codebase?.length
    ? [
        warning(
          "config",
          "--codebase is not used with --from: the translated paths are read from the project root",
        ),
      ]
    : [];
  const present: Config = { codebase: ".", ...config };
  const missing = Object.entries(needed).filter(
    ([key, value]) => !isDeepStrictEqual(present[key as keyof Config], value),
  );
  if (configFile === undefined || missing.length === 0) return unused;
  const message = `${configFile} is kept, but the translated rules expect other settings`;
  return [
    ...unused,
    warning("config", message, { file: configFile }, `set ${JSON.stringify(Object.fromEntries(missing))}`),
  ];
}
