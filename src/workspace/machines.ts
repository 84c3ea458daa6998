/** Compiles a spec's behaviours. */
import { compileMachines, type Machines, unknownOverrides } from "../behavior/compile/compile.js";
import type { Machine } from "../behavior/machine.js";
import { behaviorNamed } from "../behavior/named.js";
import { constantFaults } from "../behavior/runtime/constants.js";
import {
  attempt,
  type Diagnostic,
  error,
  Refusal,
  hasErrors,
  type Reported,
} from "../diagnostic/diagnostic.js";
import type { Expression } from "../language/expression.js";
import { parseValue } from "../language/parse.js";
import { constraintsOf } from "../language/patterns/instance.js";
import type { Spec } from "../language/spec.js";
import { validateRules } from "../structure/validate.js";

/** Values for parameters, as a spec would write them: `{ N: "5" }`. */
export type ParameterValues = Readonly<Record<string, string>>;

/** The machines that have no error, and the errors of the others. A wrong `--set` is a refusal. */
export function compileBehaviors(spec: Spec, set: ParameterValues = {}): Reported<Machines> {
  const overrides = new Map(Object.entries(set).map(([name, text]) => [name, parseParameter(name, text)]));
  const { value, diagnostics } = compileMachines(spec, overrides);
  const misnamed = unknownOverrides(spec, overrides);
  if (misnamed.length > 0) throw new Refusal(misnamed, diagnostics);
  const faults = new Map(value.behaviors.map((machine) => [machine, constantFaults(machine)]));
  const isSound = (machine: Machine): boolean => !faults.get(machine)?.length;
  const findings = new Map(value.findings);
  for (const [{ name }, found] of faults) findings.set(name, [...(findings.get(name) ?? []), ...found]);
  return {
    value: {
      ...value,
      behaviors: value.behaviors.filter(isSound),
      hostings: value.hostings.filter(({ machine }) => isSound(machine)),
      findings,
    },
    diagnostics: [...diagnostics, ...[...faults.values()].flat(), ...unappliedRuleFaults(spec)],
  };
}

/** One behaviour with the patterns that it applies, and nothing that is wrong with any other. */
export function selectBehavior(spec: Spec, machines: Machines, wanted: string): Reported<Machines> {
  const { behaviors, invariants, hostings, findings } = machines;
  const isUnder = (owner: string, name: string): boolean => name === owner || name.startsWith(`${owner}.`);
  const isKnown = [...findings.keys()].some((name) => isUnder(wanted, name));
  const faults: Diagnostic[] = [];
  const owner = isKnown ? wanted : attempt(faults, () => behaviorNamed(wanted, behaviors, spec).name);
  // The name may be that of a part of a behaviour that has an error.
  if (owner === undefined) throw new Refusal(faults, [...findings.values()].filter(hasErrors).flat());
  const isWanted = ({ name }: { name: string }): boolean => isUnder(owner, name);
  const own = [...findings].filter(([name]) => isWanted({ name }));
  return {
    value: {
      behaviors: behaviors.filter(isWanted),
      invariants: invariants.filter(isWanted),
      hostings: hostings.filter(({ instance, machine }) => isWanted(instance) || isWanted(machine)),
      findings: new Map(own),
    },
    diagnostics: own.flatMap(([, diagnostics]) => diagnostics),
  };
}

export function machineFaults(spec: Spec, set?: ParameterValues): readonly Diagnostic[] {
  const faults: Diagnostic[] = [];
  return attempt(faults, () => compileBehaviors(spec, set).diagnostics) ?? faults;
}

function parseParameter(name: string, text: string): Expression {
  const value = parseValue(`--set ${name}`, text);
  if (value) return value;
  const help = 'write it as a spec would: 5, true, "text", {1, 2}';
  throw new Refusal(error("usage", `--set ${name}: \`${text}\` is not a value`, {}, help));
}

/** The rules of a pattern that nobody applies are checked like those of a predicate that nobody calls. */
function unappliedRuleFaults(spec: Spec): Diagnostic[] {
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
