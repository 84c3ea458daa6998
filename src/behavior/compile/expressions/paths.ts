/** The steps into a value, `[key]` and `.field`, for reading, for `except` and for assignment alike. */
import type { Span } from "../../../diagnostic/span.js";
import { didYouMean, listed } from "../../../diagnostic/wording.js";
import type { Expression, Name } from "../../../language/expression.js";
import type { Term } from "../../term.js";
import { type PendingTerm, type Locals, operation } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { closed, INT, mapOf, type Open, printType, type Shape, unknown } from "../types/open.js";
import { checkVariantField, readVariantField, writeVariantField } from "./variant-fields.js";

/** In the path of `except`, a bare name is a field of a record, and a key of anything else. */
export type Selector = { readonly field: Name } | { readonly key: Expression; readonly mayBeField?: true };

export interface Access {
  readonly type: Open;
  read(whole: Term): Term;
  write(whole: Term, value: Term): Term;
}

export function compileAccess(scope: Environment, whole: Open, selector: Selector, span: Span): Access {
  const type = unknown();
  let index = 0;
  let key: PendingTerm | undefined;
  let variantField: string | undefined;
  const { locals } = scope.context;
  const decide = (shape: Shape): void => {
    variantField = shape.kind === "message" ? fieldNamed(selector) : undefined;
    if (variantField !== undefined) {
      checkVariantField(scope, shape, variantField, type, span);
      return;
    }
    if ("key" in selector && (shape.kind === "map" || shape.kind === "seq")) {
      key =
        shape.kind === "map"
          ? scope.check(selector.key, shape.args[0]!, "the key")
          : scope.check(selector.key, INT, "an index");
      index = shape.args.length - 1;
    } else index = fixedIndex(scope, shape, selector, span);
    if (index >= 0) scope.require({ type: shape.args[index]!, span }, type, "this part of the value");
  };
  if ("key" in selector) scope.when(whole, "indexed", mapOf(unknown(), type), decide);
  else {
    const message = `nothing tells which record has the field \`${selector.field.text}\``;
    scope.context.solver.when(whole, decide, "undecidable", () =>
      scope.fail("type", message, span, "write its type"),
    );
  }
  return {
    type,
    read: (of) =>
      variantField !== undefined
        ? readVariantField(locals, of, variantField, closed(type), span)
        : key
          ? operation("at", [of, key.build()], closed(type), span)
          : { kind: "field", of, index, type: closed(type), span },
    write: (of, value) =>
      variantField !== undefined
        ? writeVariantField(locals, of, variantField, value, span)
        : key
          ? operation("put", [of, key.build(), value], of.type, span)
          : { kind: "withField", of, index, value, type: of.type, span },
  };
}

/** The place of a record's field or of a tuple's item; -1 after a fault. */
function fixedIndex(scope: Environment, shape: Shape, selector: Selector, span: Span): number {
  const field = fieldNamed(selector);
  const printed = `\`${printType(shape)}\``;
  if (shape.kind === "record" && field !== undefined) {
    const names = shape.names!;
    if (names.includes(field)) return names.indexOf(field);
    const help = didYouMean(field, names) ?? `it has ${listed(names, "and")}`;
    scope.fail("unknown-name", `this record has no field \`${field}\``, span, help);
  } else if ("field" in selector) {
    scope.fail("type", `only a record has fields, and this is ${printed}`, span);
  } else if (shape.kind === "tuple") {
    const { key } = selector;
    if (key.kind === "number" && !key.unit && shape.args[key.value - 1]) return key.value - 1;
    scope.fail("type", `an index into ${printed} must be a literal from 1 to ${shape.args.length}`, key.span);
  } else {
    const help = shape.kind === "record" ? "write `.field`" : undefined;
    scope.fail("type", `only a map, a sequence or a tuple has keys, and this is ${printed}`, span, help);
  }
  return -1;
}

function fieldNamed(selector: Selector): string | undefined {
  if ("field" in selector) return selector.field.text;
  const { key, mayBeField } = selector;
  return key.kind === "string" ? key.value : key.kind === "name" && mayBeField ? key.name : undefined;
}

export interface Path {
  /** Of the part that it leads to. */
  readonly type: Open;
  replace(whole: Term, value: Term): Term;
}

export function pathInto(scope: Environment, whole: Open, selectors: readonly Selector[], span: Span): Path {
  const steps: Access[] = [];
  for (const selector of selectors)
    steps.push(compileAccess(scope, steps.at(-1)?.type ?? whole, selector, span));
  return {
    type: steps.at(-1)?.type ?? whole,
    replace: (of, value) => replaced(scope.context.locals, of, steps, value),
  };
}

function replaced(locals: Locals, whole: Term, [step, ...rest]: readonly Access[], value: Term): Term {
  if (!step) return value;
  if (rest.length === 0) return step.write(whole, value);
  return locals.share("whole", whole, (shared) =>
    step.write(shared, replaced(locals, step.read(shared), rest, value)),
  );
}
