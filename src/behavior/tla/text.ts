/** The lexical side of TLA+: names, strings, comments, parentheses and layout. */

const RESERVED = new Set(
  `ACTION ASSUME ASSUMPTION AXIOM BOOLEAN BY CASE CHOOSE CONSTANT CONSTANTS COROLLARY DEF DEFINE DEFS DOMAIN
  ELSE ENABLED EXCEPT EXTENDS FALSE HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL MODULE NEW OBVIOUS OMITTED
  ONLY OTHER PICK PROOF PROPOSITION PROVE QED RECURSIVE STATE STRING SUBSET SUFFICES TAKE TEMPORAL THEN THEOREM
  TRUE UNCHANGED UNION USE VARIABLE VARIABLES WITH WITNESS
  ACTION_CONSTRAINT ACTION_CONSTRAINTS ALIAS CHECK_DEADLOCK CONSTRAINT CONSTRAINTS INIT INVARIANT INVARIANTS NEXT
  POSTCONDITION POSTCONDITIONS PROPERTIES PROPERTY SPECIFICATION SYMMETRY TYPE TYPE_CONSTRAINT VIEW
  Append Bool Cardinality Head Int IsFiniteSet Len Nat Real SelectSeq Seq Set Str SubSeq Tail`.split(/\s+/),
);

/** The nearest legal identifier that is not taken. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  const plain = wanted.replace(/\W/g, "_").slice(0, 100);
  const stem = /^(?![WS]F(?:_|$))[a-z]/i.test(plain) ? plain : `x${plain}`;
  let name = stem;
  for (let serial = 2; RESERVED.has(name) || isTaken(name); serial++) name = `${stem}_${serial}`;
  return name;
}

/** Distinct identifiers for names that share a record. */
export function distinctNames(wanted: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const name of wanted) taken.add(freeName(name, (candidate) => taken.has(candidate)));
  return [...taken];
}

/** Engines differ on escapes and encodings, so all but plain ASCII is spelled out. Distinct strings stay distinct. */
export function quoted(text: string): string {
  return `"${text.replace(/[^ -~]|["\\%*]/g, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
}

/** One line that can neither open a block comment nor pass for an annotation. */
export function comment(text: string): string {
  return `\\* ${text.replace(/\s+/g, " ").replace(/[^ -~]|[*@]/g, "?")}`;
}

/** In parentheses, unless it is one token or one bracketed whole. */
export function operand(text: string): string {
  let depth = 0;
  for (const [token] of text.matchAll(/"[^"]*"|<<|>>|[()[\]{} ~-]/g)) {
    if (["(", "[", "{", "<<"].includes(token)) depth++;
    else if ([")", "]", "}", ">>"].includes(token)) depth--;
    else if (depth === 0 && !token.startsWith('"')) return `(${text})`;
  }
  return text;
}

export const TRUE = "TRUE";

export function infix(left: string, symbol: string, right: string): string {
  return `${operand(left)} ${symbol} ${operand(right)}`;
}

export function applied(name: string, args: readonly string[]): string {
  return args.length > 0 ? `${name}(${args.join(", ")})` : name;
}

export function setOf(items: readonly string[]): string {
  return `{${items.join(", ")}}`;
}

export function tupleOf(items: readonly string[]): string {
  return `<<${items.join(", ")}>>`;
}

function telling(conditions: readonly string[]): string[] {
  return [...new Set(conditions)].filter((condition) => condition !== TRUE);
}

export function allOf(conditions: readonly string[]): string {
  const rest = telling(conditions);
  return rest.length > 1 ? rest.map(operand).join(" /\\ ") : (rest[0] ?? TRUE);
}

export function anyOf(conditions: readonly string[]): string {
  return conditions.length > 1 ? conditions.map(operand).join(" \\/ ") : (conditions[0] ?? "FALSE");
}

export function implying(premise: string, conclusion: string): string {
  return premise === TRUE || conclusion === TRUE ? conclusion : infix(premise, "=>", conclusion);
}

export function forAll(name: string, domain: string, body: string): string {
  return body === TRUE ? TRUE : `\\A ${name} \\in ${operand(domain)}: ${body}`;
}

function bullets(bullet: string, items: readonly string[]): string {
  return items.map((item) => `${bullet} ${item.replaceAll("\n", "\n   ")}`).join("\n");
}

export function conjuncts(conditions: readonly string[]): string {
  return bullets("/\\", telling(conditions)) || TRUE;
}

export function disjuncts(conditions: readonly string[]): string {
  return bullets("\\/", conditions) || "FALSE";
}

/** A head, and its body: beside it if that is one line, else indented below. */
export function headed(head: string, body: string): string {
  return body.includes("\n") ? `${head}\n    ${body.replaceAll("\n", "\n    ")}` : `${head} ${body}`;
}

export function definition(head: string, body: string, ...notes: string[]): string {
  return [...notes, headed(`${head} ==`, body)].join("\n");
}
