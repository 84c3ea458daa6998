/** Functions that the compiler adds to a machine, for what takes recursion to say. */
import type { Span } from "../../../diagnostic/span.js";
import { type PendingTerm, pendingTerm, reading } from "../pending-term.js";
import type { Environment } from "../environment.js";
import type { Open } from "../types/open.js";
import { freeName } from "./functions.js";

export type Caller = (...args: PendingTerm[]) => PendingTerm;

interface Heading {
  readonly name: string;
  readonly parameters: Readonly<Record<string, Open>>;
  readonly result: Open;
  readonly span: Span;
}

export function addFunction(
  scope: Environment,
  { name: text, parameters: types, result, span }: Heading,
  writeBody: (itself: Caller, ...parameters: PendingTerm[]) => PendingTerm,
): Caller {
  const { signatures, locals } = scope.context;
  const [index, name] = [signatures.size, freeName(scope, text)];
  const parameters = Object.entries(types).map(([parameter, type]) => locals.declare(parameter, type));
  const call: Caller = (...args) =>
    pendingTerm(result, span, () => ({ kind: "call", index, args: args.map((arg) => arg.build()) }));
  const body = writeBody(call, ...parameters.map((local) => reading(local, span)));
  signatures.set(
    { text, span },
    {
      ...{ index, name, parameters, result },
      build: () => ({ name, parameters: parameters.map((local) => local.build()), body: body.build() }),
    },
  );
  return call;
}

export function either(condition: PendingTerm, then: PendingTerm, otherwise: PendingTerm): PendingTerm {
  return pendingTerm(then.type, then.span, () => ({
    kind: "if",
    condition: condition.build(),
    then: then.build(),
    otherwise: otherwise.build(),
  }));
}
