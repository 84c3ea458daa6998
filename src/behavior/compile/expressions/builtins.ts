/** The functions that every behaviour has. */
import { counted, didYouMean } from "../../../diagnostic/wording.js";
import type { ExpressionOf } from "../../../language/expression.js";
import { MAX_EXPRESSION_HEIGHT } from "../../../language/limits.js";
import { dottedName } from "../../../language/walk.js";
import type { Operation } from "../../term.js";
import { applied, type PendingTerm, pendingTerm, letIn, literal, reading } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { BOOL, INT, mapOf, printType, resolved, seqOf, setOf, STRING, unknown } from "../types/open.js";
import { asSet } from "./collections.js";
import { inferEnum, listEnumNames } from "./enums.js";
import { compileFunctionCall, findFunction, functionsAround } from "./functions.js";
import { type Call, remove, subsetOf, sum } from "./helpers.js";
import { search, stateIn } from "./names.js";
import { combineSets, misplacedTemporal } from "./operators.js";
import { pathInto } from "./paths.js";
import { inferStepCall, STEP_CALLS } from "./steps.js";

export const TEMPORAL_CALLS = ["always", "eventually", "next"] as const;

type Builtin = readonly [fewest: number, most: number, infer: (call: Call) => PendingTerm];

/** Each further argument makes the term one level higher. */
const MANY = MAX_EXPRESSION_HEIGHT;

const all = ({ scope, args }: Call): PendingTerm[] => args.map((arg) => scope.infer(arg));
const only = ({ scope, args }: Call): PendingTerm => scope.infer(args[0]!);
const onSets = (name: Operation): Builtin => [
  2,
  MANY,
  (call) => combineSets(call.scope, name, all(call), call.span),
];

const BUILTINS = new Map<string, Builtin>([
  ["assume", [1, 1, ({ scope, args, role }) => scope.check(args[0]!, BOOL, role)]],
  ["abs", [1, 1, absolute]],
  ["min", [1, MANY, (call) => extreme(call, "min", "least")]],
  ["max", [1, MANY, (call) => extreme(call, "max", "greatest")]],
  ["size", [1, 1, size]],
  ["count", [1, 1, count]],
  ["union", onSets("union")],
  ["intersect", onSets("intersect")],
  ["diff", onSets("diff")],
  ["subset", [1, 1, powerSet]],
  ["subset_of", [2, 2, subsetOf]],
  ["sum", [3, 3, sum]],
  ["remove", [2, 2, remove]],
  ["union_all", [1, 1, unionAll]],
  ["domain_of", [1, 1, compileDomain]],
  ["set", [0, Infinity, ({ scope, args, span }) => scope.infer({ kind: "set", items: args, span })]],
  ["tuple", [1, Infinity, tuple]],
  ["append", [2, 2, (call) => onSequence(call, "append")]],
  ["concat", [2, 2, (call) => onSequence(call, "concat")]],
  ["head", [1, 1, (call) => onSequence(call, "head")]],
  ["tail", [1, 1, (call) => onSequence(call, "tail")]],
  ["except", [3, 3, except]],
]);

/** By a name and a number of arguments with which another call is likely meant. */
const RESPELLINGS = new Map([
  ["subset/2", "to test for a subset, write `subset_of(A, B)`"],
  ["sum/1", "write `sum(x, S, x)`"],
]);

export function listBuiltInFunctions(): string[] {
  return [...BUILTINS.keys(), ...TEMPORAL_CALLS, ...STEP_CALLS];
}

export function inferCall(scope: Environment, { callee, args, span }: ExpressionOf<"call">): PendingTerm {
  const name = callee.text;
  const definition = findFunction(scope, [name]);
  if (definition) return compileFunctionCall(scope, definition, args, span);
  if (TEMPORAL_CALLS.some((temporal) => temporal === name))
    return args.length === 1
      ? misplacedTemporal(scope, name, span)
      : scope.fail("type", `\`${name}\` takes 1 argument`, span);
  if (STEP_CALLS.includes(name)) return inferStepCall(scope, name, args, span);
  if (name === "possible") {
    const help =
      "a whole property is `possible(p)` or `always(possible(p))`, with no temporal operator in `p`";
    return scope.fail("type", "`possible` cannot stand here", span, help);
  }
  if (["choose", "fun", "filter", "map"].includes(name))
    return scope.fail(
      "type",
      `\`${name}\` takes a name, a set and an expression`,
      span,
      `write \`${name}(x, S, …)\``,
    );
  const builtin = BUILTINS.get(name);
  if (!builtin) {
    const value = inferEnum(scope, [name], args, span);
    if (value) return value;
    const declared = [
      ...functionsAround(scope).map(({ declaration }) => declaration),
      ...scope.context.spec.functions,
    ];
    const known = [
      ...declared.map((found) => found.name.text),
      ...BUILTINS.keys(),
      ...listEnumNames(scope),
      ...TEMPORAL_CALLS,
      ...STEP_CALLS,
      "possible",
    ];
    return scope.fail(
      "unknown-name",
      `there is no function \`${name}\``,
      callee.span,
      didYouMean(name, known),
    );
  }
  const [fewest, most, infer] = builtin;
  if (args.length >= fewest && args.length <= most)
    return infer({ scope, args, span, role: `${most === 1 ? "the" : "this"} argument of \`${name}\`` });
  const isFew = args.length < fewest;
  const bound = fewest === most ? "" : isFew ? "at least " : "at most ";
  return scope.fail(
    "type",
    `\`${name}\` takes ${bound}${counted(isFew ? fewest : most, "argument")}, not ${args.length}`,
    span,
    RESPELLINGS.get(`${name}/${args.length}`),
  );
}

