/** Functions and `let` constants. Each joins the machine when first used, and again for each other type of its arguments. */
import { hasErrors } from "../../../diagnostic/diagnostic.js";
import type { Span } from "../../../diagnostic/span.js";
import { counted } from "../../../diagnostic/wording.js";
import { duplicateNames } from "../../../language/bind.js";
import type { FunctionDeclaration } from "../../../language/declaration.js";
import type { Expression } from "../../../language/expression.js";
import { lookUp } from "../../../language/names.js";
import { dottedName, descendantsOf } from "../../../language/walk.js";
import { type PendingTerm, pendingTerm } from "../pending-term.js";
import { type Namespace, Environment, scopesOf, type Signature } from "../environment.js";
import { type Open, resolved } from "../types/open.js";
import { writtenType } from "../types/written.js";

export interface Definition {
  readonly declaration: Omit<FunctionDeclaration, "kind">;
  readonly scope: Environment;
}

/** A body is inferred at its first call, so that a misuse is reported at the use; but only this deep. */
const MAX_EAGER_DEPTH = 4;

/** A function that calls itself at ever larger types would have no end of copies. */
const MAX_COPIES = 16;

function functionsIn(scope: Environment, namespace: Namespace): Definition[] {
  return scopesOf(scope.context, namespace).flatMap(({ behavior, scope: home }) =>
    behavior.functions.map((declaration) => ({ declaration, scope: home })),
  );
}

/** Those of the behaviours around a place, nearest first. */
export function functionsAround(scope: Environment): Definition[] {
  const found: Definition[][] = [];
  for (let space = scope.inside?.namespace; space; space = space.parent)
    found.push(functionsIn(scope, space));
  const isOwn = (definition: Definition): boolean =>
    definition.scope.inside?.behavior === scope.inside?.behavior;
  return [...found.flat().filter(isOwn), ...found.flat().filter((definition) => !isOwn(definition))];
}

export function findFunction(scope: Environment, path: readonly string[]): Definition | undefined {
  const { context } = scope;
  const part = scope.inside && context.qualifiers.get(path.slice(0, -1).join("."));
  const candidates = part ? functionsIn(scope, part) : path.length === 1 ? functionsAround(scope) : [];
  const near = candidates.find(({ declaration }) => declaration.name.text === path.at(-1));
  if (near) return near;
  const declaration = lookUp(context.spec, "functions", path.join("."), scope.home);
  return declaration && { declaration, scope: new Environment(context, declaration.home) };
}

export function findConstant({ context, home }: Environment, name: string): Definition | undefined {
  const found = lookUp(context.spec, "lets", name, home);
  return (
    found && {
      declaration: { name: found.name, parameters: [], body: found.value },
      scope: new Environment(context, found.home),
    }
  );
}

/** An invariant, as a function of no arguments. In its own condition its name means nothing. */
export function findInvariant(scope: Environment, expression: Expression): Definition | undefined {
  const { context, inside } = scope;
  const path = dottedName(expression);
  if (!path || scope.locals.has(path[0]!)) return undefined;
  const part = inside && context.qualifiers.get(path.slice(0, -1).join("."));
  const spaces = part
    ? [part]
    : inside && path.length === 1
      ? [inside.namespace, ...inside.namespace.inner]
      : [];
  const found = spaces.flatMap((space) =>
    scopesOf(context, space).flatMap(({ behavior, scope: home }) =>
      behavior.invariants
        .filter(({ name }) => name.text === path.at(-1))
        .map((written) => ({ written, home })),
    ),
  );
  const only =
    found.length === 1 ? found[0] : found.find(({ home }) => home.inside?.behavior === inside?.behavior);
  if (!only || [...descendantsOf(only.written.condition)].includes(expression)) return undefined;
  return {
    declaration: { name: only.written.name, parameters: [], body: only.written.condition },
    scope: only.home,
  };
}

