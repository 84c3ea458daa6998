/** The values and bounds of parameters and variables. */
import { warning } from "../../diagnostic/diagnostic.js";
import type { Expression } from "../../language/expression.js";
import { overrideAmong, overrideNames, type Overrides } from "../../language/overrides.js";
import type { Bounds, Parameter, Part, Variable } from "../machine.js";
import type { Type } from "../type.js";
import { requireAgreement, type Declared, impliedDefault, type Stated, type Twin } from "./declarations.js";
import { type PendingTerm, type Later, literal } from "./pending-term.js";
import { asSet } from "./expressions/collections.js";
import { checkStored } from "./expressions/literals.js";
import { resolveName } from "./expressions/names.js";
import { STARTING_NODE } from "./expressions/nodes.js";
import { everyValue, lacksZero, zeroWithin } from "./initial.js";
import { type Nodes, startEachNode } from "./locals.js";
import type { Namespace } from "./environment.js";
import { symmetricSet } from "./symmetric.js";
import { closed, holdsUnknown, INT, mapOf, printType, setOf } from "./types/open.js";

export function compileParameter(declared: Declared, overrides: Overrides): Later<Parameter> {
  const { name, twins } = declared;
  const [{ written, scope }] = twins;
  const { text, span } = written.name;
  const role = `the value of \`${text}\``;
  const usual = statedOf(declared, "the default", (twin) => twin.default) ?? impliedDefault(declared);
  const byDefault = usual && checkStored(usual.scope, usual.expression, declared.type, role);
  const given = parseOverride(declared, overrides);
  const value =
    (given ? checkStored(scope, given, declared.type, role) : byDefault) ??
    scope.fail(
      "no-value",
      `the parameter \`${text}\` has no value`,
      span,
      `give it a \`default\`, or pass \`--set ${text}=…\``,
    );
  const buildBounds = compileBounds(declared);
  return () => {
    const type = finalType(declared);
    const natural = type.kind === "int" && type.natural && { min: literal(0, span).build() };
    return { name, type, value: value.build(), bounds: { ...natural, ...buildBounds() }, span };
  };
}

function parseOverride({ twins, type }: Declared, overrides: Overrides): Expression | undefined {
  const [{ written, scope }] = twins;
  const behaviors = twins.map((twin) => twin.scope.inside!.behavior);
  for (let space: Namespace | undefined = scope.inside!.namespace; space; space = space.parent)
    behaviors.push(space.group.owner);
  const given = overrideAmong(overrideNames(written.name.text, behaviors), overrides);
  // A shell eats the quotes of `--set mode="fast"`.
  const isBareText =
    given?.kind === "name" && printType(type) === "String" && resolveName(scope, given)?.kind !== "constant";
  return isBareText ? { kind: "string", value: given.name, span: given.span } : given;
}

type Built = Pick<Nodes, "define"> & { readonly parts: readonly Part[] };

export function compileVariable(declared: Declared): (built: Built) => Variable {
  const { name, twins, localTo } = declared;
  const [{ written, scope }] = twins;
  const { text, span } = written.name;
  const stated = statedOf(declared, "the initial value", (twin) => twin.initial);
  const { locals } = scope.context;
  const node = localTo === undefined ? undefined : locals.declare("self", INT);
  const home = node ? stated?.scope.with([{ ...node, name: STARTING_NODE }]) : stated?.scope;
  const value = stated && checkStored(home!, stated.expression, declared.type, `the value of \`${text}\``);
  const buildBounds = compileBounds(declared);
  const initialOf = (type: Type, bounds: Bounds): Variable["initial"] => {
    if (value) return { value: value.build() };
    const each = everyValue(scope.context.locals, type, bounds, span);
    if (each) return { each };
    if (type.kind === "string" && type.symmetric !== undefined)
      return { each: symmetricSet(scope, type.symmetric, span) };
    if (lacksZero(type)) {
      const message = `\`${text}\` needs an initial value, since no symmetric value comes first`;
      scope.fail("no-value", message, span, "give it one, or a set to start in with `in`");
    }
    const start =
      (bounds.min ?? bounds.max)
        ? "as near to 0 as its bound allows"
        : `at the zero of \`${printType(declared.type)}\``;
    const help = "give it a value, or bound it with `where { min: …, max: … }` to try each";
    scope.report([
      warning("default-value", `\`${text}\` has no initial value, so it starts ${start}`, span, help),
    ]);
    return { value: zeroWithin(type, bounds, span) };
  };
  return ({ parts, define }) => {
    const [type, bounds] = [finalType(declared), buildBounds()];
    const variable = { name, type, initial: initialOf(type, bounds), bounds, span };
    if (!node) return variable;
    const all = { ...variable, localTo, type: closed(mapOf(INT, declared.type)) };
    const nodes = { node: node.build(), copies: parts[localTo!]!.copies!, locals, define };
    return { ...all, initial: startEachNode(all, nodes) };
  };
}

function statedOf(
  { twins }: Declared,
  what: string,
  pick: (written: Twin["written"]) => Expression | undefined,
): Stated | undefined {
  const statements = twins.map(({ written, scope }) => ({ expression: pick(written), scope }));
  return requireAgreement(`${what} of \`${twins[0].written.name.text}\``, statements);
}

function compileBounds(declared: Declared): Later<Bounds> {
  const { text, span } = declared.twins[0].written.name;
  const [min, max] = (["min", "max"] as const).map((end): PendingTerm | undefined => {
    const stated = statedOf(declared, `the \`${end}\``, ({ bounds }) => bounds[end]);
    stated?.scope.require({ type: declared.type, span }, INT, `what has a \`${end}\``);
    return stated?.scope.check(stated.expression, INT, `\`${end}\``);
  });
  const stated = statedOf(declared, "the values", ({ bounds }) => bounds.in);
  const role = `the values of \`${text}\``;
  const among = stated?.scope.expect(
    asSet(stated.scope, stated.scope.infer(stated.expression), role),
    setOf(declared.type),
    role,
  );
  return () => ({
    ...(min && { min: min.build() }),
    ...(max && { max: max.build() }),
    ...(among && { among: among.build() }),
  });
}

function finalType({ type, twins: [{ written, scope }] }: Declared): Type {
  if (holdsUnknown(type)) {
    const { text, span } = written.name;
    const message = `nothing decides the type of \`${text}\`, so it is taken to be \`${printType(type).replaceAll("?", "Int")}\``;
    scope.report([warning("guessed-type", message, span, "write its type")]);
  }
  return closed(type);
}
