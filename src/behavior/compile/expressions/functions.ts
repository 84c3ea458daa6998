/** Functions and `let` constants. Each joins the machine when first used, and has one type there. */
import type { Span } from "../../../diagnostic/span.js";
import { counted } from "../../../diagnostic/wording.js";
import { duplicateNames } from "../../../language/bind.js";
import type { FunctionDeclaration } from "../../../language/declaration.js";
import type { Expression } from "../../../language/expression.js";
import { lookUp } from "../../../language/names.js";
import { type Draft, draft } from "../draft.js";
import { type Namespace, Scope, scopesOf, type Signature } from "../scope.js";
import { writtenType } from "../types/written.js";

export interface Definition {
  readonly declaration: Omit<FunctionDeclaration, "kind">;
  readonly scope: Scope;
}

/** A body is inferred at its first call, so that a misuse is reported at the use; but only this deep. */
const MAX_EAGER_DEPTH = 4;

function functionsIn(scope: Scope, namespace: Namespace): Definition[] {
  return scopesOf(scope.context, namespace).flatMap(({ behavior, scope: home }) =>
    behavior.functions.map((declaration) => ({ declaration, scope: home })),
  );
}

/** Those of the behaviours around a place, nearest first. */
export function functionsAround(scope: Scope): Definition[] {
  const found: Definition[][] = [];
  for (let space = scope.inside?.namespace; space; space = space.parent)
    found.push(functionsIn(scope, space));
  const isOwn = (definition: Definition): boolean =>
    definition.scope.inside?.behavior === scope.inside?.behavior;
  return [...found.flat().filter(isOwn), ...found.flat().filter((definition) => !isOwn(definition))];
}

export function findFunction(scope: Scope, path: readonly string[]): Definition | undefined {
  const { context } = scope;
  const part = scope.inside && context.qualifiers.get(path.slice(0, -1).join("."));
  const candidates = part ? functionsIn(scope, part) : path.length === 1 ? functionsAround(scope) : [];
  const near = candidates.find(({ declaration }) => declaration.name.text === path.at(-1));
  if (near) return near;
  const declaration = lookUp(context.spec, "functions", path.join("."), scope.home);
  return declaration && { declaration, scope: new Scope(context, declaration.home) };
}

export function findConstant({ context, home }: Scope, name: string): Definition | undefined {
  const found = lookUp(context.spec, "lets", name, home);
  return (
    found && {
      declaration: { name: found.name, parameters: [], body: found.value },
      scope: new Scope(context, found.home),
    }
  );
}

export function signatureOf({ declaration, scope }: Definition): Signature {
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

function freeName({ context, inside }: Scope, written: string): string {
  const taken = new Set([...context.signatures.values()].map(({ name }) => name));
  const wanted = (inside?.namespace.prefix ?? "") + written;
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}_${suffix}`;
  return name;
}

export function callOf(
  scope: Scope,
  definition: Definition,
  written: readonly Expression[],
  span: Span,
): Draft {
  const { index, parameters, result } = signatureOf(definition);
  const name = definition.declaration.name.text;
  if (written.length !== parameters.length)
    return scope.fail(
      "type",
      `\`${name}\` takes ${counted(parameters.length, "argument")}, not ${written.length}`,
      span,
    );
  const args = parameters.map((parameter, at) =>
    scope.check(written[at]!, parameter.type, `\`${parameter.name}\` of \`${name}\``),
  );
  return draft(result, span, () => ({ kind: "call", index, args: args.map((arg) => arg.build()) }));
}
