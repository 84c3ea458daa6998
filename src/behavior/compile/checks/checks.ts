/** All that a machine must satisfy, with what its parts bring along. */
import { groupBy } from "../../../collections/order.js";
import { warning } from "../../../diagnostic/diagnostic.js";
import { duplicateNames } from "../../../language/bind.js";
import type { InvariantDeclaration } from "../../../language/declaration.js";
import type { Name } from "../../../language/expression.js";
import type { Invariant, Machine, MachineFunction, Property, Transition } from "../../machine.js";
import { readsStep } from "../../term.js";
import type { PendingTerm, Later } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { BOOL, printType } from "../types/open.js";
import { compileFairness } from "./fairness.js";
import { compileFormula, splitPossibility } from "./formulas.js";
import { compileRefinement, refinementAsProperty } from "./refinement.js";
import { compileScenario } from "./scenarios.js";

const BUILT_IN = ["deadlock", "types", "refines"];

type Checks = Pick<
  Machine,
  "invariants" | "stepClaims" | "properties" | "fairness" | "refinement" | "scenarios"
>;

/** `named` collects the values of each `let_in` around a temporal operator. */
export function compileChecks(
  scopes: readonly Environment[],
  named: PendingTerm[],
): (transitions: readonly Transition[], functions: MachineFunction[]) => Checks {
  const { context } = scopes[0]!;
  context.place = "invariant";
  const nameOf = checkNames(scopes);
  const invariants = scopes.flatMap((scope) =>
    scope.inside!.behavior.invariants.map((written) =>
      compileInvariant(scope, written, nameOf(scope, written.name)),
    ),
  );
  context.place = "check";
  const properties = scopes.flatMap((scope) =>
    scope.inside!.behavior.properties.map(({ name, formula }): Later<Property> => {
      const { possible, goal } = splitPossibility(scope, formula);
      const build = compileFormula(scope, goal, named);
      return () => ({
        name: nameOf(scope, name),
        formula: build(),
        ...(possible && { possible }),
        span: name.span,
      });
    }),
  );
  const fairness = scopes.flatMap((scope) =>
    scope.inside!.behavior.fairness.flatMap((clause) => compileFairness(scope, clause)),
  );
  // A part that is merged is also a machine of its own, and its refinement and scenarios are checked there.
  const owners = scopes.filter(isOwner);
  const scenarios = owners.flatMap((scope) =>
    scope.inside!.behavior.scenarios.map((written) =>
      compileScenario(scope, written, nameOf(scope, written.name)),
    ),
  );
  context.place = undefined;
  const [whole, ...parts] = owners;
  const refinement = compileRefinement(whole!);
  const ofParts = parts.flatMap(refinementOfPart);
  return (transitions, functions) => ({
    ...splitInvariants(invariants.map((build) => build())),
    properties: [...properties.map((build) => build()), ...ofParts],
    fairness,
    scenarios: scenarios.map((build) => build(transitions)),
    ...(refinement && { refinement: refinement(functions) }),
  });
}

function splitInvariants(all: readonly Invariant[]): Pick<Checks, "invariants" | "stepClaims"> {
  const stepClaims = all.filter(({ condition }) => readsStep(condition));
  return { invariants: all.filter((invariant) => !stepClaims.includes(invariant)), stepClaims };
}

function isOwner({ inside }: Environment): boolean {
  return inside!.behavior === inside!.namespace.group.owner;
}

/** A check keeps its name, unless it comes from a part and another has the name too. */
function checkNames(scopes: readonly Environment[]): (scope: Environment, name: Name) => string {
  const all = scopes.flatMap((scope) => {
    const { invariants, properties, scenarios } = scope.inside!.behavior;
    const names = [...invariants, ...properties, ...(isOwner(scope) ? scenarios : [])].map(
      ({ name }) => name,
    );
    names.sort((a, b) => a.span.line - b.span.line || a.span.column - b.span.column);
    scope.report(duplicateNames("check", names));
    for (const { text, span } of names.filter((name) => BUILT_IN.includes(name.text)))
      scope.fail("duplicate", `\`${text}\` is the name of a built-in check`, span, "rename this one");
    return names;
  });
  const byText = groupBy(all, ({ text }) => text);
  const root = scopes[0]!.inside!.namespace.group.owner;
  return ({ inside }, { text }) =>
    inside!.behavior === root || byText.get(text)!.length === 1
      ? text
      : `${inside!.behavior.name.text}.${text}`;
}

function compileInvariant(scope: Environment, written: InvariantDeclaration, name: string): Later<Invariant> {
  const inferred = scope.infer(written.condition);
  const { span } = written.name;
  return () => {
    const condition = inferred.build();
    if (readsStep(condition)) scope.require(inferred, BOOL, "a claim on a step");
    else if (condition.type.kind !== "bool") {
      const message = `the invariant \`${written.name.text}\` is \`${printType(inferred.type)}\`, so it can be neither true nor false`;
      const help = "it is only checked to evaluate without error; compare it with something to state a fact";
      scope.report([warning("non-boolean-invariant", message, span, help)]);
    }
    return { name, condition, span };
  };
}

function refinementOfPart(scope: Environment): Property[] {
  const { group, part, prefix } = scope.inside!.namespace;
  const { refines } = scope.inside!.behavior;
  if (refines?.withData) {
    scope.fail(
      "unsupported",
      "an interleaved part cannot refine `with data`",
      refines.span,
      "drop `with data`",
    );
    return [];
  }
  const refinement = compileRefinement(scope)?.([]);
  if (!refinement || part === undefined) return [];
  if (group.members.some(({ nodes }) => nodes))
    scope.fail("unsupported", "an interleaved part with `nodes` cannot refine a behaviour", refinement.span);
  return [refinementAsProperty(refinement, part, `${prefix}refines`)];
}
