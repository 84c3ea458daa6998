/** Compiles a spec's behaviours. */
import { compileMachines, type Machines } from "../behavior/compile/compile.js";
import { constantFaults } from "../behavior/runtime/constants.js";
import {
  attempt,
  type Diagnostic,
  error,
  Refusal,
  refuseOnError,
  type Reported,
} from "../diagnostic/diagnostic.js";
import type { Expression } from "../language/expression.js";
import { parseValue } from "../language/parse.js";
import { constraintsOf } from "../language/patterns/instance.js";
import type { Spec } from "../language/spec.js";
import { validateRules } from "../structure/validate.js";

/** Values for parameters, as a spec would write them: `{ N: "5" }`. */
export type ParameterValues = Readonly<Record<string, string>>;

/** Every error that can be known before a search is a refusal. */
export function compileBehaviors(spec: Spec, set: ParameterValues = {}): Reported<Machines> {
  const overrides = new Map(Object.entries(set).map(([name, text]) => [name, parseParameter(name, text)]));
  const { value, diagnostics } = compileMachines(spec, overrides);
  refuseOnError([...diagnostics, ...value.behaviors.flatMap(constantFaults), ...unappliedRuleFaults(spec)]);
  return { value, diagnostics };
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
