/** The files that `arch init` is about to write. */
import { configuredPaths } from "../config/paths.js";
import type { Project } from "../config/project.js";
import type { Config } from "../config/schema.js";
import { specFilesAt } from "../config/spec-files.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { asJson } from "../report/json.js";
import { Workspace } from "../workspace/workspace.js";

export const SPEC_FILE = "architecture.intent";
const CONFIG_FILE = ".intentrc";

export interface InitPlan {
  /** The absolute path of the project root. */
  readonly root: string;
  readonly files: readonly { readonly path: string; readonly text: string }[];
  /** How many imports the baseline excuses. */
  readonly debt: number;
  /** The framework imports for the code, so many dependencies are written nowhere. */
  readonly hasAutoImports: boolean;
}

export function planFiles(
  project: Project,
  config: Config,
  spec: string,
  others: InitPlan["files"],
  debt: number,
): InitPlan {
  const configs = project.configFile === undefined ? [{ path: CONFIG_FILE, text: asJson(config) }] : [];
  const hasAutoImports = project.tree.entriesOf(".").some(({ name }) => name.startsWith("nuxt.config."));
  return {
    root: project.tree.root,
    files: [...configs, { path: SPEC_FILE, text: spec }, ...others],
    debt,
    hasAutoImports,
  };
}

export function withSpec(workspace: Workspace, config: Config, spec: string): Workspace {
  const drafted = workspace.withConfig(config, new Map([[SPEC_FILE, spec]]));
  const { project } = drafted;
  const named = configuredPaths(project, "specs");
  if (named.length === 0 || named.some(({ path }) => specFilesAt(project.tree, path).includes(SPEC_FILE)))
    return drafted;
  const message = `the config's \`specs\` leaves out ${SPEC_FILE}, so it would never be checked`;
  throw new Refusal(
    error("config", message, { file: project.configFile }, "add it there, or remove `specs`"),
  );
}
