import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { arch } from "../support/arch.js";
import { project, repository } from "../support/project.js";

const folder = join(repository, "rules/patterns");

export const patternNames = readdirSync(folder).map((file) => file.replace(".intent", ""));

export const sourceOf = (pattern: string) => readFileSync(join(folder, `${pattern}.intent`), "utf8");

/** Verifies a host that applies the pattern, or the user's own copy of it if `ownSource` is given. */
export async function verifyApplied(pattern: string, args = "", ownSource = "") {
  const name = ownSource ? `Own${pattern}` : pattern;
  const typeArguments = sourceOf(pattern).includes(`pattern ${pattern}<`) ? "<Work>" : "";
  const root = project({
    "host.intent": `${ownSource.replace(`pattern ${pattern}`, `pattern ${name}`)}
      behavior Host { applies ${name}${typeArguments} { ${args} } }`,
  });
  const report = (await arch(root, "verify --format json")).json();
  const machine = report.behaviors.find((behavior) => behavior.name === `Host.${name}`);
  const failed = machine?.checks.filter(({ verdict }) => verdict === "violated").map((check) => check.name);
  return { status: report.status, diagnostics: report.diagnostics, states: machine?.states, failed };
}
