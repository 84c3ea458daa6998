/** Flattens the declarations of many files into a `Spec`. */
import { groupBy } from "../collections/order.js";
import type {
  ComponentDeclaration,
  Declaration,
  InvariantDeclaration,
  SystemDeclaration,
} from "./declaration.js";
import { type Home, homeInside, type Member, pathOf, type SpecList, type Spec, type System } from "./spec.js";
import { descendantsOf } from "./walk.js";

type Sections = { [S in SpecList]: Spec[S][number][] };

export function assemble(files: ReadonlyMap<string, readonly Declaration[]>): Spec {
  const systems: System[] = [];
  const sections: Sections = {
    ...{
      components: [],
      constraints: [],
      predicates: [],
      lets: [],
      functions: [],
      types: [],
      invariants: [],
    },
    ...{ behaviors: [], patterns: [], applications: [], rationales: [], events: [], messages: [] },
  };

  function addSystem({ members, ...system }: SystemDeclaration): void {
    systems.push(system);
    for (const member of members) add(member, { system: system.name.text, components: [] });
  }

  function addComponent({ members, ...rest }: ComponentDeclaration, home: Home): void {
    const component = { ...rest, home };
    sections.components.push(component);
    for (const [clause, rules] of Object.entries({
      depends_only: rest.dependsOnly,
      contains: rest.contains,
    })) {
      if (!rules[0]) continue;
      const name = { text: `${pathOf(component)}.${clause}`, span: rules[0].span };
      sections.constraints.push({ kind: "constraint", name, severity: "error", rules, home });
    }
    for (const member of members) add(member, homeInside(component));
  }

  function add(declaration: Declaration, home: Home): unknown {
    switch (declaration.kind) {
      case "import":
        return;
      case "system":
        return addSystem(declaration);
      case "component":
        return addComponent(declaration, home);
      case "behavior":
        for (const constraint of declaration.constraints) add(constraint, home);
        return sections.behaviors.push({ ...declaration, home });
      case "applies":
        return sections.applications.push({ ...declaration, home });
      default:
        return (sections[`${declaration.kind}s`] as Member[]).push({ ...declaration, home });
    }
  }

  for (const declaration of [...files.values()].flat()) add(declaration, { components: [] });
  const invariants = sections.invariants.splice(0);
  const predicates = new Set([
    "layered",
    "independent",
    "acyclic",
    "no_orphans",
    ...sections.predicates.map(({ name }) => name.text),
  ]);
  for (const { name } of sections.functions) predicates.delete(name.text);
  for (const invariant of invariants) {
    const { name, condition, home } = invariant;
    if (!speaksOfCode(invariant, predicates)) sections.invariants.push(invariant);
    else add({ kind: "constraint", name, severity: "error", rules: [condition] }, home);
  }
  const merged = [...groupBy(systems, ({ name }) => name.text).values()].map(mergeSystems);
  return { files: [...files.keys()], systems: merged, ...sections, instances: [] };
}

function mergeSystems(parts: readonly [System, ...System[]]): System {
  return {
    ...parts.find(({ description }) => description !== undefined),
    ...parts[0],
    listed: parts.flatMap(({ listed }) => listed),
    uses: parts.flatMap(({ uses }) => uses),
    properties: parts.flatMap(({ properties }) => properties),
  };
}

/** An invariant such as `!A.depends(B)` is a constraint by another name. */
function speaksOfCode({ condition }: InvariantDeclaration, predicates: ReadonlySet<string>): boolean {
  return [...descendantsOf(condition)].some(
    (part) => part.kind === "method" || (part.kind === "call" && predicates.has(part.callee.text)),
  );
}
