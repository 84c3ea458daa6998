/** The JavaScript of each operation, given that of its operands. */
import type { Operation, Term, TermOf } from "../term.js";
import type { Type } from "../type.js";

/** `kind` is that of the first operand's type, and `site` says where a fault is reported. */
type Template = (
  args: readonly string[],
  context: { kind: Type["kind"] | undefined; site: number },
) => string;

const test =
  (sign: string): Template =>
  (args) =>
    `(${args.join(` ${sign} `)} ? 1 : 0)`;
const arithmetic =
  (sign: string): Template =>
  (args) =>
    `support.exact(${args.join(` ${sign} `)})`;
const call =
  (name: string, ...more: unknown[]): Template =>
  (args) =>
    `${name}(${[...args, ...more].join(", ")})`;
const partial =
  (name: string): Template =>
  (args, { site }) =>
    `support.${name}(${args.join(", ")}, ${site})`;
const row: Template = (args) => `heap.row([${args.join(", ")}])`;
const first: Template = (args, context) => `heap.item(${partial("inhabited")(args, context)}, 0)`;

const OPERATIONS: Readonly<Record<Operation, Template>> = {
  not: ([a]) => `(${a!} ? 0 : 1)`,
  and: test("&&"),
  or: test("||"),
  implies: ([a, b]) => `(${a!} ? ${b!} : 1)`,
  iff: test("==="),
  equal: test("==="),
  unequal: test("!=="),
  less: test("<"),
  atMost: test("<="),
  greater: test(">"),
  atLeast: test(">="),

  negate: ([a]) => `(0 - ${a!})`,
  add: arithmetic("+"),
  subtract: arithmetic("-"),
  multiply: arithmetic("*"),
  divide: partial("divide"),
  remainder: partial("remainder"),
  min: call("Math.min"),
  max: call("Math.max"),

  set: (args) => `heap.set([${args.join(", ")}])`,
  seq: row,
  tuple: row,
  record: row,
  emptyMap: row,

  range: call("heap.range"),
  member: ([item, set]) => `(heap.has(${set!}, ${item!}) ? 1 : 0)`,
  union: call("heap.merge", true, true, true),
  intersect: call("heap.merge", false, true, false),
  diff: call("heap.merge", true, false, false),
  powerSet: call("heap.powerSet"),
  unionAll: call("heap.unionAll"),
  least: first,
  greatest: (args, context) => `support.last(${partial("inhabited")(args, context)})`,

  size: ([a], { kind }) => (kind === "map" ? `(heap.length(${a!}) >> 1)` : `heap.length(${a!})`),
  domain: ([a], { kind }) => (kind === "map" ? `heap.keys(${a!})` : `heap.range(1, heap.length(${a!}))`),
  items: ([a]) => `heap.set(heap.items(${a!}))`,
  append: ([a, item]) => `heap.sequence([...heap.items(${a!}), ${item!}])`,
  concat: ([a, b]) => `heap.sequence([...heap.items(${a!}), ...heap.items(${b!})])`,
  head: first,
  tail: (args, context) => `heap.row(heap.items(${partial("inhabited")(args, context)}, 1))`,
  at: (args, context) => partial(context.kind === "map" ? "lookUp" : "at")(args, context),
  put: (args, context) => (context.kind === "map" ? call("heap.put") : partial("put"))(args, context),
};

/** To be in a range or a power set is tested without building it, since it may be too large for a set. */
const MEMBER_OF: Partial<Record<Operation, Template>> = {
  range: call("support.isBetween"),
  powerSet: call("support.isSubset"),
};

export function planOperation({ operation, args }: TermOf<"operation">): {
  template: Template;
  operands: readonly Term[];
} {
  const [item, set] = args;
  if (operation === "member" && set?.kind === "operation") {
    const template = MEMBER_OF[set.operation];
    if (template) return { template, operands: [item!, ...set.args] };
  }
  return { template: OPERATIONS[operation], operands: args };
}
