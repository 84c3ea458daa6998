import * as v from "valibot";
import type { ProjectOptions } from "../config/project.js";
import { error, type Reported } from "../diagnostic/diagnostic.js";

export type Settings = Pick<ProjectOptions, "config" | "specs" | "codebase">;

const path = v.pipe(v.string(), v.nonEmpty());
const paths = v.pipe(
  v.union([path, v.array(path)]),
  v.transform((given) => [given].flat()),
);
const schema = v.strictObject({
  config: v.optional(path),
  specs: v.optional(paths),
  codebase: v.optional(paths),
});

/** Reads `settings.arch` of an ESLint config. */
export function readSettings(given: unknown): Reported<Settings> {
  const result = v.safeParse(schema, given ?? {});
  if (result.success) return { value: result.output, diagnostics: [] };
  const name = ["settings.arch", v.getDotPath(result.issues[0]) ?? []].flat().join(".");
  const help = "it takes `config`, a path, and `specs` and `codebase`, each a path or a list of paths";
  return {
    value: {},
    diagnostics: [error("config", `\`${name}\` in ESLint's config is not valid`, {}, help)],
  };
}
