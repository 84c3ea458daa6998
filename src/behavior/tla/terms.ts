/** Prints the value of a term. Whether it has one is the matter of definedness.ts. */
import { type Operation, listSubterms, type Term, type TermOf } from "../term.js";
import type { Type } from "../type.js";
import { precedes } from "./order.js";
import type { TlaContext } from "./context.js";
import { applied, infix, operand, setOf, tupleOf } from "./text.js";
import { fieldsOf, offsetOf, recordOf, selector, zeroOf } from "./types.js";

const INFIX = {
  and: "/\\",
  or: "\\/",
  implies: "=>",
  iff: "<=>",
  equal: "=",
  unequal: "/=",
  less: "<",
  atMost: "<=",
  greater: ">",
  atLeast: ">=",
  add: "+",
  subtract: "-",
  multiply: "*",
  range: "..",
  member: "\\in",
  union: "\\union",
  intersect: "\\intersect",
  diff: "\\",
  concat: "\\o",
} satisfies Partial<Record<Operation, string>>;
const PREFIX = { not: "~", negate: "-", powerSet: "SUBSET ", unionAll: "UNION ", domain: "DOMAIN " };
const STANDARD = { append: "Append", head: "Head", tail: "Tail" };
const HELPED = { least: "Least", greatest: "Greatest", items: "Items" } as const;

export const STATE_TERMS: readonly Term["kind"][] = [
  "variable",
  "count",
  "inState",
  "stateName",
  "self",
  "nodeStates",
];

export function mentions(term: Term, kinds: readonly Term["kind"][]): boolean {
  return kinds.includes(term.kind) || listSubterms(term).some((part) => mentions(part, kinds));
}

export function print(scope: TlaContext, term: Term): string {
  const text = (inner: Term): string => print(scope, inner);
  switch (term.kind) {
    case "literal":
      if ("symmetric" in term.type) return scope.symmetricValues.get(String(term.value))!;
      return typeof term.value === "string" ? scope.string(term.value) : String(term.value).toUpperCase();
    case "parameter":
      return scope.parameters[term.index]!;
    case "variable":
      return scope.standIns.get(term.index) ?? scope.variables[term.index]!;
    case "local":
      return scope.local(term.local);
    case "count":
    case "inState":
      return printOccupancy(scope, term);
    case "stateName":
      return scope.control(term.part);
    case "self":
      return scope.node;
    case "nodeStates":
      return scope.controls[term.part]!;
    case "operation":
      return printOperation(scope, term);
    case "field":
      return operand(text(term.of)) + selector(term.of.type, term.index);
    case "withField":
      return `[${operand(text(term.of))} EXCEPT !${selector(term.of.type, term.index)} = ${text(term.value)}]`;
    case "message":
      return printMessage(scope, term);
    case "isMessage":
      return `${operand(text(term.of))}.kind = ${kindOf(scope, term.of.type, term.variant)}`;
    case "messageField":
      return (
        operand(text(term.of)) + selector(term.of.type, offsetOf(term.of.type, term.variant) + term.index)
      );
    case "binder":
      return term.binder === "choose" ? printChoice(scope, term) : printBinder(scope, term);
    case "if":
      return `IF ${text(term.condition)} THEN ${text(term.then)} ELSE ${text(term.otherwise)}`;
    case "case":
      // TLA+'s own CASE may take any arm that fits, not just the first.
      return term.arms.reduceRight(
        (rest, { condition, value }) => `IF ${text(condition)} THEN ${text(value)} ELSE ${rest}`,
        term.otherwise ? text(term.otherwise) : zeroOf(scope, term.type),
      );
    case "let":
      return scope.bind(term.local, (name) => `LET ${name} == ${text(term.value)} IN ${text(term.body)}`);
    case "old":
      return scope.withPrimes(false, () => text(term.of));
    case "fired":
      return scope.firing?.event === term.event && term.parts.includes(scope.firing.part) ? "TRUE" : "FALSE";
    case "call":
      return scope.call(scope.functions[term.index]!, [
        ...scope.nodeArgument(term.index),
        ...term.args.map(text),
      ]);
  }
}

export function kindOf(scope: TlaContext, type: Type, variant: number): string {
  return scope.string(type.kind === "message" ? type.variants[variant]!.name : "");
}

export function isPositive(term: Term): boolean {
  return term.kind === "literal" && typeof term.value === "number" && term.value > 0;
}

function printOccupancy(scope: TlaContext, { kind, part, state }: TermOf<"count" | "inState">): string {
  const [control, name, nodes] = [scope.controls[part]!, scope.state(part, state), scope.nodeSets[part]!];
  if (!scope.hasNodes(part))
    return kind === "count" ? `IF ${control} = ${name} THEN 1 ELSE 0` : `${control} = ${name}`;
  return scope.fresh("copy", (copy) => {
    const there = `${copy} \\in ${nodes}: ${control}[${copy}] = ${name}`;
    return kind === "count" ? `Cardinality({${there}})` : `\\E ${there}`;
  });
}

