/** A dependency-cruiser config as a spec. */
import type { Config } from "../../config/schema.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Codebase } from "../../graph/codebase.js";
import { DraftSpec } from "../draft.js";
import { Untranslatable } from "../untranslatable.js";
import { translateAllowed } from "./allowed.js";
import type { CruiserConfig, CruiserRule } from "./config.js";
import { EXCLUDED, INCLUDED } from "./ends.js";
import { translateForbidden } from "./forbidden.js";
import { findUnmatchedOptions, translateExclusions } from "./options.js";
import { fitsAny, printOptional, select } from "./paths.js";
import { translateRequired } from "./required.js";
import { listFiles, type Manifest, type CruiserSurvey, surveyProject } from "./survey.js";

interface Original {
  readonly file: string;
  readonly config: CruiserConfig;
  /** The project's package.json. */
  readonly manifest: Manifest;
  readonly openCodebase: (exclude: string[]) => Codebase;
}

export function translate(original: Original): {
  spec: string;
  settings: Pick<Config, "exclude" | "lint">;
  diagnostics: Diagnostic[];
} {
  const { config, openCodebase } = original;
  const draft = new DraftSpec(original.file);
  const everything = listFiles(openCodebase([]).files);
  const [excluded = [], unfollowed = []] = (["exclude", "doNotFollow"] as const).map(
    (name) =>
      draft.attempt(`option \`${name}\``, (note) =>
        translateExclusions(config.options[name], everything, note),
      ) ?? [],
  );
  for (const [name, reason] of findUnmatchedOptions(config.options))
    draft.warn(`option \`${name}\` is not translated: ${reason}`);
  const exclude = [...excluded, ...unfollowed];
  const codebase = openCodebase(exclude);
  // An excluded file is not read, but would still be a target.
  const hasExcluded = excluded.length > 0;
  if (hasExcluded) draft.add(`let ${EXCLUDED} = ${printOptional(excluded)}`);
  const survey = { ...surveyWithOptions(original, codebase, draft), hasExcluded };
  const unresolvable = config.forbidden.filter(isAboutUnresolvable);
  const level = translateUnresolvable(unresolvable, survey, draft);

  for (const rule of config.forbidden.filter((one) => !unresolvable.includes(one)))
    draft.constraint(rule, (note) => translateForbidden(rule, { survey, note }));
  for (const rule of config.required)
    draft.constraint(rule, (note) => translateRequired(rule, { survey, note }));
  if (config.allowed.length > 0) {
    const comment = config.allowed.flatMap((rule) => rule.comment ?? []).join(" ");
    const rule = { name: "not-in-allowed", severity: config.allowedSeverity, comment };
    draft.constraint(rule, (note) => translateAllowed(config.allowed, { survey, note }));
  }
  if (!survey.ignoresTypes && draft.print().includes(" ignoring types")) warnOfUnmarkedTypes(codebase, draft);
  const settings = {
    ...(exclude.length > 0 && { exclude }),
    ...(level === "error" && { lint: { "unresolved-import": level } }),
  };
  return { spec: draft.print(), settings, diagnostics: draft.diagnostics };
}

function isAboutUnresolvable({ to, severity }: CruiserRule): boolean {
  return to?.couldNotResolve === true && severity !== "ignore";
}

/** These rules become no constraint, but the level of `unresolved-import`. */
function translateUnresolvable(
  rules: readonly CruiserRule[],
  survey: CruiserSurvey,
  draft: DraftSpec,
): "error" | "warning" {
  // dependency-cruiser holds the specifier of an unresolved import against `includeOnly`.
  if (!survey.sees("./missing") && !survey.sees("missing")) {
    for (const { name = "unnamed" } of rules)
      draft.warn(
        `rule \`${name}\` is not translated: \`includeOnly\` hides unresolved imports, so it never fails; \`unresolved-import\` stays a warning`,
      );
    return "warning";
  }
  for (const { name = "unnamed", from, to } of rules) {
    if (Object.keys({ ...from }).length + Object.keys({ ...to }).length > 1)
      draft.warn(
        `rule \`${name}\` is not translated exactly: \`unresolved-import\` holds for every import; name those that a tool supplies in \`external\` in the config`,
      );
  }
  if (rules.length > 0)
    draft.add(
      "// `couldNotResolve` is the check `unresolved-import`. A declared package need not be installed.",
    );
  return rules.some(({ severity }) => severity === "error") ? "error" : "warning";
}

function warnOfUnmarkedTypes(codebase: Codebase, draft: DraftSpec): void {
  const imports = codebase.files.flatMap((file) => codebase.importsOf(file));
  const unmarked = imports.find((one) => !one.typeOnly && codebase.isErased(one));
  if (!unmarked) return;
  draft.warn(
    `\`type-only\` is not translated exactly: \`ignoring types\` also leaves out unmarked imports that the compiler erases, as at ${unmarked.from}:${unmarked.line}`,
  );
}

/** Applies the options that hold for every rule. */
function surveyWithOptions(
  { config: { options }, manifest }: Original,
  codebase: Codebase,
  draft: DraftSpec,
): CruiserSurvey {
  const exclude = draft.attempt("option `exclude`", () => fitsAny(options.exclude?.path)) && options.exclude;
  const unlimited = surveyProject(codebase, manifest, { ...options, exclude, includeOnly: undefined });
  if (unlimited.ignoresTypes)
    draft.warn(
      "`tsPreCompilationDeps` is off, which is not translated exactly: `ignoring types` leaves out the imports that the compiler erases, but not those that are unused or take only a `const enum`",
    );
  const path = options.includeOnly?.path;
  if (!path?.length) return unlimited;
  const included = draft.attempt("option `includeOnly`", (note) => {
    const selection = select({ path }, unlimited, note);
    if (!selection?.files.length) throw new Untranslatable("no file fits it");
    return selection.text;
  });
  if (included === undefined) return unlimited;
  draft.add(`let ${INCLUDED} = ${included}`);
  return surveyProject(codebase, manifest, { ...options, exclude });
}
