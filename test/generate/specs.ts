import { readFileSync } from "node:fs";
import { join } from "node:path";
import { patternNames, sourceOf } from "../patterns/shipped.js";
import { repository } from "../support/project.js";

const STILL = "states { only { initial: true  terminal: true } }";

/** Each is true when `n` is 2. */
const TRUTHS = [
  "!(n < 2) && n <= 2 && n >= 2 && !(n > (n - 1) * 2) && n != 3 && (n == 1 => false) && (n == 2 <=> true)",
  "1 != 2 && !(n == 2 && n == 3) && (n != 2 || n != 3) && (if n == 2 then n != 1 else false)",
  '!(only && !only) && only && count(only) == 1 && state == "only"',
  "n - (1 - n) == 3 && -(-n) == 2 && -(n - 2) == 0 && (n + 1) * n == 6 && min(n, 1) + max(n, 1) == 3",
  "7 / -n == -4 && 7 % -n == -1 && -7 % n == 1 && -7 / n == -4 && -4 % n == 0",
  "size(set { tuple(n, 1), tuple(2, 1) }) == 1 && tuple(n, 1) in set { tuple(2, 1) } && !(n in 3..9) && n in 1..2",
  "union(set { [n] }, set { [2], [1] }) == set { [1], [2] } && size(n..1) == 0",
  "intersect(set { set { 1, n } }, set { set { 2, 1 } }) == set { 1..2 } && size(diff(set { [n] }, set { [2] })) == 0",
  "size(subset(1..n)) == 4 && union_all(set { set { [n] }, set { [2], [3] } }) == set { [2], [3] }",
  "min(set { 5, n }) == 2 && max(set { 5, n }) == 5",
  "domain_of([7, 8]) == 1..n && domain_of(fun(k, 1..n, 0)) == 1..2 && 8 in [7, 8]",
  "append([1], n) == [1, 2] && [1] + [n] == [1, 2] && head([n]) == 2 && tail([1, n]) == [2] && [7, 8][n] == 8",
  "fun(k, set { tuple(1, n) }, false)[tuple(1, 2)] == false && size(fun(k, 1..n, k)) == 2",
  "rec { a: n, b: tuple(1, [n]) }.b[2] == [2] && [n < 3, n > (1 + 0) * 1] == [true, true]",
  "(forall k in 1..n: k < 3) && (exists k in 1..n: true) && !(exists k in 1..n: k == 1 && k == 2)",
  "filter(k, [3, 1, n], k < 3) == [1, 2] && map(k, 1..n, rec { a: 0 }) == set { rec { a: 0 } }",
  "choose(r, set { rec { a: 2, b: 0 }, rec { a: 1, b: 9 } }, true).b == 9 && choose(k, set { 10, 9, n }, k > 2) == 9",
  'case { n == 1 => "a", n == 2 => "b" } == "b" && case { n == 1 => [1], default: [] } == []',
];

