/** Faults in how the declarations of a spec name one another. Names in expressions are each stage's own. */
import { groupBy } from "../collections/order.js";
import { type Diagnostic, error } from "../diagnostic/diagnostic.js";
import { describePlace } from "../diagnostic/span.js";
import { didYouMean } from "../diagnostic/wording.js";
import { cycleEntries } from "./cycles.js";
import type { Name } from "./expression.js";
import { firstFaults } from "./limits.js";
import { findRationale, findSystem, lookUp } from "./names.js";
import {
  type Home,
  keyOfHome,
  type Member,
  pathOf,
  type Rationale,
  type SpecList,
  type Spec,
} from "./spec.js";

/** Sections in one group share their names. */
const NAMESPACES: readonly (readonly SpecList[])[] = [
  ["components"],
  ["lets"],
  ["constraints", "invariants"],
  ["predicates"],
  ["functions"],
  ["types"],
  ["behaviors"],
  ["patterns"],
  ["rationales"],
  ["events"],
  ["messages"],
];

export const JUSTIFIABLE = ["constraints", "components", "behaviors", "invariants", "applications"] as const;

export function bindingFaults(spec: Spec): Diagnostic[] {
  return firstFaults(everyFault(spec));
}

function* everyFault(spec: Spec): Generator<Diagnostic> {
  // A pattern may be applied twice, and its rule then has one name in both places.
  const applied = new Set<Member>(spec.instances.flatMap(({ constraints }) => constraints));
  for (const sections of NAMESPACES) {
    const members = sections.flatMap((section): readonly Member[] => spec[section]);
    yield* duplicateMembers(members.filter((member) => !applied.has(member)));
  }
  for (const { parameters } of spec.predicates) yield* duplicateNames("parameter", parameters);
  for (const { name, uses, listed } of spec.systems) {
    const home = { system: name.text, components: [] };
    for (const used of uses) yield* unknownSystem(spec, used);
    for (const component of listed) yield* unknownMember(spec, ["components"], component, home);
  }
  for (const rationale of spec.rationales) {
    for (const name of rationale.justifies) yield* unknownMember(spec, JUSTIFIABLE, name, rationale.home);
    for (const name of rationale.supersedes) yield* unknownRationale(spec, rationale, name);
  }
  yield* supersessionCycles(spec);
  yield* duplicateIds(spec);
}

function unknownRationale(spec: Spec, successor: Rationale, { text, span }: Name): Diagnostic[] {
  if (findRationale(spec, text, successor.home)) return [];
  const others = spec.rationales.filter((other) => other !== successor);
  const known = others.flatMap((other) => [pathOf(other), other.id ?? []].flat());
  const help = didYouMean(text, known) ?? "keep the old decision in the spec, and name it or its `id`";
  return [error("unknown-name", `there is no rationale \`${text}\``, span, help)];
}

/** Decisions that supersede each other would all go out of force, unnoticed. */
function supersessionCycles(spec: Spec): Diagnostic[] {
  const replacedBy = ({ supersedes, home }: Rationale): Rationale[] =>
    supersedes.flatMap(({ text }) => findRationale(spec, text, home) ?? []);
  return [...cycleEntries(spec.rationales, replacedBy)].map((rationale) => {
    const itself = replacedBy(rationale).includes(rationale)
      ? "itself"
      : "a decision that in turn replaces it";
    const help = "a decision names only the older ones that it replaces";
    return error(
      "cycle",
      `\`${rationale.name.text}\` supersedes ${itself}`,
      rationale.supersedes[0]!.span,
      help,
    );
  });
}

/** Each system numbers its own decisions. */
function duplicateIds({ rationales }: Spec): Diagnostic[] {
  return [...groupBy(rationales, ({ home }) => home.system).values()].flatMap((group) =>
    duplicateNames(
      "id",
      group.flatMap(({ id, name }) => (id === undefined ? [] : [{ text: id, span: name.span }])),
    ),
  );
}

export function duplicateNames(noun: string, names: readonly Name[]): Diagnostic[] {
  const firsts = new Map<string, Name>();
  return names.flatMap((name) => {
    const first = firsts.get(name.text);
    if (!first) firsts.set(name.text, name);
    if (!first || first === name) return [];
    const help = `rename or remove one; the first is at ${describePlace(first.span)}`;
    return [error("duplicate", `the ${noun} \`${name.text}\` is declared twice`, name.span, help)];
  });
}

function duplicateMembers(members: readonly Member[]): Diagnostic[] {
  const byHome = groupBy(members, ({ home }) => keyOfHome(home));
  return [...byHome.values()].flatMap((group) =>
    duplicateNames(
      "name",
      group.map(({ name }) => name),
    ),
  );
}

function unknownSystem(spec: Spec, { text, span }: Name): Diagnostic[] {
  if (findSystem(spec, text)) return [];
  const known = spec.systems.map(({ name }) => name.text);
  const help = didYouMean(text, known) ?? "import the file that declares it";
  return [error("unknown-name", `there is no system \`${text}\``, span, help)];
}

function unknownMember(
  spec: Spec,
  sections: readonly SpecList[],
  { text, span }: Name,
  home: Home,
): Diagnostic[] {
  if (sections.some((section) => lookUp(spec, section, text, home))) return [];
  const known = sections.flatMap((section) => spec[section].map(pathOf));
  const what = sections.length > 1 ? "constraint, component or behaviour" : "component";
  return [error("unknown-name", `there is no ${what} \`${text}\``, span, didYouMean(text, known))];
}
