/** The parameters and variables that a group declares, merged by name. */
import { groupBy } from "../../collections/order.js";
import { warning } from "../../diagnostic/diagnostic.js";
import { describePlace } from "../../diagnostic/span.js";
import type { Parameter, Variable } from "../../language/behavior.js";
import { duplicateNames } from "../../language/bind.js";
import type { Expression } from "../../language/expression.js";
import { lookUp } from "../../language/names.js";
import { printExpression } from "../../language/print.js";
import type { Behavior, Spec } from "../../language/spec.js";
import { hasNodes } from "./expressions/nodes.js";
import { type CompileContext, type Namespace, type Environment, scopesOf, type Slot } from "./environment.js";
import { INT, mapOf, type Open } from "./types/open.js";
import { writtenType } from "./types/written.js";

const DEFAULT_NODES = 3;

export interface Twin {
  readonly written: Parameter & Variable;
  readonly scope: Environment;
}

export interface Declared {
  /** Its name in the machine. */
  readonly name: string;
  /** Of a `local` variable, that of one node's value. */
  readonly type: Open;
  readonly localTo?: number;
  /** One for each merged behaviour that declares it. */
  readonly twins: readonly [Twin, ...Twin[]];
}

export interface Stated {
  readonly expression: Expression;
  readonly scope: Environment;
}

/** `nodes: replicas` declares the parameter `replicas`, if nothing else has that name. */
export function parametersOf(spec: Spec, behavior: Behavior): readonly Parameter[] {
  const { nodes, parameters, variables, home } = behavior;
  if (nodes?.kind !== "name" || lookUp(spec, "lets", nodes.name, home)) return parameters;
  if ([...parameters, ...variables].some(({ name }) => name.text === nodes.name)) return parameters;
  return [...parameters, { name: { text: nodes.name, span: nodes.span }, bounds: {} }];
}

/** The value of a parameter that only `nodes` declares. */
export function impliedDefault({ twins }: Declared): Stated | undefined {
  const counting = twins.find(
    ({ written, scope }) => written.name.span === scope.inside!.behavior.nodes?.span,
  );
  return (
    counting && {
      scope: counting.scope,
      expression: { kind: "number", value: DEFAULT_NODES, span: counting.written.name.span },
    }
  );
}

export function declareAll(
  context: CompileContext,
  namespaces: readonly Namespace[],
  kind: Slot["kind"],
): Declared[] {
  let index = 0;
  return namespaces.flatMap((namespace) => {
    const twins = scopesOf(context, namespace).flatMap(({ behavior, scope }) => {
      const all = kind === "parameter" ? ownParameters(scope, behavior) : behavior.variables;
      scope.report(
        duplicateNames(
          kind,
          all.map(({ name }) => name),
        ),
      );
      return all.map((written) => ({ written, scope }));
    });
    return [...groupBy(twins, ({ written }) => written.name.text)].map(([name, same]) => {
      const type = mergedType(same);
      reportClashes(namespace, kind, same[0]);
      const local = isLocal(namespace, same) ? { part: namespace.part!, type } : undefined;
      namespace.slots.set(name, { kind, index: index++, type: local ? mapOf(INT, type) : type, local });
      return { name: namespace.prefix + name, type, twins: same, localTo: local?.part };
    });
  });
}

/** `nodes` may also count by a parameter of a composition around the part. */
function ownParameters({ context, inside }: Environment, behavior: Behavior): readonly Parameter[] {
  const { nodes } = behavior;
  for (let outer = inside!.namespace.parent; outer; outer = outer.parent)
    if (nodes?.kind === "name" && outer.slots.has(nodes.name)) return behavior.parameters;
  return parametersOf(context.spec, behavior);
}

function isLocal(namespace: Namespace, twins: Declared["twins"]): boolean {
  const local = twins.find(({ written }) => written.local);
  if (!local) return false;
  const { text, span } = local.written.name;
  if (twins.some(({ written }) => !written.local))
    local.scope.fail("duplicate", `\`${text}\` is declared both as local and as shared`, span, "rename one");
  if (hasNodes(namespace)) return true;
  const help = "add `nodes: 2`, or declare it under `variables`";
  local.scope.fail("type", `\`${text}\` is local, but there are no nodes to have it`, span, help);
  return false;
}

function mergedType(twins: Declared["twins"]): Open {
  const typed = twins.map(({ written, scope }) => ({
    type: writtenType(written.type, scope),
    span: written.name.span,
  }));
  const { type } = typed.findLast((twin) => twin.type.kind !== "unknown") ?? typed[0]!;
  const [{ written, scope }] = twins;
  for (const twin of typed)
    scope.require(twin, type, `\`${written.name.text}\`, as in its other declaration,`);
  return type;
}

function reportClashes({ slots, control }: Namespace, kind: Slot["kind"], { written, scope }: Twin): void {
  const { text, span } = written.name;
  if (slots.has(text))
    scope.fail("duplicate", `\`${text}\` is both a parameter and a variable`, span, "rename one");
  if (!control.indexes.has(text)) return;
  const help = `in an expression, \`${text}\` is the ${kind}; rename it, or write \`count(${text}) > 0\` for the state`;
  scope.report([
    warning("shadowed-state", `the ${kind} \`${text}\` hides the state of that name`, span, help),
  ]);
}

/** What merged behaviours say on one point. The whole has the last word; its parts must agree. */
export function requireAgreement(
  what: string,
  statements: readonly { expression?: Expression; scope: Environment }[],
): Stated | undefined {
  const stated = statements.flatMap(({ expression, scope }) => (expression ? [{ expression, scope }] : []));
  const own = stated.find(({ scope }) => scope.inside!.behavior === scope.inside!.namespace.group.owner);
  const [first, ...rest] = stated;
  if (own ?? !first) return own;
  const rival = rest.find(
    ({ expression }) => printExpression(expression) !== printExpression(first.expression),
  );
  if (rival) {
    const whole = rival.scope.inside!.namespace.group.owner.name.text;
    const help = `the other is at ${describePlace(first.expression.span)}; make them agree, or state it in \`${whole}\``;
    rival.scope.fail("duplicate", `the parts of \`${whole}\` differ on ${what}`, rival.expression.span, help);
  }
  return first;
}