function printMessage(scope: TlaContext, { type, variant, fields }: TermOf<"message">): string {
  const offset = offsetOf(type, variant);
  const values = fieldsOf(type).map((field, index) => {
    const given = fields[index - offset];
    if (given) return print(scope, given);
    return index === 0 ? kindOf(scope, type, variant) : zeroOf(scope, field.type);
  });
  return recordOf(type, values);
}

function isIn<Table extends object>(table: Table, key: PropertyKey): key is keyof Table {
  return key in table;
}

function printOperation(scope: TlaContext, term: TermOf<"operation">): string {
  const { operation, args, type, span } = term;
  if (operation === "range" && mentions(term, [...STATE_TERMS, "local"]))
    scope.beyondApalache.set(span, "a range whose bounds are not constant");
  const texts = args.map((arg) => print(scope, arg));
  const [first = "", second = "", third = ""] = texts;
  const subject = args[0]?.type.kind;
  if (isIn(INFIX, operation)) return texts.map(operand).join(` ${INFIX[operation]} `);
  if (isIn(PREFIX, operation)) return PREFIX[operation] + operand(first);
  if (isIn(STANDARD, operation)) return applied(STANDARD[operation], texts);
  if (isIn(HELPED, operation)) return scope.helper(HELPED[operation], texts);
  switch (operation) {
    case "divide":
      return isPositive(args[1]!) ? infix(first, "\\div", second) : scope.helper("Div", texts);
    case "remainder":
      return isPositive(args[1]!) ? infix(first, "%", second) : scope.helper("Mod", texts);
    case "min":
    case "max":
      return scope.helper(operation === "min" ? "Least" : "Greatest", [setOf(texts)]);
    case "set":
      return setOf(texts.map(operand));
    case "seq":
    case "tuple":
      return tupleOf(texts);
    case "record":
      return recordOf(type, texts);
    case "emptyMap":
      return zeroOf(scope, type);
    case "size":
      if (subject === "seq") return `Len(${first})`;
      return `Cardinality(${subject === "map" ? `DOMAIN ${operand(first)}` : first})`;
    case "at":
      return `${operand(first)}[${second}]`;
    case "put":
      return subject === "map"
        ? scope.helper("Put", texts)
        : `[${operand(first)} EXCEPT ![${second}] = ${third}]`;
  }
}

function printBinder(scope: TlaContext, { binder, local, domain, body, span }: TermOf<"binder">): string {
  return scope.bind(local, (name) => {
    const source = (): string => operand(print(scope, domain));
    const text = (): string => print(scope, body);
    if (binder === "forall" || binder === "exists")
      return `${binder === "forall" ? "\\A" : "\\E"} ${name} \\in ${source()}: ${text()}`;
    if (binder === "fun") return `[${name} \\in ${source()} |-> ${text()}]`;
    if (domain.type.kind === "set" && binder !== "map") return `{${name} \\in ${source()}: ${text()}}`;
    if (domain.type.kind === "set") return `{${mapped(text())} : ${name} \\in ${source()}}`;
    if (binder === "filter") return `SelectSeq(${source()}, LAMBDA ${name}: ${text()})`;
    scope.beyondApalache.set(span, "`map` over a sequence");
    return scope.fresh("index", (index) => {
      const item = `LET ${name} == ${source()}[${index}] IN ${text()}`;
      return `SubSeq([${index} \\in DOMAIN ${source()} |-> ${item}], 1, Len(${source()}))`;
    });
  });
}

/** `{x \in S : …}` is a filter, even where `x \in S` was meant as the value. */
function mapped(value: string): string {
  return /^\w+ \\in /.test(value) ? `(${value}) = TRUE` : operand(value);
}

export function candidatesOf(scope: TlaContext, choice: TermOf<"binder">): string {
  return printBinder(scope, { ...choice, binder: "filter" });
}

function printChoice(scope: TlaContext, choice: TermOf<"binder">): string {
  if (choice.type.kind === "int") return scope.helper("Least", [candidatesOf(scope, choice)]);
  return scope.fresh("fitting", (fitting) =>
    scope.fresh("least", (least) =>
      scope.fresh("other", (other) => {
        const isFirst = `\\A ${other} \\in ${fitting} \\ {${least}}: ${precedes(scope, choice.type, least, other)}`;
        return `LET ${fitting} == ${candidatesOf(scope, choice)} IN CHOOSE ${least} \\in ${fitting}: ${isFirst}`;
      }),
    ),
  );
}
