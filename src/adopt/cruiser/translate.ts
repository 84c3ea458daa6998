/** A dependency-cruiser config as a spec. */
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Codebase } from "../../graph/codebase.js";
import { Draft } from "../draft.js";
import { Untranslatable } from "../untranslatable.js";
import type { CruiserConfig } from "./config.js";
import { INCLUDED } from "./ends.js";
import { exclusionsOf, unmatchedOptions } from "./options.js";
import { fitsAny, select } from "./paths.js";
import { allowed, forbidden, required } from "./rules.js";
import { filesOf, type Survey, surveyOf } from "./survey.js";

interface Original {
  readonly file: string;
  readonly config: CruiserConfig;
  /** The project's package.json. */
  readonly manifest: Readonly<Record<string, unknown>>;
  readonly openCodebase: (exclude: string[]) => Codebase;
}

export function translate(original: Original): {
  spec: string;
  exclude: string[];
  diagnostics: Diagnostic[];
} {
  const { config, openCodebase } = original;
  const draft = new Draft(original.file);
  const everything = filesOf(openCodebase([]).files);
  const exclude = (["exclude", "doNotFollow"] as const).flatMap(
    (name) =>
      draft.attempt(`option \`${name}\``, (note) => exclusionsOf(config.options[name], everything, note)) ??
      [],
  );
  for (const [name, reason] of unmatchedOptions(config.options))
    draft.warn(`option \`${name}\` is not translated: ${reason}`);
  const codebase = openCodebase(exclude);
  const survey = surveyWithOptions(original, codebase, draft);

  for (const rule of config.forbidden) draft.constraint(rule, (note) => forbidden(rule, { survey, note }));
  for (const rule of config.required) draft.constraint(rule, (note) => required(rule, { survey, note }));
  if (config.allowed.length > 0) {
    const comment = config.allowed.flatMap((rule) => rule.comment ?? []).join(" ");
    const rule = { name: "not-in-allowed", severity: config.allowedSeverity, comment };
    draft.constraint(rule, (note) => allowed(config.allowed, { survey, note }));
  }
  if (!survey.ignoresTypes && draft.print().includes(" ignoring types")) warnOfUnmarkedTypes(codebase, draft);
  return { spec: draft.print(), exclude, diagnostics: draft.diagnostics };
}

function warnOfUnmarkedTypes(codebase: Codebase, draft: Draft): void {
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
  draft: Draft,
): Survey {
  const exclude = draft.attempt("option `exclude`", () => fitsAny(options.exclude?.path)) && options.exclude;
  const unlimited = surveyOf(codebase, manifest, { ...options, exclude, includeOnly: undefined });
  if (unlimited.ignoresTypes)
    draft.warn(
      "`tsPreCompilationDeps` is off, which is not translated exactly: `ignoring types` leaves out the imports that the compiler erases, but not those that are unused or take only a `const enum`",
    );
  const path = options.includeOnly?.path;
  if (!path?.length) return unlimited;
  const included = draft.attempt("option `includeOnly`", (note) => {
    const selection = select({ path }, unlimited, note);
    if (!selection) throw new Untranslatable("no file fits it");
    return selection.text;
  });
  if (included === undefined) return unlimited;
  draft.add(`let ${INCLUDED} = ${included}`);
  return surveyOf(codebase, manifest, { ...options, exclude });
}
