/** The values of enums and of `Option`, and the test `is`. */
import type { Span } from "../../../diagnostic/span.js";
import { didYouMean, listed } from "../../../diagnostic/wording.js";
import { duplicateNames } from "../../../language/bind.js";
import type { Expression, ExpressionOf } from "../../../language/expression.js";
import { dottedName } from "../../../language/walk.js";
import { applied, type PendingTerm, pendingTerm } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { findType, listTypes } from "../types/declared.js";
import {
  BOOL,
  isSameSort,
  type Open,
  optionOf,
  printType,
  setOf,
  type Shape,
  unknown,
} from "../types/open.js";
import { resolveType } from "../types/written.js";
import { checkStored } from "./literals.js";

/** The names that the enums in sight give to themselves and to their values. */
export function listEnumNames(scope: Environment): string[] {
  const declared = listTypes(scope).flatMap(({ declaration }) =>
    "variants" in declaration ? [declaration, ...declaration.variants] : [],
  );
  return [...declared.map(({ name }) => name.text), "none", "some"];
}

export function isOwnEnumName({ inside }: Environment, text: string): boolean {
  return (inside?.behavior.types ?? []).some(
    (type) => "variants" in type && [type, ...type.variants].some(({ name }) => name.text === text),
  );
}

function findEnum(scope: Environment, path: readonly string[]): Shape | undefined {
  const declared = findType(scope, path);
  const type = declared && resolveType(declared);
  return type && type.kind !== "unknown" && type.enum !== undefined ? type : undefined;
}

/** The enums that have a value of that name, and last `Option` if it does. */
function findOwners(scope: Environment, name: string): Shape[] {
  const owners = listTypes(scope)
    .filter(
      ({ declaration }) =>
        "variants" in declaration && declaration.variants.some((one) => one.name.text === name),
    )
    .flatMap((declared) => {
      const type = resolveType(declared);
      return type.kind === "unknown" ? [] : [type];
    })
    .filter((type, index, all) => all.findIndex((other) => isSameSort(type, other)) === index);
  return name === "none" || name === "some" ? [...owners, optionOf(unknown())] : owners;
}

/**
 * `ready`, `Status.ready`, `Vote(ballot: 1)`, `some(1)`, or the set `Status`; nothing if the path is none of them.
 * `state` is what the name means as a state of the behaviour, if it is one too.
 */
export function inferEnum(
  scope: Environment,
  path: readonly string[],
  args: readonly Expression[] | undefined,
  span: Span,
  state?: PendingTerm,
): PendingTerm | undefined {
  const name = path.at(-1)!;
  const named = path.length > 1 ? findEnum(scope, path.slice(0, -1)) : undefined;
  const owners = named ? [named] : path.length === 1 ? findOwners(scope, name) : [];
  const [first] = owners;
  if (!first) return state ?? (args ? undefined : inferAllValues(scope, path, span));
  if (owners.length === 1 && !state) return construct(scope, first, name, args, span);

  // The type that the place calls for tells which is meant.
  const type = unknown();
  let chosen: PendingTerm | undefined;
  const choose = (owner: Shape | undefined): void => {
    chosen = owner
      ? construct(scope, owner, name, args, span)
      : (state ?? construct(scope, first, name, args, span));
    scope.require(chosen, type, `\`${name}\``);
  };
  const guess = (): void => {
    const enums = owners.filter((owner) => !owner.optional).map((owner) => `${printType(owner)}.${name}`);
    if (state || enums.length === 1) scope.context.solver.unify(type, state ? BOOL : first);
    else scope.fail("unknown-name", `several enums have a \`${name}\``, span, `write ${listed(enums, "or")}`);
  };
  scope.context.solver.when(
    type,
    (shape) => {
      choose(owners.find((owner) => isSameSort(owner, shape)));
    },
    "undecidable",
    guess,
  );
  return { type, span, build: () => chosen!.build() };
}

function inferAllValues(scope: Environment, path: readonly string[], span: Span): PendingTerm | undefined {
  const type = findEnum(scope, path);
  if (!type) return undefined;
  if (type.kind !== "string")
    return scope.fail(
      "type",
      `\`${printType(type)}\` has fields, so it is no set of values`,
      span,
      "list the values in `{ … }`",
    );
  const values = type.names!.map((name, variant) => construct(scope, type, name, undefined, span, variant));
  return applied("set", values, setOf(type), span);
}

