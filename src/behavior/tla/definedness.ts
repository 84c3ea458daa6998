/**
 * Prints the condition under which a term can be evaluated. TLC stops dead at `Head(<<>>)`, where a
 * behaviour only fails its `types` check, so the module tests first.
 */
import { listSubterms, type Term, type TermOf } from "../term.js";
import type { TlaContext } from "./context.js";
import { candidatesOf, isPositive, kindOf, print } from "./terms.js";
import { allOf, forAll, implying, infix, operand, TRUE } from "./text.js";

/** A test that is repeated doubles at each level of nesting, so a longer one must hold of every item. */
const LONGEST_REPEATED = 1000;

export function printDefinedness(scope: TlaContext, term: Term): string {
  const inner = (subterm: Term): string => printDefinedness(scope, subterm);
  const branch = (condition: Term, then: string, otherwise: string): string => {
    const test = (): string => print(scope, condition);
    return allOf([
      inner(condition),
      then === otherwise ? then : `IF ${test()} THEN ${then} ELSE ${otherwise}`,
    ]);
  };
  switch (term.kind) {
    case "operation":
      return operationDefined(scope, term);
    case "binder":
      return binderDefined(scope, term);
    case "if":
      return branch(term.condition, inner(term.then), inner(term.otherwise));
    case "case":
      return term.arms.reduceRight(
        (rest, { condition, value }) => branch(condition, inner(value), rest),
        term.otherwise ? inner(term.otherwise) : "FALSE",
      );
    case "let":
      return scope.bind(term.local, (name) => {
        const body = inner(term.body);
        return allOf([
          inner(term.value),
          body === TRUE ? TRUE : `LET ${name} == ${print(scope, term.value)} IN ${body}`,
        ]);
      });
    case "messageField":
      return allOf([
        inner(term.of),
        `${operand(print(scope, term.of))}.kind = ${kindOf(scope, term.of.type, term.variant)}`,
      ]);
    case "old":
      return scope.withPrimes(false, () => inner(term.of));
    case "call": {
      const args = [...scope.nodeArgument(term.index), ...term.args.map((arg) => print(scope, arg))];
      const call = scope.partialFunctions.has(term.index)
        ? scope.call(scope.defined[term.index]!, args)
        : TRUE;
      return allOf([...term.args.map(inner), call]);
    }
    default:
      return allOf(listSubterms(term).map(inner));
  }
}

/** That a Boolean term can be evaluated, and is true. */
export function holds(scope: TlaContext, term: Term): string {
  const [canEvaluate, value] = [printDefinedness(scope, term), print(scope, term)];
  return canEvaluate === TRUE ? value : asValue(allOf([canEvaluate, value]));
}

/** In an action TLC follows both sides of a disjunction. In an equation it stops at the first that is true. */
export function asValue(condition: string): string {
  return /\\\/|\\E|_defined/.test(condition) ? infix(condition, "=", TRUE) : condition;
}

function operationDefined(scope: TlaContext, term: TermOf<"operation">): string {
  const { operation, args } = term;
  const each = args.map((arg) => printDefinedness(scope, arg));
  if (operation !== "and" && operation !== "or" && operation !== "implies")
    return allOf([...each, precondition(scope, term)]);
  const [first = TRUE, second = TRUE] = each;
  if (second === TRUE) return first;
  const left = print(scope, args[0]!);
  return allOf([first, implying(operation === "or" ? `~${operand(left)}` : left, second)]);
}

function precondition(scope: TlaContext, { operation, args }: TermOf<"operation">): string {
  const arg = (index: number): string => operand(print(scope, args[index]!));
  switch (operation) {
    case "divide":
    case "remainder":
      return isPositive(args[1]!) ? TRUE : `${arg(1)} /= 0`;
    case "least":
    case "greatest":
      return `${arg(0)} /= {}`;
    case "head":
    case "tail":
      return `Len(${arg(0)}) > 0`;
    case "at":
    case "put":
      return operation === "put" && args[0]!.type.kind === "map" ? TRUE : `${arg(1)} \\in DOMAIN ${arg(0)}`;
    default:
      return TRUE;
  }
}

function binderDefined(scope: TlaContext, term: TermOf<"binder">): string {
  const { local, domain, body } = term;
  const everywhere = scope.bind(local, (name) => {
    const condition = printDefinedness(scope, body);
    if (condition === TRUE) return TRUE;
    const source = print(scope, domain);
    if (stopsEarly(term) && condition.length <= LONGEST_REPEATED)
      return forAll(name, source, infix(condition, "\\/", settledBefore(scope, term, name, source)));
    return forAll(name, domain.type.kind === "seq" ? scope.helper("Items", [source]) : source, condition);
  });
  const someFits = term.binder === "choose" ? `${candidatesOf(scope, term)} /= {}` : TRUE;
  return allOf([printDefinedness(scope, domain), everywhere, someFits]);
}

/** Both checkers try integers in ascending order, and stop at the first that settles a quantifier. */
function stopsEarly({ binder, domain, local }: TermOf<"binder">): boolean {
  return (
    (binder === "forall" || binder === "exists") && domain.type.kind === "set" && local.type.kind === "int"
  );
}

function settledBefore(
  scope: TlaContext,
  { binder, local, body }: TermOf<"binder">,
  item: string,
  source: string,
): string {
  return scope.bind(local, (earlier) => {
    const value = print(scope, body);
    const settles = [
      `${earlier} < ${item}`,
      printDefinedness(scope, body),
      binder === "exists" ? value : `~${operand(value)}`,
    ];
    return `\\E ${earlier} \\in ${operand(source)}: ${allOf(settles)}`;
  });
}
