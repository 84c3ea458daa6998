/** Tells which of today's debts are known from an earlier day. */
import { groupBy } from "../collections/order.js";
import { type Debt, keyOf, type Occurrence, wholeDebt } from "../diagnostic/debt.js";
import { printExpression } from "../language/print.js";
import type { Spec } from "../language/spec.js";

export interface KnownDebt extends Debt {
  /** Its file or its target has been renamed since. */
  readonly isMoved?: boolean;
}

export interface Match<Known> {
  readonly covered: ReadonlyMap<Occurrence, Known>;
  /** How much of each known debt nothing has used. */
  readonly unused: ReadonlyMap<Known, number>;
}

/** Where there are more occurrences than a debt counts, the later ones are new. */
export function matchDebts<Known extends KnownDebt>(
  occurrences: readonly Occurrence[],
  known: readonly Known[],
  spec: Spec,
): Match<Known> {
  const unused = new Map(known.map((debt) => [debt, debt.count]));
  const covered = new Map<Occurrence, Known>();

  function cover(some: readonly Occurrence[], { count }: Debt, candidates: readonly Known[] = []): void {
    const debt = candidates.find((candidate) => unused.has(candidate));
    if (!debt || some.every((one) => covered.has(one))) return;
    const left = unused.get(debt)! - count;
    if (left > 0) unused.set(debt, left);
    else unused.delete(debt);
    if (left >= 0) for (const one of some) covered.set(one, debt);
  }

  const byKey = groupBy(known, keyOf);
  for (const one of occurrences) cover([one], one.debt, byKey.get(keyOf(one.debt)));

  if (known.some(({ rule }) => rule === undefined)) {
    const coverWhole = (some: readonly Occurrence[], debt: Debt): void =>
      cover(some, debt, byKey.get(keyOf({ ...debt, rule: undefined, members: [] })));
    for (const [failure, behind] of groupBy(occurrences, (one) => one.failure)) {
      if (failure.tangle) {
        for (const one of behind) coverWhole([one], one.debt);
        continue;
      }
      // Such an entry names only the target that came first on its day, and so has to excuse all after that.
      coverWhole(behind, wholeDebt(failure));
      for (const [index, one] of behind.entries())
        if (!covered.has(one)) coverWhole(behind.slice(index), wholeDebt(one.describe()));
    }
  }

  // Editing a rule or renaming a component leaves the same debt. Moving a file among the members does not.
  const isStated = ruleTest(spec);
  const byPlace = groupBy(unused.keys(), placeKey);
  for (const one of byPlace.size > 0 ? occurrences : []) {
    const isAlike = (debt: Known): boolean =>
      debt.rule !== undefined &&
      (!isStated(debt) || (debt.rule === one.debt.rule && hasStayed(debt, one.debt)));
    cover([one], one.debt, byPlace.get(placeKey(one.debt))?.filter(isAlike));
  }
  return { covered, unused };
}

/** A target that is known by its name alone may have moved to another member. */
function hasStayed(old: KnownDebt, today: Debt): boolean {
  return !old.isMoved && (old.target.includes("/") || old.members[1] === today.members[1]);
}

/** A failure in the spec has only its members to tell it from others. */
function placeKey(debt: Debt): string {
  return keyOf({ ...debt, rule: undefined, members: debt.file === "" ? debt.members : [] });
}

export function ruleTest({ constraints }: Spec): (debt: Debt) => boolean {
  const stated = new Set(
    constraints.flatMap(({ name, rules }) => rules.map((rule) => `${name.text}\0${printExpression(rule)}`)),
  );
  return ({ constraint, rule = "" }) => stated.has(`${constraint}\0${rule}`);
}

/** The debt under the paths that its files and folders have today. */
export function moveDebt<Known extends Debt>(
  debt: Known,
  pathToday: (path: string) => string,
): Known & KnownDebt {
  const [file, target] = [pathToday(debt.file), pathToday(debt.target)];
  const isMoved = file !== debt.file || target !== debt.target;
  return { ...debt, file, target, members: debt.members.map(pathToday), isMoved };
}
