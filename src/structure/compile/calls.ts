/** Calls of the built-in predicates and of the user's own. */
import { counted, didYouMean, listed } from "../../diagnostic/wording.js";
import type { Expression, ExpressionOf, Name } from "../../language/expression.js";
import { lookUp } from "../../language/names.js";
import type { Member } from "../../language/spec.js";
import { dottedName } from "../../language/walk.js";
import { fault } from "../faults.js";
import type { Predicate } from "../predicates/predicate.js";
import { builtIns } from "../predicates/registry.js";
import type { RuleShapes, Scope, Shape } from "../rule.js";
import { type Binding, type RuleContext, enterDeclaration, misplaced } from "./context.js";
import { compileScope, compileScopes, inhabited, isScopeFunction } from "./scopes.js";

type Call = ExpressionOf<"call" | "method">;

export function compileCall(call: Call, context: RuleContext): Shape<RuleShapes> {
  const name = call.kind === "call" ? call.callee : call.method;
  const args = call.kind === "call" ? call.args : [call.subject, ...call.args];
  const find = (path: string): Member<"predicates"> | undefined =>
    lookUp(context.spec, "predicates", path, context.environment.home);
  const builtIn = builtIns.get(name.text);
  if (builtIn && !builtIn.yieldsToUser && call.kind === "method")
    return applyBuiltIn(builtIn, args, call, context);

  const owner = call.kind === "method" ? dottedName(call.subject) : undefined;
  const qualified = owner && find([...owner, name.text].join("."));
  const declared = find(name.text);
  if (qualified && (!declared || qualified.parameters.length === call.args.length)) {
    return expandPredicate(qualified, call.args, call, context);
  }
  if (declared) return expandPredicate(declared, args, call, context);
  if (builtIn) return applyBuiltIn(builtIn, args, call, context);
  return refuseUnknown(name, call, context);
}

function refuseUnknown({ text, span }: Name, call: Call, { spec }: RuleContext): never {
  if (isScopeFunction(text) || text === "count") throw misplaced(call, "a rule", "say what must hold of it");
  const known = [...builtIns.keys(), ...spec.predicates.map(({ name }) => name.text)];
  const help =
    didYouMean(text, known) ?? `the built-in predicates are ${listed([...builtIns.keys()], "and")}`;
  throw fault("unknown-name", `there is no predicate \`${text}\``, span, help);
}

function expandPredicate(
  declared: Member<"predicates">,
  args: readonly Expression[],
  call: Call,
  context: RuleContext,
): Shape<RuleShapes> {
  const parameters = declared.parameters.map(({ text }) => text);
  if (args.length !== parameters.length) {
    const message = `\`${declared.name.text}\` takes ${counted(parameters.length, "argument")}, but is given ${args.length}`;
    throw fault(
      "arity",
      message,
      call.span,
      `it is declared as \`${declared.name.text}(${parameters.join(", ")})\``,
    );
  }
  const bindings = new Map<string, Binding>(
    args.map((expression, index) => [
      parameters[index]!,
      { kind: "argument", expression, environment: context.environment },
    ]),
  );
  const inside = enterDeclaration(declared, bindings, call.span, context);
  const rules = declared.rules.map((rule) => context.compileRule(rule, inside));
  return rules.length === 1 ? rules[0]! : { kind: "and", rules };
}

function applyBuiltIn(
  predicate: Predicate,
  args: readonly Expression[],
  call: Call,
  context: RuleContext,
): Shape<RuleShapes> {
  const ignoring = {
    ...context.ignoring,
    via: predicate.followsChains ? mergeScopes(context.ignoring.via) : [],
  };
  const [first, ...rest] = args;
  if (first && predicate.kind === "assertion" && predicate.takes !== "subject") {
    const subjects = itemsOf(compileScopes(args, call, context)).map(inhabited);
    return {
      kind: "assertion",
      assertion: predicate,
      subjects,
      target: compileScopes([], call, context),
      ignoring,
    };
  }
  if (!first || rest.length === 0) {
    throw fault(
      "arity",
      `\`${predicate.name}\` lacks an argument`,
      call.span,
      `write the like of \`${predicate.example}\``,
    );
  }
  const subject = inhabited(compileScope(first, context));
  const target = compileScopes(rest, call, context);
  if (predicate.kind === "relation")
    return { kind: "relation", relation: predicate, pairs: "every", subject, target, ignoring };
  return { kind: "assertion", assertion: predicate, subjects: [subject], target, ignoring };
}

/** One scope is evaluated once, and so shares its searches among all subjects. */
function mergeScopes(scopes: readonly Scope[]): readonly Scope[] {
  if (scopes.length < 2) return scopes;
  const { source, span } = scopes[0]!;
  return [{ sort: "scope", kind: "list", items: scopes, exclusions: [], source, span }];
}

/** Each item of a list, under the list's exclusions. */
function itemsOf(scope: Scope): Scope[] {
  if (scope.kind !== "list" || scope.items.length === 0 || scope.source.kind === "binary") return [scope];
  return scope.items.map((item) => ({ ...scope, items: [item], source: item.source, span: item.span }));
}
