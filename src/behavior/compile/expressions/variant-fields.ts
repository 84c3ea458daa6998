/** `m.ballot` and `o.value`: a field that some variants have, and that has no value in the others. */
import type { Span } from "../../../diagnostic/span.js";
import { didYouMean, listed } from "../../../diagnostic/wording.js";
import type { Term } from "../../term.js";
import type { MessageVariant, Type } from "../../type.js";
import type { Locals } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { type Open, printType, type Shape } from "../types/open.js";

export function checkVariantField(
  scope: Environment,
  whole: Shape,
  field: string,
  type: Open,
  span: Span,
): void {
  const payloads = whole.args as readonly Shape[];
  const types = payloads.flatMap(({ names, args }) => args[names!.indexOf(field)] ?? []);
  for (const one of types) scope.require({ type: one, span }, type, `the field \`${field}\``);
  if (types.length > 0) return;
  const names = [...new Set(payloads.flatMap((payload) => payload.names!))];
  const help = whole.optional
    ? `what it holds is \`.value\`, so write \`.value.${field}\``
    : (didYouMean(field, names) ?? (names.length > 0 ? `it has ${listed(names, "and")}` : undefined));
  scope.fail("unknown-name", `\`${printType(whole)}\` has no field \`${field}\``, span, help);
}

interface Holder extends MessageVariant {
  readonly variant: number;
  readonly index: number;
}

function findHolders({ type }: Term, field: string): Holder[] {
  return (type as Extract<Type, { kind: "message" }>).variants
    .map((one, variant) => ({ ...one, variant, index: one.fields.findIndex(({ name }) => name === field) }))
    .filter(({ index }) => index >= 0);
}

function read(of: Term, { variant, fields }: Holder, index: number, span: Span): Term {
  return { kind: "messageField", of, variant, index, type: fields[index]!.type, span };
}

function test(of: Term, { variant }: Holder, span: Span): Term {
  return { kind: "isMessage", of, variant, type: { kind: "bool" }, span };
}

export function readVariantField(locals: Locals, whole: Term, field: string, type: Type, span: Span): Term {
  const holders = findHolders(whole, field);
  const last = holders.pop()!;
  if (holders.length === 0) return { ...read(whole, last, last.index, span), type };
  return locals.share("whole", whole, (of) => ({
    kind: "case",
    arms: holders.map((one) => ({ condition: test(of, one, span), value: read(of, one, one.index, span) })),
    otherwise: read(of, last, last.index, span),
    type,
    span,
  }));
}

export function writeVariantField(locals: Locals, whole: Term, field: string, value: Term, span: Span): Term {
  const { type } = whole;
  const rebuild = (of: Term, holder: Holder, given: Term): Term => {
    const fields = holder.fields.map((_, index) =>
      index === holder.index ? given : read(of, holder, index, span),
    );
    return { kind: "message", variant: holder.variant, fields, type, span };
  };
  return locals.share("whole", whole, (of) =>
    locals.share("given", value, (given) => ({
      kind: "case",
      arms: findHolders(of, field).map((one) => ({
        condition: test(of, one, span),
        value: rebuild(of, one, given),
      })),
      fault: "it sets a field that the value lacks",
      type,
      span,
    })),
  );
}
