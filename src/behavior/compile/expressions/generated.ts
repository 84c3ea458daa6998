/** Functions that the compiler adds to a machine, for what takes recursion to say. */
import type { Span } from "../../../diagnostic/span.js";
import { type Draft, draft, reading } from "../draft.js";
import type { Scope } from "../scope.js";
import type { Open } from "../types/open.js";
import { freeName } from "./functions.js";

export type Caller = (...args: Draft[]) => Draft;

interface Heading {
  readonly name: string;
  readonly parameters: Readonly<Record<string, Open>>;
  readonly result: Open;
  readonly span: Span;
}

export function addFunction(
  scope: Scope,
  { name: text, parameters: types, result, span }: Heading,
  writeBody: (itself: Caller, ...parameters: Draft[]) => Draft,
): Caller {
  const { signatures, locals } = scope.context;
  const [index, name] = [signatures.size, freeName(scope, text)];
  const parameters = Object.entries(types).map(([parameter, type]) => locals.declare(parameter, type));
  const call: Caller = (...args) =>
    draft(result, span, () => ({ kind: "call", index, args: args.map((arg) => arg.build()) }));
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

export function either(condition: Draft, then: Draft, otherwise: Draft): Draft {
  return draft(then.type, then.span, () => ({
    kind: "if",
    condition: condition.build(),
    then: then.build(),
    otherwise: otherwise.build(),
  }));
}