function refuseVariant(scope: Environment, type: Shape, name: string, span: Span): PendingTerm {
  const help = didYouMean(name, type.names!) ?? `it has ${listed(type.names!, "and")}`;
  return scope.fail("unknown-name", `\`${printType(type)}\` has no value \`${name}\``, span, help);
}

function construct(
  scope: Environment,
  type: Shape,
  name: string,
  args: readonly Expression[] | undefined,
  span: Span,
  variant = type.names!.indexOf(name),
): PendingTerm {
  if (variant < 0) return refuseVariant(scope, type, name, span);
  const payload = type.args[variant] as Shape | undefined;
  const names = payload?.names ?? [];
  const [first, ...rest] = args ?? [];
  const isNamed = first?.kind === "record" && first.asArguments;
  // A lone field needs no name.
  const given = isNamed
    ? first.fields
    : first && names.length === 1
      ? [{ name: { text: names[0]!, span }, value: first }]
      : [];
  const form =
    names.length === 0
      ? name
      : type.optional
        ? "some(…)"
        : `${name}(${names.map((field) => `${field}: …`).join(", ")})`;
  const stranger = given.find((field) => !names.includes(field.name.text))?.name;
  if (stranger)
    return scope.fail(
      "unknown-name",
      `\`${name}\` has no field \`${stranger.text}\``,
      stranger.span,
      didYouMean(stranger.text, names) ?? `write \`${form}\``,
    );
  scope.report(
    duplicateNames(
      "field",
      given.map((field) => field.name),
    ),
  );
  const values = new Map(given.map((field) => [field.name.text, field.value]));
  if (values.size < names.length || rest.length > 0 || (first && names.length === 0)) {
    const wanted = names.length === 0 ? "has no fields" : `needs ${listed(names, "and")}`;
    return scope.fail("type", `\`${name}\` ${wanted}`, span, `write \`${form}\``);
  }
  if (!payload) return pendingTerm(type, span, () => ({ kind: "literal", value: name }));
  const fields = names.map((field, index) =>
    checkStored(scope, values.get(field)!, payload.args[index]!, `\`${field}\` of \`${name}\``),
  );
  return pendingTerm(type, span, () => ({
    kind: "message",
    variant,
    fields: fields.map((field) => field.build()),
  }));
}

/** `m is Vote`. */
export function inferIs(scope: Environment, { left, right, span }: ExpressionOf<"binary">): PendingTerm {
  const subject = scope.infer(left);
  const path = dottedName(right);
  if (!path || path[0] === "not") {
    const help = "write `m is Vote` or `!(m is Vote)`, and compare whole values with `==`";
    return scope.fail("type", "`is` takes the name of an enum's value", right.span, help);
  }
  const name = path.at(-1)!;
  const owners = path.length > 1 ? [findEnum(scope, path.slice(0, -1))] : findOwners(scope, name);
  const assume = (owner: Open | undefined): void => {
    if (owner) scope.require(subject, owner, "the left side of `is`");
    else
      scope.fail(
        "unknown-name",
        `no enum has the value \`${path.join(".")}\``,
        right.span,
        didYouMean(name, listEnumNames(scope)),
      );
  };
  if (path.length > 1) assume(owners[0]);
  let test: PendingTerm | undefined;
  const decide = (type: Shape): void => {
    if (type.kind !== "message" && type.enum === undefined)
      test = scope.fail(
        "type",
        `\`is\` tests an enum or an option, and this is \`${printType(type)}\``,
        left.span,
        "compare with `==`",
      );
    else if (!type.names!.includes(name)) test = refuseVariant(scope, type, name, right.span);
    else if (type.kind === "string")
      test = applied("equal", [subject, construct(scope, type, name, undefined, right.span)], BOOL, span);
    else
      test = pendingTerm(BOOL, span, () => ({
        kind: "isMessage",
        of: subject.build(),
        variant: type.names!.indexOf(name),
      }));
  };
  scope.context.solver.when(subject.type, decide, "undecidable", () => {
    assume(owners[0]);
  });
  return { type: BOOL, span, build: () => test!.build() };
}
