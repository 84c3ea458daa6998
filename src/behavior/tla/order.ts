/** The order of `compareValues` in TLA+, whose own CHOOSE may pick any item: the shorter first, then item by item. */
import { compareText } from "../../collections/order.js";
import type { MessageVariant, Type } from "../type.js";
import type { TlaContext } from "./context.js";
import { operand, setOf, tupleOf } from "./text.js";
import { memberTypes, selector } from "./types.js";

/** That `left` comes before `right`, given that they differ. */
export function precedes(scope: TlaContext, type: Type, left: string, right: string): string {
  switch (type.kind) {
    case "bool":
      return right;
    case "int":
      return `${left} < ${right}`;
    case "string":
      scope.ranksStrings = true;
      return `Rank(${left}) < Rank(${right})`;
    case "set":
      return shorterFirst(left, right, setPrecedes(scope, type.of, left, right));
    case "seq":
    case "map": {
      const [key, value] = type.kind === "map" ? [type.key, type.value] : [{ kind: "int" } as const, type.of];
      return shorterFirst(`DOMAIN ${left}`, `DOMAIN ${right}`, mapPrecedes(scope, key, value, left, right));
    }
    case "message": {
      const byKind = `<<${left}.kind, ${right}.kind>> \\in ${orderedKinds(scope, type.variants)}`;
      return `IF ${left}.kind /= ${right}.kind THEN ${byKind} ELSE ${membersPrecede(scope, type, left, right)}`;
    }
    default:
      return membersPrecede(scope, type, left, right);
  }
}

function shorterFirst(left: string, right: string, otherwise: string): string {
  const [ours, theirs] = [`Cardinality(${left})`, `Cardinality(${right})`];
  return `IF ${ours} /= ${theirs} THEN ${ours} < ${theirs} ELSE ${otherwise}`;
}

function setPrecedes(scope: TlaContext, item: Type, left: string, right: string): string {
  return scope.fresh("ours", (ours) =>
    scope.fresh(
      "theirs",
      (theirs) =>
        `\\E ${ours} \\in ${left} \\ ${right}: \\A ${theirs} \\in ${right} \\ ${left}: ${precedes(scope, item, ours, theirs)}`,
    ),
  );
}

/** The first key at which they differ decides. */
function mapPrecedes(scope: TlaContext, key: Type, value: Type, left: string, right: string): string {
  const agreeAt = (at: string): string =>
    `${at} \\in DOMAIN ${left} /\\ ${at} \\in DOMAIN ${right} /\\ ${left}[${at}] = ${right}[${at}]`;
  return scope.fresh("first", (first) =>
    scope.fresh("key", (other) => {
      const others = `((DOMAIN ${left}) \\union (DOMAIN ${right})) \\ {${first}}`;
      const isFirst = `\\A ${other} \\in ${others}: (${precedes(scope, key, other, first)}) => (${agreeAt(other)})`;
      const isLess = `${first} \\in DOMAIN ${right} => (${precedes(scope, value, `${left}[${first}]`, `${right}[${first}]`)})`;
      return `\\E ${first} \\in DOMAIN ${left}: ~(${agreeAt(first)}) /\\ (${isFirst}) /\\ (${isLess})`;
    }),
  );
}

function membersPrecede(scope: TlaContext, type: Type, left: string, right: string): string {
  return memberTypes(type).reduceRight((later, member, index) => {
    const [ours, theirs] = [left + selector(type, index), right + selector(type, index)];
    return `IF ${ours} = ${theirs} THEN ${operand(later)} ELSE ${precedes(scope, member, ours, theirs)}`;
  }, "FALSE");
}

function orderedKinds(scope: TlaContext, variants: readonly MessageVariant[]): string {
  const kinds = [...variants]
    .sort((a, b) => a.fields.length - b.fields.length || compareText(a.name, b.name))
    .map(({ name }) => scope.string(name));
  return setOf(kinds.flatMap((kind, index) => kinds.slice(index + 1).map((later) => tupleOf([kind, later]))));
}