function absolute({ scope, args, span, role }: Call): PendingTerm {
  const local = scope.context.locals.declare("n", INT);
  const number = reading(local, span);
  const greater = applied("max", [number, applied("negate", [number], INT, span)], INT, span);
  return letIn(local, scope.check(args[0]!, INT, role), greater, span);
}

function extreme(call: Call, ofTwo: Operation, ofSet: Operation): PendingTerm {
  const { scope, args, span, role } = call;
  if (args.length === 1)
    return applied(ofSet, [scope.expect(asSet(scope, only(call), role), setOf(INT), role)], INT, span);
  return args
    .map((arg) => scope.check(arg, INT, role))
    .reduce((left, right) => applied(ofTwo, [left, right], INT, span));
}

function size(call: Call): PendingTerm {
  const { scope, span, role } = call;
  const collection = only(call);
  scope.when(collection.type, "scalar", setOf(unknown()), (shape) => {
    if (["set", "seq", "map"].includes(shape.kind)) return;
    scope.fail(
      "type",
      `${role} must be a set, a sequence or a map, but this is \`${printType(shape)}\``,
      collection.span,
    );
  });
  return applied("size", [collection], INT, span);
}

function count(call: Call): PendingTerm {
  const { scope, args, span } = call;
  const path = dottedName(args[0]!);
  const found = path && !scope.locals.has(path[0]!) && search(scope, path, stateIn);
  return found ? pendingTerm(INT, span, () => ({ ...found, kind: "count" })) : size(call);
}

function powerSet(call: Call): PendingTerm {
  const set = asSet(call.scope, only(call), call.role);
  return applied("powerSet", [set], setOf(set.type), call.span);
}

function unionAll(call: Call): PendingTerm {
  const { scope, span, role } = call;
  const union = setOf(unknown());
  return applied("unionAll", [scope.expect(asSet(scope, only(call), role), setOf(union), role)], union, span);
}

function compileDomain(call: Call): PendingTerm {
  const { scope, span, role } = call;
  const whole = only(call);
  const key = unknown();
  scope.when(whole.type, "indexed", mapOf(key, unknown()), (shape) => {
    const found =
      shape.kind === "map" ? shape.args[0] : shape.kind === "seq" ? INT : shape.kind === "record" && STRING;
    if (found) scope.require({ type: setOf(found), span }, setOf(key), "this domain");
    else
      scope.fail(
        "type",
        `${role} must be a map, a sequence or a record, but this is \`${printType(shape)}\``,
        whole.span,
      );
  });
  const build: PendingTerm["build"] = () => {
    const shape = resolved(whole.type);
    const fields = shape.kind === "record" && shape.names!.map((name) => literal(name, span));
    return applied(fields ? "set" : "domain", fields || [whole], setOf(key), span).build();
  };
  return { type: setOf(key), span, build };
}

function tuple(call: Call): PendingTerm {
  const items = all(call);
  return applied("tuple", items, { kind: "tuple", args: items.map(({ type }) => type) }, call.span);
}

function onSequence(
  { scope, args, span, role }: Call,
  name: "append" | "concat" | "head" | "tail",
): PendingTerm {
  const item = unknown();
  const operands = args.map((arg, index) =>
    scope.check(arg, name === "append" && index === 1 ? item : seqOf(item), role),
  );
  return applied(name, operands, name === "head" ? item : seqOf(item), span);
}

function except(call: Call): PendingTerm {
  const { scope, args, span } = call;
  const whole = only(call);
  const keys = args[1]!.kind === "list" ? args[1]!.items : [args[1]!];
  if (keys.length === 0 || keys.length > MANY)
    return scope.fail("type", `the path of \`except\` needs 1 to ${MANY} steps`, span);
  const path = pathInto(
    scope,
    whole.type,
    keys.map((key) => ({ key, mayBeField: true })),
    span,
  );
  const value = scope.check(args[2]!, path.type, "the new value");
  return { type: whole.type, span, build: () => path.replace(whole.build(), value.build()) };
}