const OWN = {
  truths: `behavior Truths { variables { n: Int = 2 } ${STILL}
    ${TRUTHS.map((truth, index) => `invariant t${index} { ${truth} }`).join("\n")} }`,
  data: `behavior Data {
    parameters { N: Nat { default: 2 }  Keys { default: map(k, 1..N, tuple(k, "k")) } }
    variables {
      n: Nat where { max: N }
      twice = doubled()
      seen: Set((Int, String)) = {}
      owner: Map((Int, String), Nat) = {}
      row: Seq(Nat) = [0, 0]
      pair = tuple(0, rec { on: false })
    }
    function doubled(): Int { n * 2 }
    function first(a: Int, unused: Int): Int { a }
    function never_called(): Int { 1 }
    states { a { initial: true }  b  c }
    transitions {
      a -> [b, c] on see(key in Keys) where { !(key in seen) } effect { seen = union(seen, set { key })  owner[key] = n  emit Seen }
      [b, c] -> a on back where { b || c } effect { if b { row[1] = first(1, 0) } else { pair[2].on = true } }
      a -> self on own(key in seen, m in 0..key[1]) where { m != 1 } effect { owner[key] = m }
      b -> self on own(key in 1..2) after { 30s }
      c -> self on own
    }
    invariant sum { let_in { d = twice, e = 1 } in (d == 2 * n) }
    invariant small { size(seen) < 2 }
  }`,
  nodes: `behavior Nodes { nodes: 2
    variables { last = "none" }
    function mine(): String { state }
    states { idle { initial: true }  busy  done { terminal: true } }
    transitions {
      idle -> busy on enter where { count(busy) == 0 } effect { last = state }
      busy -> [idle, done] on leave where { busy } effect { last = mine() }
    } }`,
  channels: `behavior Ask { nodes: 2  variables { n: Nat = 0 } states { a { initial: true }  z }
      transitions { a -> z on go(k in 1..2) effect { n = k  send Line.Ping(n: k) }  a -> z on quit effect { send Line.Bye() } } }
    behavior Answer { states { a { initial: true } }
      transitions { a -> self on go effect { receive Line.Ping where { n > 0 }  send Back.Ok }  a -> self on bye effect { receive Line.Bye  receive Back.Ok } } }
    behavior Both composes [Ask, Answer] { deadlock: allowed }`,
  names: `behavior \`*/ \${x}\` {
    description "one\\n// two \u2028 */ \${three} \\""
    parameters { class { default: 1 }  Set { default: 2 }  equal { default: 3 }  State { default: 4 }  __proto__2 { default: 5 }  \`a b\` { default: 6 }  a_b { default: 7 } }
    variables { __proto__: Bool  constructor = rec { __proto__: 1, toString: "\${x}\u2028\\n'\\\\" }  \`x"y\` = __proto__  event = set { class }  then2 = 0  next: Nat where { max: 1 } }
    function outcomes(this: Int, await: Int): Int { this + await + Set + equal + State + \`a b\` + a_b }
    states { \`@ts-expect-error\` { initial: true }  \`"\u2028*/\`  toString }
    transitions {
      \`@ts-expect-error\` -> \`"\u2028*/\` on \`\${go}\`(new in event, valueOf in 0..1) effect { __proto__ = !__proto__  constructor.__proto__ = outcomes(new, valueOf)  emit \`x\u2028y\` }
      \`"\u2028*/\` -> toString on constructor(hasOwnProperty in 1..2) where { exists undefined in event: undefined == hasOwnProperty }
    }
    invariant __proto__ { constructor.__proto__ == 1 } }`,
};

const FILES = [
  "fixtures/tla/awkward-names.intent",
  "fixtures/tla/enums.intent",
  "fixtures/tla/channels.intent",
  "fixtures/tla/expressions.intent",
  "fixtures/tla/helpers.intent",
  "fixtures/tla/liveness.intent",
  "fixtures/tla/processes.intent",
  "fixtures/tla/steps.intent",
  "fixtures/tla/steps-mixed.intent",
  "fixtures/tla/symmetry.intent",
  "examples/saga/buggy.intent",
  "examples/saga/fixed.intent",
];

/** The code is the same for any count, and its model-based test takes a run for each state. */
const SMALL = { RateLimiter: "max_requests: 2", TwoPhaseCommit: "participants: 2" };

const applications = patternNames
  .filter((name) => sourceOf(name).includes("behavior {"))
  .map(
    (name) =>
      `behavior Host${name} { applies ${name}${sourceOf(name).includes(`pattern ${name}<`) ? "<Work>" : ""} { ${SMALL[name] ?? ""} } }`,
  );

export const SPECS: Record<string, string> = {
  ...OWN,
  ...Object.fromEntries(
    FILES.map((file) => [file.replace(/\W/g, "-"), readFileSync(join(repository, file), "utf8")]),
  ),
  patterns: applications.join("\n"),
};
