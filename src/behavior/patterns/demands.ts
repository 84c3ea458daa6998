/** Evaluates the invariants that a pattern states about its arguments and about its host. */
import { type Diagnostic, hasErrors } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import type { Parameter } from "../../language/behavior.js";
import type { Demand } from "../../language/declaration.js";
import type { Expression, Name } from "../../language/expression.js";
import { argumentFault } from "../../language/patterns/arguments.js";
import { rewritten } from "../../language/patterns/rewrite.js";
import { named } from "../../language/patterns/types.js";
import type { Instance, Spec } from "../../language/spec.js";
import { descendantsOf, dottedName } from "../../language/walk.js";
import { assemble } from "../compile/assemble.js";
import { standingStill } from "../compile/composition.js";
import type { Machine } from "../machine.js";
import { constantFaults, constantValue } from "../runtime/constants.js";
import { asLimit } from "../runtime/limits.js";
import { Fault } from "../runtime/support.js";
import { itemsOf, printValue, type Value } from "../value.js";

const SETS = ["states", "initial", "terminal", "reachable", "events", "emits"] as const;

export type HostFacts = Readonly<Record<(typeof SETS)[number], readonly string[]>> & {
  /** For each state, the reachable states that are not terminal and may have no way to it. */
  readonly cannot_reach: ReadonlyMap<string, readonly string[]>;
};

export interface FailedDemand {
  readonly message: string;
  /** The values of the demand's leading `forall`s that it fails for, and then the pattern's arguments. */
  readonly values: readonly Value[];
  /** The value of the innermost of them. */
  readonly culprit?: Value;
}

const NO_FACTS: HostFacts = {
  ...{ states: [], initial: [], terminal: [], reachable: [], events: [], emits: [], cannot_reach: new Map() },
};

export function reads({ condition }: Demand, fact: keyof HostFacts): boolean {
  return [...descendantsOf(condition)].some((part) => dottedName(part)?.join(".") === `host.${fact}`);
}

/** Demands that are wrongly written, and arguments that break one. */
export function demandFaults(spec: Spec, instance: Instance): Diagnostic[] {
  const { pattern, span, isSample } = instance;
  const faults: Diagnostic[] = [];
  const compile = ({ condition }: Demand, facts?: HostFacts): unknown =>
    buildMachine(spec, instance, findWitnesses(condition, []), facts, faults);
  const bare = buildMachine(spec, instance, { kind: "boolean", value: true, span }, undefined, faults);
  for (const demand of pattern.invariants) compile(demand);
  for (const demand of pattern.hostInvariants) compile(demand, NO_FACTS);
  if (!bare || hasErrors(faults) || isSample) return faults.filter(({ severity }) => severity === "error");
  const outOfBounds = constantFaults(bare);
  if (outOfBounds.length > 0) return outOfBounds;
  return pattern.invariants.flatMap((demand) =>
    findFailures(spec, instance, demand).map(({ message }) =>
      argumentFault(`${pattern.name.text}: ${message}`, span),
    ),
  );
}

export function findFailures(
  spec: Spec,
  instance: Instance,
  demand: Demand,
  facts?: HostFacts,
): FailedDemand[] {
  const variables: Name[] = [];
  const machine = buildMachine(spec, instance, findWitnesses(demand.condition, variables), facts, [])!;
  const parameters = machine.parameters.slice(0, instance.parameters.length);
  const names = [...variables.map(({ text }) => text), ...parameters.map(({ name }) => name)];
  try {
    const args = parameters.map(({ value }) => constantValue(machine, value));
    return partsOf(constantValue(machine, machine.invariants[0]!.condition)).map((witness) => {
      const values = [...partsOf(witness).slice(1), ...args];
      const shown = (name: string): string | undefined => show(values[names.indexOf(name)]);
      const culprits = variables.map(({ text }) => `${text} = ${shown(text)!}`).join(", ");
      const message =
        demand.message?.replace(/\{([^{}]+)\}/g, (whole, name: string) => shown(name) ?? whole) ??
        `\`${demand.name.text}\` does not hold${culprits && ` for ${culprits}`}`;
      return { message, values, culprit: values[variables.length - 1] };
    });
  } catch (thrown) {
    const { message } = thrown instanceof Fault ? thrown : asLimit(thrown);
    return [{ message: `\`${demand.name.text}\` cannot be evaluated: ${message}`, values: [] }];
  }
}

export function partsOf(value: Value): readonly Value[] {
  return typeof value === "object" ? itemsOf(value) : [];
}

function show(value: Value | undefined): string | undefined {
  return value === undefined ? undefined : `\`${typeof value === "string" ? value : printValue(value)}\``;
}

/** The set of the values of its leading `forall`s for which a condition fails. It adds their names to `variables`. */
function findWitnesses(condition: Expression, variables: Name[]): Expression {
  const { span } = condition;
  const call = (text: string, ...args: Expression[]): Expression => ({
    kind: "call",
    callee: { text, span },
    args,
    span,
  });
  if (condition.kind === "quantifier" && condition.quantifier === "forall") {
    const { variable, domain } = condition;
    variables.push(variable);
    const body = findWitnesses(condition.body, variables);
    return call("union_all", { kind: "binder", binder: "map", variable, domain, body, span });
  }
  if (condition.kind === "binary" && condition.operator === "=>") {
    const then = findWitnesses(condition.right, variables);
    return { kind: "if", condition: condition.left, then, otherwise: call("set"), span };
  }
  const values = variables.map(({ text }): Expression => ({ kind: "name", name: text, span }));
  // A tuple cannot be empty, so a mark leads it.
  const witness = call("tuple", { kind: "boolean", value: false, span }, ...values);
  return { kind: "if", condition, then: call("set"), otherwise: call("set", witness), span };
}

/** A machine that does nothing, and has the expression as its invariant and each fact as a parameter. */
export function buildMachine(
  spec: Spec,
  { name, pattern, parameters }: Instance,
  expression: Expression,
  facts: HostFacts | undefined,
  faults: Diagnostic[],
): Machine | undefined {
  const { span } = expression;
  const condition = rewritten(expression, (node) => {
    const path = facts && dottedName(node as Expression);
    return path?.length === 2 && path[0] === "host"
      ? { ...node, kind: "name", name: path.join(".") }
      : undefined;
  });
  const behavior = {
    ...standingStill({ kind: "invariant", name: { text: name, span }, condition, home: pattern.home }),
    parameters: [...parameters, ...(facts ? asParameters(facts, span) : [])],
  };
  const diagnostics: Diagnostic[] = [];
  const machine = assemble(spec, behavior, new Map(), diagnostics);
  for (const diagnostic of diagnostics) faults.push(diagnostic);
  return machine;
}

function asParameters(facts: HostFacts, span: Span): Parameter[] {
  const names = named("Set", span, named("String", span));
  const setOf = (texts: readonly string[]): Expression => ({
    kind: "set",
    items: texts.map((value) => ({ kind: "string", value, span })),
    span,
  });
  const fields = [...facts.cannot_reach].map(([text, states]) => ({
    name: { text, span },
    value: setOf(states),
  }));
  return [
    ...SETS.map((fact) => ({
      name: { text: `host.${fact}`, span },
      type: names,
      default: setOf(facts[fact]),
      bounds: {},
    })),
    {
      name: { text: "host.cannot_reach", span },
      type: named("Map", span, named("String", span), names),
      default: { kind: "record", fields, span },
      bounds: {},
    },
  ];
}
