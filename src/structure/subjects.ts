/** Which components a constraint's rules are about, as far as the spec alone can tell. */
import { lookUp, topComponents } from "../language/names.js";
import type { Component, Constraint, Spec } from "../language/spec.js";
import { partsIn } from "./compile/compiled.js";
import { everyPartOf, type Part, type Scope, type Variable } from "./rule.js";
import { nameTest } from "./scope/entity.js";
import { componentsSeenFrom } from "./scope/visible.js";

/** Those that are held to a rule: not its targets, nor those that only a condition speaks of. */
export function findSubjects(spec: Spec, constraint: Constraint): Set<Component> {
  const parts = partsIn(spec, constraint);
  const domains = new Map<Variable, Scope>(
    parts.flatMap((part) => (part.kind === "forall" ? [[part.variable, part.domain] as const] : [])),
  );
  const conditions = new Set(parts.flatMap(conditionsIn));

  function componentsIn(scope: Scope | undefined): Component[] {
    switch (scope?.kind) {
      case "name":
        return [lookUp(spec, "components", scope.name, scope.home) ?? []].flat();
      case "variable":
        return componentsIn(domains.get(scope.variable));
      case "inhabited":
        return componentsIn(scope.scope);
      case "list":
        return scope.items.flatMap(componentsIn);
      case "components":
        return scope.nested ? componentsSeenFrom(spec, scope.home) : topComponents(spec, scope.home);
      case "glob":
        return componentsSeenFrom(spec, scope.home).filter(({ name }) => nameTest(scope.pattern)(name.text));
      case "intersection":
      case "difference": {
        const right = new Set(componentsIn(scope.right));
        return componentsIn(scope.left).filter((one) => right.has(one) === (scope.kind === "intersection"));
      }
      default:
        return [];
    }
  }

  return new Set(
    parts
      .filter((part) => !conditions.has(part))
      .flatMap(subjectScopesOf)
      .flatMap(componentsIn),
  );
}

function conditionsIn(part: Part): Part[] {
  if (part.kind === "implies") return everyPartOf(part.left);
  return part.kind === "filter" ? everyPartOf(part.condition) : [];
}

function subjectScopesOf(part: Part): readonly Scope[] {
  if (part.kind === "assertion") return part.subjects;
  if (part.kind === "measure") return [part.scope];
  return part.kind === "relation" || part.kind === "matches" ? [part.subject] : [];
}
