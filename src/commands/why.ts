/** Explains what a file may import, and how one part of the code reaches another. */
import { isBuiltin } from "node:module";
import { decisionsBehind } from "../decisions/decision.js";
import { quoted } from "../decisions/quote.js";
import { error, Refusal, refuseOnError } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure, type Report } from "../diagnostic/report.js";
import { didYouMean } from "../diagnostic/wording.js";
import type { OpenCodebase } from "../graph/open.js";
import { assemble } from "../language/assemble.js";
import { printExpression } from "../language/print.js";
import { pathOf, type Spec } from "../language/spec.js";
import type { BindingRule, ChainAnswer, FileAnswer } from "../report/decisions/why.js";
import { checkStructure } from "../structure/check.js";
import { targetOf } from "../structure/imports.js";
import { needsSymbols } from "../structure/needs-symbols.js";
import type { Entity } from "../structure/scope/entity.js";
import { packageEntity } from "../structure/scope/external.js";
import { shortestChain } from "../structure/why/chain.js";
import { knownNames, regionNamed } from "../structure/why/names.js";
import { permissionsOf } from "../structure/why/permissions.js";
import type { StatedRule } from "../structure/compile/compiled.js";
import { codebaseOf } from "../workspace/codebase.js";
import type { Project } from "../config/project.js";
import { reportOn, type ReportOptions } from "../workspace/reporting.js";
import { fromCall, pathsOf } from "../config/paths.js";
import { specOf } from "../workspace/specs.js";

export function whyFile(typed: string, options: ReportOptions): Report & Partial<FileAnswer> {
  return reportOn(options, (project) => {
    const { value: spec } = specOf(project);
    return answered(project, spec, (codebase) => {
      const { kind, label } = regionOf(typed, project, spec, codebase);
      if (kind !== "file")
        throw new Refusal(
          error("usage", `\`${typed}\` is not a file`, {}, "name one file, or two ends: `arch why A B`"),
        );
      const { diagnostics } = checkStructure(spec, codebase, {
        today: new Date().toISOString().slice(0, 10),
      });
      refuseOnError(diagnostics.filter((diagnostic) => !isFailure(diagnostic)));
      return explain(label, spec, codebase);
    });
  });
}

export function whyChain(start: string, end: string, options: ReportOptions): Report & Partial<ChainAnswer> {
  return reportOn(options, (project) => {
    const spec = specIfAny(project);
    return answered(project, spec, (codebase) => {
      const [from, to] = [regionOf(start, project, spec, codebase), regionOf(end, project, spec, codebase)];
      const imports = shortestChain(from, to, codebase) ?? [];
      const chain = imports[0] ? [imports[0].from, ...imports.map(targetOf)] : [];
      return { from: from.label, to: to.label, chain, imports };
    });
  });
}

function answered<Answer>(
  project: Project,
  spec: Spec,
  answer: (codebase: OpenCodebase) => Answer,
): Findings & Answer {
  const codebase = codebaseOf(project, { wantSymbols: needsSymbols(spec) });
  const found = answer(codebase);
  codebase.saveCache();
  // Its warnings stay: an import that does not resolve may be the missing link.
  const diagnostics = codebase.diagnostics();
  refuseOnError(diagnostics);
  return { diagnostics, ...found };
}

/** A chain between paths and packages needs no spec. */
function specIfAny(project: Project): Spec {
  try {
    return specOf(project).value;
  } catch (thrown) {
    const isAbsent = thrown instanceof Refusal && thrown.diagnostics.every(({ code }) => code === "no-spec");
    if (isAbsent && pathsOf(project, "specs").length === 0) return assemble(new Map());
    throw thrown;
  }
}

function regionOf(typed: string, project: Project, spec: Spec, codebase: OpenCodebase): Entity {
  const { tree } = project;
  const { path } = fromCall(project, typed);
  const exists = typed !== "" && tree.kindOf(path) !== undefined;
  const region =
    typed === "" ? undefined : regionNamed(typed, exists ? tree.realPath(path) : path, spec, codebase);
  if (region) return region;
  if (exists) {
    const help = "it is empty or outside the project, or .gitignore or `exclude` leaves it out";
    throw new Refusal(error("empty-scope", `\`${typed}\` holds no code that is read`, {}, help));
  }
  if (isBuiltin(typed) || (typed !== "" && tree.kindOf(`node_modules/${typed}/package.json`)))
    return packageEntity(typed);
  const help =
    didYouMean(typed, knownNames(spec, codebase)) ?? "a package that nothing imports is `package:NAME`";
  throw new Refusal(
    error("unknown-name", `\`${typed}\` is not a file, a folder, a component or a package`, {}, help),
  );
}

function explain(file: string, spec: Spec, codebase: OpenCodebase): FileAnswer {
  const { components, rules, permissions } = permissionsOf(file, spec, codebase);
  const decisions = decisionsBehind(spec, [...components, ...rules.map(({ constraint }) => constraint)]);
  return {
    file,
    components: components.map(pathOf),
    targets: permissions.map(({ target, verdict, rules: broken }) => ({
      name: target.label,
      kind: target.kind,
      verdict,
      constraints: [...new Set(broken.map(({ constraint }) => constraint.name.text))],
    })),
    rules: rules.map((rule) => bindingRule(rule, spec)),
    ...quoted(decisions),
  };
}

function bindingRule({ constraint, written }: StatedRule, spec: Spec): BindingRule {
  return {
    constraint: constraint.name.text,
    severity: constraint.severity,
    text: printExpression(written),
    file: written.span.file,
    line: written.span.line,
    decisions: decisionsBehind(spec, [constraint]).map(({ name }) => name),
  };
}
