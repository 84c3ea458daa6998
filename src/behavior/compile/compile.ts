/** Turns the behaviours and invariants of a spec into machines, or says all that is wrong with them. */
import { groupBy } from "../../collections/order.js";
import { type Diagnostic, error, type Reported, tidy } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import { lookUp } from "../../language/names.js";
import { overrideNames, type Overrides } from "../../language/overrides.js";
import { expandPatterns } from "../../language/patterns/expand.js";
import { type Behavior, pathOf, type Spec } from "../../language/spec.js";
import type { Machine } from "../machine.js";
import type { Hosting } from "../patterns/host.js";
import { compileInstance, findHostings, settableIn } from "../patterns/instances.js";
import { findStrayStrings } from "../stray-strings.js";
import { assemble } from "./assemble.js";
import { compose, groupsIn, standingStill, wholesAmong } from "./composition.js";
import { parametersOf } from "./declarations.js";

export interface Machines {
  /** Those of applied patterns too. */
  readonly behaviors: readonly Machine[];
  /** Each invariant that stands outside a behaviour, as a machine of one state. */
  readonly invariants: readonly Machine[];
  /** The hosts with states of which a pattern asks something. */
  readonly hostings: readonly Hosting[];
  /** What compiling found in each behaviour, applied pattern and invariant, whether or not it became a machine. */
  readonly findings: ReadonlyMap<string, readonly Diagnostic[]>;
}

/** `overrides` are `--set N=5`: they replace the default of every parameter of that name, or of `Behavior.N`. */
export function compileMachines(spec: Spec, overrides: Overrides = new Map()): Reported<Machines> {
  const faults: Diagnostic[] = [];
  const behaviors = wholesAmong(spec, spec.behaviors, faults);
  const invariants = spec.invariants.map(standingStill);
  const names = distinctNames([...behaviors, ...invariants]);
  const { value: instances, diagnostics: applying } =
    overrides.size > 0 ? expandPatterns(spec, overrides) : { value: spec.instances, diagnostics: [] };
  const found: (readonly Diagnostic[])[] = [faults, applying];
  const findings = new Map<string, readonly Diagnostic[]>();
  const compiled = new Map<Behavior, Machine>();
  const compileAll = (all: readonly Behavior[]): Machine[] =>
    all.flatMap((behavior) => {
      const { value, diagnostics } = compileBehavior(spec, behavior, overrides);
      findings.set(names.get(behavior)!, diagnostics);
      if (value) compiled.set(behavior, { ...value, name: names.get(behavior)! });
      return compiled.get(behavior) ?? [];
    });
  const own = compileAll(behaviors);
  const applied = instances.flatMap((instance) => {
    const { value, diagnostics } = compileInstance(spec, instance, overrides);
    if (instance.isSample) found.push(diagnostics);
    else findings.set(instance.name, [...(findings.get(instance.name) ?? []), ...diagnostics]);
    for (const [behavior, machine] of value) compiled.set(behavior, machine);
    return [...value.values()];
  });
  const hostings = instances.flatMap((instance) => findHostings(spec, instance, compiled));
  const value = { behaviors: [...own, ...applied], invariants: compileAll(invariants), hostings, findings };
  return { value, diagnostics: tidy([...found, ...findings.values()].flat()) };
}

function compileBehavior(
  spec: Spec,
  behavior: Behavior,
  overrides: Overrides = new Map(),
): Reported<Machine | undefined> {
  const diagnostics: Diagnostic[] = [];
  const value = assemble(spec, behavior, overrides, diagnostics);
  const isPart = spec.behaviors.some(({ composes, home }) =>
    composes.some(({ text }) => lookUp(spec, "behaviors", text, home) === behavior),
  );
  for (const stray of value ? findStrayStrings(value, !isPart) : []) diagnostics.push(stray);
  return { value, diagnostics: tidy(diagnostics) };
}

/** A name is qualified only where another machine has it too. */
export function distinctNames(behaviors: readonly Behavior[]): Map<Behavior, string> {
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

export function unknownOverrides(spec: Spec, overrides: Overrides): readonly Diagnostic[] {
  const groups = spec.behaviors.map((behavior) => compose(spec, behavior, []));
  const known = new Set(
    groups.flatMap((whole) =>
      groupsIn(whole)
        .flatMap(({ members }) => members)
        .flatMap((member) =>
          parametersOf(spec, member).flatMap(({ name }) => overrideNames(name.text, [member, whole.owner])),
        ),
    ),
  );
  for (const name of spec.instances.flatMap(settableIn)) known.add(name);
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
