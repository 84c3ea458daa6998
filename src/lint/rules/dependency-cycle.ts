import { shortestWalk } from "../../collections/walks.js";
import { cycleEntries } from "../../language/cycles.js";
import { lookUp } from "../../language/names.js";
import { type Component, pathOf, type Spec } from "../../language/spec.js";
import { partsIn } from "../../structure/compile/compiled.js";
import type { Scope } from "../../structure/rule.js";
import type { Finding } from "../finding.js";

export function findDependencyCycles(spec: Spec): Finding[] {
  const allowed = new Map(spec.components.map((component) => [component, allowedBy(spec, component)]));
  const onward = (component: Component): Component[] => allowed.get(component)!;
  const reported = new Set<Component>();
  return [...cycleEntries(spec.components, onward)].flatMap((start) => {
    const cycle = reported.has(start)
      ? undefined
      : shortestWalk(onward(start), onward, (end) => end === start);
    if (!cycle) return [];
    for (const member of cycle) reported.add(member);
    const message = `\`depends_only\` allows a cycle: ${[start, ...cycle].map(pathOf).join(" -> ")}`;
    return [{ message, span: start.dependsOnly[0]!.span, help: "take one of them off its list" }];
  });
}

/** Only the components that are listed by name: `all` and globs say that anything goes, not that a cycle is meant. */
function allowedBy(spec: Spec, component: Component): Component[] {
  const named = (scope: Scope): Component[] => {
    if (scope.kind === "list") return scope.items.flatMap(named);
    const found = scope.kind === "name" ? lookUp(spec, "components", scope.name, scope.home) : undefined;
    return found && found !== component ? [found] : [];
  };
  const parts = partsIn(spec, { rules: component.dependsOnly, home: component.home });
  return parts.flatMap((part) => (part.kind === "assertion" ? named(part.target) : []));
}
