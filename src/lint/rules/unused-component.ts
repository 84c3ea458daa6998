import type { Expression } from "../../language/expression.js";
import { lookUp, topComponents } from "../../language/names.js";
import { type Component, type Home, homeInside, keyOfHome, pathOf, type Spec } from "../../language/spec.js";
import { descendantsOf, dottedName } from "../../language/walk.js";
import { nameTest } from "../../structure/scope/entity.js";
import type { Finding } from "../finding.js";

export function findUnusedComponents(spec: Spec): Finding[] {
  const used = usedHomes(spec);
  const [exactly, around] = [
    new Set(used.named.map(keyOfHome)),
    new Set([...used.named, ...used.inhabited].flatMap(enclosing)),
  ];
  return spec.components
    .filter(
      (component) =>
        !around.has(keyOfHome(homeInside(component))) &&
        !enclosing(component.home).some((key) => exactly.has(key)),
    )
    .map((component) => ({
      message: `no rule speaks of the component \`${pathOf(component)}\``,
      span: component.name.span,
      help: "give it a `depends_only`, name it in a constraint, or remove it",
    }));
}

/** The insides of the components that are named, and the places where something is checked. */
function usedHomes(spec: Spec): { named: Home[]; inhabited: Home[] } {
  const byName = [
    ...spec.rationales.flatMap(({ justifies, home }) => justifies.map(({ text }) => ({ text, home }))),
    ...spec.systems.flatMap(({ name, listed }) =>
      listed.map(({ text }) => ({ text, home: { system: name.text, components: [] } })),
    ),
  ].flatMap(({ text, home }) => lookUp(spec, "components", text, home) ?? []);
  const byRule = listExpressions(spec).flatMap(([expressions, home]) =>
    expressions
      .flatMap((expression) => [...descendantsOf(expression)])
      .flatMap((part) => covered(spec, part, home)),
  );
  return {
    named: [...byName, ...byRule].map(homeInside),
    inhabited: [...spec.behaviors, ...spec.applications, ...spec.invariants].map(({ home }) => home),
  };
}

function listExpressions(spec: Spec): (readonly [readonly Expression[], Home])[] {
  const applications = [
    ...spec.applications,
    ...spec.behaviors.flatMap(({ applications: own, home }) => own.map((one) => ({ ...one, home }))),
  ];
  return [
    ...[...spec.constraints, ...spec.predicates].map(({ rules, home }) => [rules, home] as const),
    ...spec.patterns.map(
      ({ constraints, home }) => [constraints.flatMap(({ rules }) => rules), home] as const,
    ),
    ...spec.lets.map(({ value, home }) => [[value], home] as const),
    ...spec.rationales.map(({ tracesTo, home }) => [tracesTo, home] as const),
    ...applications.map(({ args, home }) => [args.map(({ value }) => value), home] as const),
  ];
}

function covered(spec: Spec, part: Expression, home: Home): readonly Component[] {
  if (part.kind === "glob") {
    const fits = nameTest(part.pattern);
    return spec.components.filter(({ name }) => fits(name.text));
  }
  const name = dottedName(part)?.join(".");
  if (name === "all" || (part.kind === "comprehension" && !part.domain)) return topComponents(spec, home);
  const component = name === undefined ? undefined : lookUp(spec, "components", name, home);
  return component ? [component] : [];
}

function enclosing(home: Home): string[] {
  return home.components.map((_, depth) =>
    keyOfHome({ ...home, components: home.components.slice(0, depth + 1) }),
  );
}
