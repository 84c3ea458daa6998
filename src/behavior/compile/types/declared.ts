/** The enums and named types that can be seen from a place. */
import type { TypeDeclaration } from "../../../language/declaration.js";
import { lookUp } from "../../../language/names.js";
import { type Namespace, Environment, scopesOf } from "../environment.js";

export interface DeclaredType {
  readonly declaration: TypeDeclaration;
  /** Where it is written. */
  readonly scope: Environment;
}

function listTypesIn({ context }: Environment, namespace: Namespace): DeclaredType[] {
  return scopesOf(context, namespace).flatMap(({ behavior, scope }) =>
    behavior.types.map((declaration) => ({ declaration, scope })),
  );
}

/** Nearest first: the behaviour's, those of the compositions around it and of its parts, and the spec's. */
export function listTypes(scope: Environment): DeclaredType[] {
  const { context, inside, home } = scope;
  const spaces: Namespace[] = [];
  for (let space = inside?.namespace; space; space = space.parent) spaces.push(space);
  const near = [...spaces, ...(inside?.namespace.inner ?? [])].flatMap((space) => listTypesIn(scope, space));
  const isOwn = (type: DeclaredType): boolean => type.scope.inside?.behavior === inside?.behavior;
  const far = context.spec.types
    .filter((type) => lookUp(context.spec, "types", type.name.text, home) === type)
    .map((declaration) => ({ declaration, scope: new Environment(context, declaration.home) }));
  return [...near.filter(isOwn), ...near.filter((type) => !isOwn(type)), ...far];
}

/** `Status`, `Part.Status` or `System.Status`. */
export function findType(scope: Environment, path: readonly string[]): DeclaredType | undefined {
  const { context } = scope;
  const part = scope.inside && context.qualifiers.get(path.slice(0, -1).join("."));
  const candidates = part ? listTypesIn(scope, part) : path.length === 1 ? listTypes(scope) : [];
  const near = candidates.find(({ declaration }) => declaration.name.text === path.at(-1));
  if (near) return near;
  const declaration = lookUp(context.spec, "types", path.join("."), scope.home);
  return declaration && { declaration, scope: new Environment(context, declaration.home) };
}
