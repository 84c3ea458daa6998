/** The TypeScript of each operation. */
import type { Operation, Term, TermOf } from "../term.js";
import type { Type } from "../type.js";
import type { Helper } from "./helpers.js";
import { allowsStrictEquality, assuming } from "./narrowing.js";
import type { CodeContext } from "./context.js";
import { atom, braced, type Code, infix, type Precedence, operand, property } from "./text.js";
import type { OutputFile } from "./unit.js";

export interface OperationSite {
  readonly term: TermOf<"operation">;
  readonly scope: CodeContext;
  /** The code of an operand, which has its type by itself. */
  readonly arg: (index: number, scope?: CodeContext) => Code;
  /** The code of an operand that takes its type from the literal around it. */
  readonly item: (index: number) => string;
  /** An array or object literal, as a value of the term's type. */
  readonly literal: (text: string) => Code;
}

type Template = (site: OperationSite) => Code;

function isScalar({ kind }: Type): boolean {
  return kind === "bool" || kind === "int" || kind === "string";
}

export function setFrom(unit: OutputFile, of: Type, array: string): Code {
  if (array === "[]") return atom(`new Set<${unit.type(of)}>()`);
  if (!isScalar(of)) unit.helpers.add("setOf");
  return atom(`${isScalar(of) ? "new Set" : "setOf"}<${unit.type(of)}>(${array})`);
}

/** A range is not built to be searched. */
export function membership(unit: OutputFile, item: Code, domain: Term, codeOf: (term: Term) => Code): Code {
  if (domain.kind === "operation" && domain.operation === "range") {
    const [first, last] = domain.args.map(codeOf) as [Code, Code];
    return infix(infix(first, "<=", item, "comparison"), "&&", infix(item, "<=", last, "comparison"), "and");
  }
  const set = codeOf(domain);
  const isPlain = domain.type.kind === "set" && isScalar(domain.type.of);
  return atom(
    isPlain ? `${operand(set, "atom")}.has(${item.text})` : unit.helper("has", set.text, item.text),
  );
}

export function negated(code: Code): Code {
  return { text: `!${operand(code, "prefix")}`, level: "prefix" };
}

const texts = ({ term, arg }: OperationSite): string[] => term.args.map((_, index) => arg(index).text);
const array = ({ term, item }: OperationSite): string =>
  `[${term.args.map((_, index) => item(index)).join(", ")}]`;
const receiver = ({ arg }: OperationSite): string => operand(arg(0), "atom");
const kindOf = ({ term }: OperationSite): Type["kind"] => term.args[0]!.type.kind;
const itemType = ({ term }: OperationSite): Type => (term.type as Extract<Type, { kind: "set" }>).of;
const second = ({ term, scope, arg }: OperationSite, ifFirstIs: boolean): Code =>
  arg(1, assuming(scope, term.args[0]!, ifFirstIs));

const binary =
  (sign: string, level: Precedence): Template =>
  ({ arg }) =>
    infix(arg(0), sign, arg(1), level);
const helper =
  (name: Helper): Template =>
  (site) =>
    atom(site.scope.unit.helper(name, ...texts(site)));
const equality =
  (sign: "===" | "!=="): Template =>
  (site) => {
    if (allowsStrictEquality(site.scope, site.term.args)) return binary(sign, "equality")(site);
    return sign === "===" ? helper("equal")(site) : negated(helper("equal")(site));
  };

export const OPERATIONS: Readonly<Record<Exclude<Operation, "member">, Template>> = {
  not: ({ arg }) => negated(arg(0)),
  and: (site) => infix(site.arg(0), "&&", second(site, true), "and"),
  or: (site) => infix(site.arg(0), "||", second(site, false), "or"),
  implies: (site) => infix(negated(site.arg(0)), "||", second(site, true), "or"),
  iff: helper("equal"),
  equal: equality("==="),
  unequal: equality("!=="),
  less: binary("<", "comparison"),
  atMost: binary("<=", "comparison"),
  greater: ({ arg }) => {
    const [left, right] = [arg(0), arg(1)];
    // TypeScript would read `a < b, c > (d)` as a call with type arguments.
    return operand(right, "sum").startsWith("(")
      ? infix(right, "<", left, "comparison")
      : infix(left, ">", right, "comparison");
  },
  atLeast: binary(">=", "comparison"),

  // `-x` would make -0 of 0.
  negate: ({ arg }) => {
    const code = arg(0);
    return /^[1-9]\d*$/.test(code.text)
      ? { text: `-${code.text}`, level: "prefix" }
      : infix(atom("0"), "-", code, "sum");
  },
  add: binary("+", "sum"),
  subtract: binary("-", "sum"),
  multiply: binary("*", "product"),
  divide: helper("divide"),
  remainder: helper("remainder"),
  min: (site) => atom(`Math.min(${texts(site).join(", ")})`),
  max: (site) => atom(`Math.max(${texts(site).join(", ")})`),

  set: (site) => setFrom(site.scope.unit, itemType(site), array(site)),
  seq: (site) => site.literal(array(site)),
  tuple: (site) => site.literal(array(site)),
  record: ({ term, item, literal }) => {
    const { fields } = term.type as Extract<Type, { kind: "record" }>;
    return literal(braced(fields.map(({ name }, index) => property(name, item(index)))));
  },
  emptyMap: ({ term, scope }) => atom(`new ${scope.unit.type(term.type).replace("Readonly", "")}()`),

  range: helper("range"),
  union: helper("union"),
  intersect: helper("intersect"),
  diff: helper("diff"),
  powerSet: helper("powerSet"),
  unionAll: helper("unionAll"),
  least: helper("least"),
  greatest: helper("greatest"),

  size: (site) => atom(`${receiver(site)}.${kindOf(site) === "seq" ? "length" : "size"}`),
  domain: (site) =>
    atom(
      kindOf(site) === "map"
        ? `new Set(${receiver(site)}.keys())`
        : site.scope.unit.helper("range", "1", `${receiver(site)}.length`),
    ),
  items: (site) => setFrom(site.scope.unit, itemType(site), site.item(0)),
  append: (site) => site.literal(`[...${receiver(site)}, ${site.item(1)}]`),
  concat: (site) => site.literal(`[...${receiver(site)}, ...${operand(site.arg(1), "atom")}]`),
  head: helper("head"),
  tail: helper("tail"),
  at: (site) => helper(kindOf(site) === "map" ? "valueAt" : "itemAt")(site),
  put: (site) => helper(kindOf(site) === "map" ? "withEntry" : "withItem")(site),
};
