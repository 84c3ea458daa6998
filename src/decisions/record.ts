/** The exported form of decisions. Its field names are Intent's, and schemas/decisions.schema.json describes it. */
import type { Diagnostic, RecordPage } from "../diagnostic/diagnostic.js";
import type { Findings } from "../diagnostic/report.js";
import { printExpression, printName } from "../language/print.js";
import { type Member, pathOf, type Rationale, type Spec } from "../language/spec.js";
import { Compliance, type RecordStatus, type ComplianceVerdict } from "./compliance.js";
import { type Decision, listDecisions } from "./decision.js";

type RecordedViolation = Pick<
  Diagnostic,
  | "code"
  | "severity"
  | "message"
  | "file"
  | "line"
  | "column"
  | "constraint"
  | "target"
  | "chain"
  | "behavior"
  | "check"
>;

export interface DecisionRecord {
  readonly name: string;
  readonly id: string | null;
  readonly status: string | null;
  readonly in_force: boolean;
  readonly discovered: string | null;
  readonly source: string | null;
  /** The existing page that it is tied to. */
  readonly record: RecordPage | null;
  readonly observation: readonly string[];
  readonly decided_because: readonly string[];
  readonly rejected_alternatives: readonly { readonly name: string; readonly reason: string }[];
  readonly revisit_when: readonly string[];
  readonly recommendation: readonly string[];
  readonly traces_to: readonly string[];
  readonly supersedes: readonly string[];
  /** One of another system is `System.Name`. */
  readonly superseded_by: readonly string[];
  readonly justifies: readonly string[];
  readonly compliance: ComplianceVerdict["compliance"];
  readonly violations: readonly RecordedViolation[];
  readonly file: string;
  readonly line: number;
}

interface Obligation {
  readonly pattern: string;
  readonly target: string;
  readonly refines: string;
  readonly status: RecordStatus;
}

export interface SystemRecord {
  /** Empty for the top level, which comes last. */
  readonly name: string;
  readonly description: string | null;
  readonly rationales: readonly DecisionRecord[];
  readonly structural_constraints: readonly { readonly name: string; readonly status: RecordStatus }[];
  readonly behavioral_obligations: readonly Obligation[];
}

/** What the findings do not show to have been checked is `unchecked`. */
export function buildRecords(spec: Spec, findings: Findings): SystemRecord[] {
  const compliance = new Compliance(spec, findings);
  const recordOfSystem = (system?: string, description?: string): SystemRecord => {
    const isOwn = ({ home }: Member): boolean => home.system === system;
    return {
      name: system ?? "",
      description: description ?? null,
      rationales: listDecisions(spec)
        .filter(({ rationale }) => isOwn(rationale))
        .map((decision) => buildRecord(decision, compliance.verdictOn(decision))),
      structural_constraints: spec.constraints
        .filter(isOwn)
        .map((constraint) => ({ name: pathOf(constraint), status: compliance.statusOf(constraint) })),
      behavioral_obligations: [...spec.behaviors, ...spec.invariants, ...spec.applications]
        .filter(isOwn)
        .flatMap((member) => listObligations(member, compliance)),
    };
  };
  const systems = spec.systems.map(({ name, description }) => recordOfSystem(name.text, description));
  const top = recordOfSystem();
  const lists = [top.rationales, top.structural_constraints, top.behavioral_obligations];
  return lists.some(({ length }) => length > 0) ? [...systems, top] : systems;
}

function buildRecord(
  { name, rationale, inForce, supersededBy }: Decision,
  { compliance, violations }: ComplianceVerdict,
): DecisionRecord {
  const nameFromHere = (other: Rationale): string =>
    [other.home.system === rationale.home.system ? [] : (other.home.system ?? []), pathOf(other)]
      .flat()
      .join(".");
  return {
    name,
    id: rationale.id ?? null,
    status: rationale.status?.text ?? null,
    in_force: inForce,
    discovered: rationale.discovered ?? null,
    source: rationale.source ?? null,
    record: rationale.page ?? null,
    observation: rationale.observation,
    decided_because: rationale.decidedBecause,
    rejected_alternatives: rationale.rejected,
    revisit_when: rationale.revisitWhen,
    recommendation: rationale.recommendation.map(printRecommendation),
    traces_to: rationale.tracesTo.map((trace) =>
      trace.kind === "string" ? trace.value : printExpression(trace),
    ),
    supersedes: rationale.supersedes.map(({ text }) => text),
    superseded_by: supersededBy.map(nameFromHere),
    justifies: rationale.justifies.map(({ text }) => text),
    compliance,
    violations: violations.map(recorded),
    file: rationale.name.span.file,
    line: rationale.name.span.line,
  };
}

function recorded(failure: Diagnostic): RecordedViolation {
  const { code, severity, message, file, line, column, constraint, target, chain, behavior, check } = failure;
  return { code, severity, message, file, line, column, constraint, target, chain, behavior, check };
}

function printRecommendation(proposal: Rationale["recommendation"][number]): string {
  if (typeof proposal === "string") return proposal;
  const rules = proposal.kind === "constraint" ? proposal.rules : [proposal.condition];
  return `${proposal.kind} ${printName(proposal.name.text)} { ${rules.map(printExpression).join(", ")} }`;
}

function listObligations(
  member: Member<"behaviors" | "invariants" | "applications">,
  compliance: Compliance,
): Obligation[] {
  const status = compliance.statusOf(member);
  if (member.kind === "applies") {
    const target = member.home.components.join(".") || (member.home.system ?? "");
    return [{ pattern: member.name.text, target, refines: "", status }];
  }
  const own = { pattern: "", target: pathOf(member), refines: "", status };
  if (member.kind === "invariant") return [own];
  const applied = member.applications.map(({ name: { text: pattern } }) => ({
    ...own,
    pattern,
    status: compliance.statusOfMachine(member, (machine) => machine.endsWith(`.${pattern}`)),
  }));
  return [{ ...own, refines: member.refines?.text ?? "" }, ...applied];
}
