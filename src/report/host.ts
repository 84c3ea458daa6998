/** What the formats for GitHub, GitLab and their like have in common. */
import { posix } from "node:path";

/** A host refuses a finding that has no file, so one about the whole project is shown on its manifest. */
export const PROJECT_FILE = "package.json";

export function repositoryPath(file: string, prefix = ""): string {
  return posix.isAbsolute(file) ? file : posix.join(prefix, file);
}
