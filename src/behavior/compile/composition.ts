/** Which behaviours make up a machine, and whether they merge or interleave. */
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import { didYouMean } from "../../diagnostic/wording.js";
import type { Effect } from "../../language/behavior.js";
import type { Name } from "../../language/expression.js";
import { lookUp } from "../../language/names.js";
import { type Behavior, pathOf, type Spec } from "../../language/spec.js";

/** Each level is a machine of its own with all below it, so the cost is the cube of the depth. */
const MAX_DEPTH = 50;

/** Behaviours that share their names and one control state, and the groups that interleave under them. */
export interface Group {
  readonly owner: Behavior;
  /** What is merged into the owner, and last the owner. */
  readonly members: readonly Behavior[];
  readonly parts: readonly Group[];
}

export type Exchange = Extract<Effect, { kind: "send" | "receive" }>;

export function exchangesOf({ transitions }: Behavior): Exchange[] {
  const within = (effect: Effect): Exchange[] => {
    if (effect.kind === "if") return [...effect.then, ...effect.otherwise].flatMap(within);
    return effect.kind === "send" || effect.kind === "receive" ? [effect] : [];
  };
  return transitions.flatMap(({ effects }) => effects.flatMap(within));
}

export function groupsIn(group: Group): Group[] {
  return [group, ...group.parts.flatMap(groupsIn)];
}

export function findBehavior(
  spec: Spec,
  name: Name,
  from: Behavior,
  diagnostics: Diagnostic[],
): Behavior | undefined {
  const found = lookUp(spec, "behaviors", name.text, from.home);
  if (!found) {
    const help = didYouMean(name.text, spec.behaviors.map(pathOf));
    diagnostics.push(error("unknown-name", `there is no behaviour \`${name.text}\``, name.span, help));
  }
  return found;
}

export function compose(spec: Spec, root: Behavior, diagnostics: Diagnostic[]): Group {
  const done = new Map<Behavior, Group>();

  function resolvePart(name: Name, path: readonly Behavior[]): Group[] {
    const part = findBehavior(spec, name, path.at(-1)!, diagnostics);
    if (!part) return [];
    if (path.includes(part)) {
      const cycle = [...path.slice(path.indexOf(part)), part].map((step) => step.name.text).join(" -> ");
      diagnostics.push(error("cycle", `\`${part.name.text}\` is a part of itself: ${cycle}`, name.span));
    } else if (path.length > MAX_DEPTH) {
      diagnostics.push(error("limit", `compositions nest more than ${MAX_DEPTH} deep`, name.span));
    } else return [done.get(part) ?? groupOf(part, [...path, part])];
    return [];
  }

  function groupOf(owner: Behavior, path: readonly Behavior[]): Group {
    const parts = owner.composes.flatMap((name) => resolvePart(name, path));
    const group = parts.some(talks)
      ? { owner, members: [owner], parts: distinct(parts, owner, diagnostics) }
      : { owner, members: [...new Set(parts.flatMap(({ members }) => members)), owner], parts: [] };
    done.set(owner, group);
    return group;
  }

  return groupOf(root, [root]);
}

function talks({ members, parts }: Group): boolean {
  return parts.length > 0 || members.some((member) => exchangesOf(member).length > 0);
}

/** Interleaved parts go by their names, so no two can have the same. */
function distinct(parts: readonly Group[], whole: Behavior, diagnostics: Diagnostic[]): Group[] {
  const taken = new Set<string>();
  return parts.filter((part) => {
    const names = groupsIn(part).map(({ owner }) => owner.name.text);
    const twice = names.find((name) => taken.has(name));
    for (const name of names) taken.add(name);
    if (twice === undefined) return true;
    const message = `\`${whole.name.text}\` has two parts named \`${twice}\``;
    diagnostics.push(error("duplicate", message, whole.name.span, "for copies of one part, give it `nodes`"));
    return false;
  });
}

/** Those that are machines of their own: neither an interleaved part, nor a mere host of patterns. */
export function wholesAmong(
  spec: Spec,
  behaviors: readonly Behavior[],
  diagnostics: Diagnostic[],
): Behavior[] {
  const interleaved = new Set(
    behaviors.flatMap((behavior) => compose(spec, behavior, []).parts.map(({ owner }) => owner)),
  );
  // Compositions that are parts of each other leave no whole to report it.
  for (const part of interleaved) compose(spec, part, diagnostics);
  return behaviors.filter((behavior) => !interleaved.has(behavior) && !onlyApplies(behavior));
}

function onlyApplies(behavior: Behavior): boolean {
  const { applications, composes, states, transitions, variables, invariants, properties, fairness } =
    behavior;
  const own = [
    composes,
    states,
    transitions,
    variables,
    invariants,
    properties,
    fairness,
    behavior.scenarios,
  ];
  return applications.length > 0 && !behavior.refines && own.every(({ length }) => length === 0);
}

/** An invariant outside a behaviour is that of a machine which ends where it starts. */
export function standingStill(invariant: Spec["invariants"][number]): Behavior {
  const { name, home } = invariant;
  return {
    ...{ kind: "behavior", name, home, invariants: [invariant], deadlockAllowed: false },
    states: [{ name: { text: "(once)", span: name.span }, initial: true, terminal: true }],
    ...{
      composes: [],
      parameters: [],
      variables: [],
      types: [],
      functions: [],
      transitions: [],
      properties: [],
    },
    ...{ fairness: [], scenarios: [], applications: [], constraints: [], mappings: [] },
  };
}
