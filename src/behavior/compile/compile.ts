/** Turns the behaviours and invariants of a spec into machines, or says all that is wrong with them. */
import { type Diagnostic, error, type Reported, tidy } from "../../diagnostic/diagnostic.js";
import { groupBy } from "../../collections/order.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import { type Behavior, pathOf, type Spec } from "../../language/spec.js";
import type { Machine } from "../machine.js";
import { assemble } from "./assemble.js";
import { compose, type Group, groupsIn } from "./composition.js";
import { overrideNames, type Overrides } from "./data.js";
import { parametersOf } from "./declarations.js";

/** `overrides` are `--set N=5`: they replace the default of every parameter of that name, or of `Behavior.N`. */
export function compileMachines(
  spec: Spec,
  overrides: Overrides = new Map(),
): Reported<{ behaviors: Machine[]; invariants: Machine[] }> {
  const groups = spec.behaviors.map((behavior) => compose(spec, behavior, []));
  const interleaved = new Set(groups.flatMap(({ parts }) => parts.map(({ owner }) => owner)));
  const behaviors = spec.behaviors.filter((behavior) => !interleaved.has(behavior) && !onlyApplies(behavior));
  const invariants = spec.invariants.map(asBehavior);
  const names = distinctNames([...behaviors, ...invariants]);
  const found = [unknownOverrides(spec, groups, overrides)];
  const compileAll = (all: readonly Behavior[]): Machine[] =>
    all.flatMap((behavior) => {
      const { value, diagnostics } = compileBehavior(spec, behavior, overrides);
      found.push(diagnostics);
      return value ? [{ ...value, name: names.get(behavior)! }] : [];
    });
  const value = { behaviors: compileAll(behaviors), invariants: compileAll(invariants) };
  return { value, diagnostics: tidy([...found.flat(), ...interleavedInCycles(spec, interleaved)]) };
}

export function compileBehavior(
  spec: Spec,
  behavior: Behavior,
  overrides: Overrides = new Map(),
): Reported<Machine | undefined> {
  const diagnostics: Diagnostic[] = [];
  const value = assemble(spec, behavior, overrides, diagnostics);
  return { value, diagnostics: tidy(diagnostics) };
}

/** Compositions that are parts of each other leave no whole to report it. */
function interleavedInCycles(spec: Spec, interleaved: ReadonlySet<Behavior>): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const part of interleaved) compose(spec, part, diagnostics);
  return diagnostics;
}

function onlyApplies(behavior: Behavior): boolean {
  const { applications, composes, states, transitions, variables, invariants, properties, fairness } =
    behavior;
  const own = [composes, states, transitions, variables, invariants, properties, fairness];
  return applications.length > 0 && !behavior.refines && own.every(({ length }) => length === 0);
}

/** An invariant outside a behaviour is that of a machine which ends where it starts. */
function asBehavior(invariant: Spec["invariants"][number]): Behavior {
  const { name, home } = invariant;
  return {
    ...{ kind: "behavior", name, home, invariants: [invariant], deadlockAllowed: false },
    states: [{ name: { text: "(once)", span: name.span }, initial: true, terminal: true }],
    ...{ composes: [], parameters: [], variables: [], functions: [], transitions: [], properties: [] },
    ...{ fairness: [], scenarios: [], applications: [], constraints: [], mappings: [] },
  };
}

/** A name is qualified only where another machine has it too. */
function distinctNames(behaviors: readonly Behavior[]): Map<Behavior, string> {
  const names = new Map<Behavior, string>();
  const taken = new Set<string>();
  for (const [text, namesakes] of groupBy(behaviors, ({ name }) => name.text)) {
    for (const behavior of namesakes) {
      const { system } = behavior.home;
      const wanted =
        namesakes.length === 1 ? text : (system === undefined ? "" : `${system}.`) + pathOf(behavior);
      let name = wanted;
      for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}_${suffix}`;
      taken.add(name);
      names.set(behavior, name);
    }
  }
  return names;
}

function unknownOverrides(spec: Spec, groups: readonly Group[], overrides: Overrides): readonly Diagnostic[] {
  const known = new Set(
    groups.flatMap((whole) =>
      groupsIn(whole)
        .flatMap(({ members }) => members)
        .flatMap((member) =>
          parametersOf(spec, member).flatMap(({ name }) => overrideNames(name.text, [member, whole.owner])),
        ),
    ),
  );
  return [...overrides.keys()]
    .filter((name) => !known.has(name))
    .map((name) => {
      const bare = [...known].filter((other) => !other.includes("."));
      const help =
        didYouMean(name, known) ??
        (bare.length > 0 ? `the parameters are ${listed(bare, "and")}` : undefined);
      return error(
        "unknown-name",
        `\`--set\` names \`${name}\`, which is no behaviour's parameter`,
        undefined,
        help,
      );
    });
}
