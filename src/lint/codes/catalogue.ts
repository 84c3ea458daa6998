/** Every diagnostic code, in the order in which `arch explain` lists them. */
import { behaviorCodes } from "./behavior.js";
import { designCodes } from "./design.js";
import type { Explanation, LintExplanation } from "./explanation.js";
import { languageCodes } from "./language.js";
import { runCodes } from "./run.js";

export const lintCodes: ReadonlyMap<string, LintExplanation> = new Map(
  Object.entries({ ...languageCodes, ...behaviorCodes, ...designCodes }),
);

export const catalogue: ReadonlyMap<string, Explanation> = new Map([
  ...lintCodes,
  ...Object.entries(runCodes),
]);

/** The codes whose level the user can set. */
export const adjustableCodes: ReadonlySet<string> = new Set(
  [...catalogue].filter(([, { severity }]) => severity).map(([code]) => code),
);
