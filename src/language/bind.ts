/** Faults in how the declarations of a spec name one another. Names in expressions are each stage's own. */
import { type Diagnostic, error } from "../diagnostic/diagnostic.js";
import { remembered } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import { describePlace } from "../diagnostic/span.js";
import { didYouMean } from "../diagnostic/wording.js";
import type { Name } from "./expression.js";
import { lookUp } from "./names.js";
import { type Home, type Member, pathOf, type Rationale, type Section, type Spec } from "./spec.js";

/** Sections in one group share their names. */
const NAMESPACES: readonly (readonly Section[])[] = [
  ["components", "lets"],
  ["constraints", "invariants"],
  ["predicates"],
  ["functions"],
  ["behaviors"],
  ["patterns"],
  ["rationales"],
  ["events"],
  ["messages"],
];

export const JUSTIFIABLE = ["constraints", "components", "behaviors", "invariants", "applications"] as const;

export function bindingFaults(spec: Spec): Diagnostic[] {
  // A pattern may be applied twice, and its rule then has one name in both places.
  const applied = new Set<Member>(spec.instances.flatMap(({ constraints }) => constraints));
  return [
    ...NAMESPACES.flatMap((sections) =>
      duplicateMembers(
        sections
          .flatMap((section): readonly Member[] => spec[section])
          .filter((member) => !applied.has(member)),
      ),
    ),
    ...spec.predicates.flatMap(({ parameters }) => duplicateNames("parameter", parameters)),
    ...spec.systems.flatMap(({ name, uses, listed }) => [
      ...uses.flatMap((used) => unknownSystem(spec, used)),
      ...listed.flatMap((component) =>
        unknownMember(spec, ["components"], component, { system: name.text, components: [] }),
      ),
    ]),
    ...spec.rationales.flatMap(({ justifies, home }) =>
      justifies.flatMap((name) => unknownMember(spec, JUSTIFIABLE, name, home)),
    ),
    ...spec.rationales.flatMap((rationale) =>
      rationale.supersedes.flatMap((name) => supersessionFaults(spec, rationale, name)),
    ),
    ...duplicateIds(spec),
  ];
}

/** The rationale with that name or else that id, which is looked for in the own system first. */
export function findRationale(spec: Spec, nameOrId: string, from: Home): Rationale | undefined {
  const named = lookUp(spec, "rationales", nameOrId, from);
  if (named) return named;
  const holders = rationalesById(spec).get(nameOrId) ?? [];
  return (
    holders.find(({ home }) => home.system === from.system) ?? (holders.length === 1 ? holders[0] : undefined)
  );
}

const idIndexes = new WeakMap<Spec, Map<string | undefined, Rationale[]>>();

function rationalesById(spec: Spec): Map<string | undefined, Rationale[]> {
  return remembered(idIndexes, spec, () => groupBy(spec.rationales, ({ id }) => id));
}

function supersessionFaults(spec: Spec, rationale: Rationale, { text, span }: Name): Diagnostic[] {
  const superseded = findRationale(spec, text, rationale.home);
  if (superseded === rationale)
    return [error("cycle", `\`${text}\` supersedes itself`, span, "name the decision that it replaces")];
  if (superseded) return [];
  const others = spec.rationales.filter((other) => other !== rationale);
  const known = others.flatMap((other) => [pathOf(other), other.id ?? []].flat());
  const help = didYouMean(text, known) ?? "keep the old decision in the spec, and name it or its `id`";
  return [error("unknown-name", `there is no rationale \`${text}\``, span, help)];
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
  const byHome = groupBy(members, ({ home }) => JSON.stringify([home.system, home.components]));
  return [...byHome.values()].flatMap((group) =>
    duplicateNames(
      "name",
      group.map(({ name }) => name),
    ),
  );
}

function unknownSystem(spec: Spec, { text, span }: Name): Diagnostic[] {
  const known = spec.systems.map(({ name }) => name.text);
  if (known.includes(text)) return [];
  const help = didYouMean(text, known) ?? "import the file that declares it";
  return [error("unknown-name", `there is no system \`${text}\``, span, help)];
}

function unknownMember(
  spec: Spec,
  sections: readonly Section[],
  { text, span }: Name,
  home: Home,
): Diagnostic[] {
  if (sections.some((section) => lookUp(spec, section, text, home))) return [];
  const known = sections.flatMap((section) => spec[section].map(pathOf));
  const what = sections.length > 1 ? "constraint, component or behaviour" : "component";
  return [error("unknown-name", `there is no ${what} \`${text}\``, span, didYouMean(text, known))];
}
