/** Types of interchangeable values. Each is a kind of string that no literal has, and a parameter that is their set. */
import { groupBy } from "../../collections/order.js";
import { error } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import { duplicateNames } from "../../language/bind.js";
import type { Machine, Parameter, SymmetricType } from "../machine.js";
import { constantValue } from "../runtime/constants.js";
import { asLimit } from "../runtime/limits.js";
import { Fault } from "../runtime/support.js";
import type { Term, TermOf } from "../term.js";
import { holdsSymmetric, type Type } from "../type.js";
import { requireAgreement, type Stated } from "./declarations.js";
import { type PendingTerm, literal, type Locals, operation, test } from "./pending-term.js";
import type { CompileContext, Environment } from "./environment.js";
import { INT, setOf, symmetricNamed } from "./types/open.js";

const MOST_VALUES = 100;

/** Before any type is read. Parts that declare the same name share the type. */
export function nameSymmetricTypes(scopes: readonly Environment[]): void {
  for (const scope of scopes) {
    const names = (scope.inside!.behavior.symmetric ?? []).map(({ name }) => name);
    scope.report(duplicateNames("symmetric type", names));
    for (const { text } of names) scope.context.symmetric.set(text, -1);
  }
}

/** Gives the sets their places, from `firstIndex` on among the parameters. */
export function declareSymmetricSets(
  scopes: readonly Environment[],
  firstIndex: number,
): Map<string, Stated> {
  const all = scopes.flatMap((scope) =>
    (scope.inside!.behavior.symmetric ?? []).map(({ name, size }) => ({ name, expression: size, scope })),
  );
  return new Map(
    [...groupBy(all, ({ name }) => name.text)].map(([text, same], offset) => {
      const slot = {
        kind: "parameter",
        index: firstIndex + offset,
        type: setOf(symmetricNamed(text)),
      } as const;
      for (const { name, scope } of same) {
        const { slots } = scope.inside!.namespace;
        if ((slots.get(text) ?? slot) !== slot)
          scope.fail(
            "duplicate",
            `\`${text}\` is both a parameter and a symmetric type`,
            name.span,
            "rename one",
          );
        slots.set(text, slot);
        scope.context.symmetric.set(text, slot.index);
      }
      return [text, requireAgreement(`the size of \`${text}\``, same)!];
    }),
  );
}

export function compileSizes(stated: ReadonlyMap<string, Stated>): Map<string, PendingTerm> {
  return new Map(
    [...stated].map(([name, { scope, expression }]) => [
      name,
      scope.check(expression, INT, `the size of \`${name}\``),
    ]),
  );
}

export function symmetricSet({ context }: Environment, name: string, span: Span): Term {
  const type: Type = { kind: "set", of: { kind: "string", symmetric: name } };
  return { kind: "parameter", index: context.symmetric.get(name)!, type, span };
}

/** The machine with a stand-in for each set, which has the reads of its size. */
export function withSizes(machine: Machine, sizes: ReadonlyMap<string, PendingTerm>): Machine {
  const standIns = [...sizes].map(([name, size]): Parameter => {
    const value = size.build();
    return { name, type: value.type, value, bounds: {}, span: value.span };
  });
  return { ...machine, parameters: [...machine.parameters, ...standIns] };
}

/** Replaces each stand-in by the set of that many values. */
export function withSymmetricSets(
  machine: Machine,
  { symmetric: names, diagnostics }: CompileContext,
): Machine {
  if (names.size === 0) return machine;
  const parameters = [...machine.parameters];
  const symmetric: SymmetricType[] = [];
  for (let parameter = parameters.length - names.size; parameter < parameters.length; parameter++) {
    const { name, value: size, span } = parameters[parameter]!;
    try {
      const count = constantValue({ ...machine, parameters }, size) as number;
      if (count < 1 || count > MOST_VALUES)
        throw new Fault(`the size of \`${name}\` is ${count}, and must be from 1 to ${MOST_VALUES}`, span);
      const values = Array.from({ length: count }, (_, index) => `${name}_${index + 1}`);
      const item: Type = { kind: "string", symmetric: name };
      const items = values.map((value): Term => ({ kind: "literal", value, type: item, span }));
      const value = operation("set", items, { kind: "set", of: item }, span);
      parameters[parameter] = { name, type: value.type, value, bounds: {}, span };
      symmetric.push({ name, parameter, values });
    } catch (thrown) {
      const { message } = thrown instanceof Fault ? thrown : asLimit(thrown);
      diagnostics.push(error("type", `in ${machine.name}, ${message}`, span));
      return machine;
    }
  }
  return { ...machine, parameters, symmetric };
}

/** The least of several items would tell their symmetric values apart, so there is none. */
export function withoutOrder(term: Term, locals: Locals): Term {
  if (term.kind !== "binder" || term.binder !== "choose" || !holdsSymmetric(term.type)) return term;
  const { type, span, domain } = term;
  const candidates: TermOf<"binder"> = { ...term, binder: "filter", type: domain.type };
  return locals.share("fitting", candidates, (fitting) => {
    const condition = test(
      "atMost",
      operation("size", [fitting], { kind: "int" }, span),
      literal(1, span).build(),
    );
    const local = { ...locals.declare("only", INT).build(), type };
    const value = { ...term, local, domain: fitting, body: literal(true, span).build() };
    const fault = "several items fit, and symmetric values have no order to choose by";
    return { kind: "case", arms: [{ condition, value }], fault, type, span };
  });
}