/** `given` are the types of the arguments for which it is compiled once more. */
export function readSignature({ declaration, scope }: Definition, given: readonly Open[] = []): Signature {
  const { signatures, locals, bodies } = scope.context;
  const known = signatures.get(declaration.name);
  if (known) return known;
  scope.report(
    duplicateNames(
      "parameter",
      declaration.parameters.map(({ name }) => name),
    ),
  );
  const signature: Signature = {
    index: signatures.size,
    name: freeName(scope, declaration.name.text),
    parameters: declaration.parameters.map(({ name, type }) =>
      locals.declare(name.text, writtenType(type, scope)),
    ),
    result: writtenType(declaration.result, scope),
  };
  signatures.set(declaration.name, signature);
  for (const [at, type] of given.entries()) scope.context.solver.unify(signature.parameters[at]!.type, type);
  const inferBody = (): void => {
    const { name, parameters, result } = signature;
    bodies.depth++;
    const body = scope
      .with(parameters)
      .check(declaration.body, result, `the result of \`${declaration.name.text}\``);
    bodies.depth--;
    signature.build = () => ({
      name,
      parameters: parameters.map((local) => local.build()),
      body: body.build(),
    });
  };
  if (bodies.depth < MAX_EAGER_DEPTH) inferBody();
  else bodies.postponed.push(inferBody);
  return signature;
}

export function freeName({ context, inside }: Environment, written: string): string {
  const taken = new Set([...context.signatures.values()].map(({ name }) => name));
  const wanted = (inside?.namespace.prefix ?? "") + written;
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}_${suffix}`;
  return name;
}

/** The copy of a function that takes these types, or a new one. Nothing if its body cannot take them. */
function findSignature({ declaration, scope }: Definition, given: readonly Open[]): Signature | undefined {
  const { signatures, diagnostics } = scope.context;
  const takes = ({ parameters }: Signature): boolean =>
    parameters.every(({ type }, at) => mayEqual(type, given[at]!));
  const first = signatures.get(declaration.name)!;
  if (takes(first)) return first;
  const copies = [...signatures].flatMap(([name, copy]) =>
    name.span === declaration.name.span && name.text === declaration.name.text ? [copy] : [],
  );
  const known = copies.find(takes);
  if (known ?? copies.length >= MAX_COPIES) return known;
  const before = diagnostics.length;
  const name = { ...declaration.name };
  const copy = readSignature({ declaration: { ...declaration, name }, scope }, given);
  if (takes(copy) && !hasErrors(diagnostics.slice(before))) return copy;
  // The misuse is reported at the call, so nothing is built. The copy's name keeps other calls from finding it.
  diagnostics.length = before;
  name.text = "";
  return undefined;
}

function mayEqual(first: Open, second: Open): boolean {
  const [left, right] = [resolved(first), resolved(second)];
  if (left === right || left.kind === "unknown" || right.kind === "unknown") return true;
  return (
    left.kind === right.kind &&
    left.args.length === right.args.length &&
    left.args.every((arg, at) => left.names?.[at] === right.names?.[at] && mayEqual(arg, right.args[at]!))
  );
}

export function compileFunctionCall(
  scope: Environment,
  definition: Definition,
  written: readonly Expression[],
  span: Span,
): PendingTerm {
  const first = readSignature(definition);
  const name = definition.declaration.name.text;
  if (written.length !== first.parameters.length)
    return scope.fail(
      "type",
      `\`${name}\` takes ${counted(first.parameters.length, "argument")}, not ${written.length}`,
      span,
    );
  const given = written.map((arg) => scope.infer(arg));
  const { index, parameters, result } =
    findSignature(
      definition,
      given.map(({ type }) => type),
    ) ?? first;
  const args = parameters.map((parameter, at) =>
    scope.expect(given[at]!, parameter.type, `\`${parameter.name}\` of \`${name}\``),
  );
  return pendingTerm(result, span, () => ({ kind: "call", index, args: args.map((arg) => arg.build()) }));
}
