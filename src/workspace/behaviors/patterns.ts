/** The checks of patterns that lie outside their own machines. */
import type { Machines } from "../../behavior/compile/compile.js";
import type { SearchOptions } from "../../behavior/outcome.js";
import { checkHost } from "../../behavior/patterns/host.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Findings } from "../../diagnostic/report.js";
import { constraintsOf } from "../../language/patterns/instance.js";
import type { Spec } from "../../language/spec.js";
import { validateRules } from "../../structure/validate.js";

/** What a pattern asks of its host counts among the checks of `Host.Pattern`. */
export function withHostsChecked(
  findings: Findings,
  spec: Spec,
  { hostings }: Machines,
  options: SearchOptions,
): Findings {
  const reports = new Map(findings.behaviors?.map((report) => [report.name, report]));
  const found = hostings.flatMap((hosting) => {
    const { checks, diagnostics } = checkHost(spec, hosting, options);
    const { name } = hosting.instance;
    const report = reports.get(name) ?? { name, checks: [] };
    reports.set(name, { ...report, checks: [...report.checks, ...checks] });
    return diagnostics;
  });
  return { ...findings, diagnostics: [...findings.diagnostics, ...found], behaviors: [...reports.values()] };
}

/** The rules of a pattern that nobody applies are checked like those of a predicate that nobody calls. */
export function unappliedRuleFaults(spec: Spec): Diagnostic[] {
  const bodies = spec.instances.flatMap(({ pattern, isSample }) =>
    (isSample ? constraintsOf(pattern) : []).map(({ name, rules }) => ({
      kind: "predicate" as const,
      name: { ...name, text: `${pattern.name.text}.${name.text}` },
      parameters: pattern.parameters.map((parameter) => parameter.name),
      rules,
      home: pattern.home,
    })),
  );
  if (bodies.length === 0) return [];
  return validateRules({ ...spec, constraints: [], predicates: [...spec.predicates, ...bodies] });
}
