/** Explains what a file may import, and how one part of the code reaches another. */
import { isBuiltin } from "node:module";
import { fromCall } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { hasSpec } from "../config/spec-files.js";
import { decisionsBehind } from "../decisions/decision.js";
import { quoted } from "../decisions/quote.js";
import { type Diagnostic, error, Refusal, refuseOnError } from "../diagnostic/diagnostic.js";
import { isFault, type Report } from "../diagnostic/report.js";
import { didYouMean } from "../diagnostic/wording.js";
import type { Codebase } from "../graph/codebase.js";
import { assemble } from "../language/assemble.js";
import { printExpression } from "../language/print.js";
import { pathOf, type Spec } from "../language/spec.js";
import type { BindingRule, ChainAnswer, FileAnswer } from "../report/decisions/why.js";
import type { StatedRule } from "../structure/compile/compiled.js";
import { targetOf } from "../structure/imports.js";
import type { Entity } from "../structure/scope/entity.js";
import { packageEntity } from "../structure/scope/external.js";
import { findShortestChain } from "../structure/why/chain.js";
import { listKnownNames, findRegion } from "../structure/why/names.js";
import { findPermissions } from "../structure/why/permissions.js";
import { withoutNamedPackages } from "../workspace/code.js";
import { readingNotes, sideNotes } from "../workspace/finish.js";
import { Workspace } from "../workspace/workspace.js";
import { type ReportOptions, runCommand } from "./run.js";

export function whyFile(typed: string, options: ReportOptions): Report & Partial<FileAnswer> {
  return runCommand(options, (workspace) => {
    const { spec, codebase } = workspace.evaluator();
    const { kind, label } = resolveRegion(typed, workspace.project, spec, codebase);
    if (kind !== "file")
      throw new Refusal(
        error("usage", `\`${typed}\` is not a file`, {}, "name one file, or two ends: `arch why A B`"),
      );
    refuseOnError(workspace.structure().diagnostics.filter(isFault));
    return { ...explain(label, workspace), diagnostics: notesOnCode(workspace, spec) };
  });
}

export function whyChain(start: string, end: string, options: ReportOptions): Report & Partial<ChainAnswer> {
  return runCommand(options, (workspace) => {
    // A chain between paths and packages needs no spec.
    const spec = hasSpec(workspace.project) ? workspace.spec() : assemble(new Map());
    const codebase = workspace.codebase();
    const region = (typed: string): Entity => resolveRegion(typed, workspace.project, spec, codebase);
    const [from, to] = [region(start), region(end)];
    const imports = findShortestChain(from, to, codebase) ?? [];
    const chain = imports[0] ? [imports[0].from, ...imports.map(targetOf)] : [];
    return { diagnostics: notesOnCode(workspace, spec), from: from.label, to: to.label, chain, imports };
  });
}

/** The code's warnings stay: an import that does not resolve may be the missing link. */
function notesOnCode({ project, codebase }: Workspace, spec: Spec): Diagnostic[] {
  return sideNotes({
    diagnostics: readingNotes(project, withoutNamedPackages(spec, codebase().diagnostics())),
  });
}

function resolveRegion(typed: string, project: Project, spec: Spec, codebase: Codebase): Entity {
  const { tree } = project;
  const { path } = fromCall(project, typed);
  const exists = typed !== "" && tree.kindOf(path) !== undefined;
  const region =
    typed === "" ? undefined : findRegion(typed, exists ? tree.realPath(path) : path, spec, codebase);
  if (region) return region;
  if (exists) {
    const help = "it is empty or outside the project, or .gitignore or `exclude` leaves it out";
    throw new Refusal(error("empty-scope", `\`${typed}\` holds no code that is read`, {}, help));
  }
  if (isBuiltin(typed) || (typed !== "" && tree.kindOf(`node_modules/${typed}/package.json`)))
    return packageEntity(typed);
  const help =
    didYouMean(typed, listKnownNames(spec, codebase)) ?? "a package that nothing imports is `package:NAME`";
  throw new Refusal(
    error("unknown-name", `\`${typed}\` is not a file, a folder, a component or a package`, {}, help),
  );
}

function explain(file: string, workspace: Workspace): FileAnswer {
  const { spec, codebase } = workspace.evaluator();
  const { components, rules, permissions } = findPermissions(
    file,
    spec,
    codebase,
    workspace.inlineAllows().allows,
  );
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
