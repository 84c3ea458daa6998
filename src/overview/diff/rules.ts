/** The rules that a change adds, removes or edits. */
import { groupBy } from "../../collections/order.js";
import type { Justifiable } from "../../decisions/contents.js";
import { decisionsBehind } from "../../decisions/decision.js";
import { quoted } from "../../decisions/quote.js";
import type { Reason } from "../../diagnostic/diagnostic.js";
import type { Expression } from "../../language/expression.js";
import { printExpression, printString } from "../../language/print.js";
import { type Constraint, pathOf, type Spec } from "../../language/spec.js";
import type { RuleChange } from "../../report/diff/diff.js";
import { onlyIn } from "./code.js";
import { splitRule, type RuleTerm } from "./rule-parts.js";

export type RuleEdit = Pick<RuleChange, "change" | "detail">;
/** Gives a text of the base's spec the names and paths of today. */
export type Respell = (text: string) => string;

const asItIs: Respell = (text) => text;

/** Today's constraint for each of the base's that is still there, under its name or another. */
export function pairConstraints(before: Spec, after: Spec, respell: Respell): Map<Constraint, Constraint> {
  const [pairs, free] = [new Map<Constraint, Constraint>(), new Set(after.constraints)];
  const stems = ({ rules }: Constraint): string => rules.map((rule) => splitRule(rule).stem).join("\n");
  const keys: ((constraint: Constraint) => string)[] = [
    ({ name, home }) => `${home.system} ${name.text}`,
    ({ name }) => name.text,
    ({ rules }) => printRules(rules),
    stems,
  ];
  for (const key of keys) {
    const candidates = groupBy(free, key);
    for (const old of before.constraints.filter((one) => !pairs.has(one))) {
      const match = (candidates.get(key(old)) ?? candidates.get(respell(key(old))))?.shift();
      if (match && free.delete(match)) pairs.set(old, match);
    }
  }
  return pairs;
}

export function compareRules(
  before: Spec,
  after: Spec,
  pairs: ReadonlyMap<Constraint, Constraint>,
  respell: Respell,
): RuleChange[] {
  const kept = new Set(pairs.values());
  const whole = (change: RuleEdit["change"], spec: Spec, constraint: Constraint): RuleChange => ({
    change,
    name: constraint.name.text,
    detail: printRules(constraint.rules),
    reasons: findReasons(spec, [constraint]),
  });
  return [
    ...before.constraints.flatMap((old) => {
      const now = pairs.get(old);
      if (!now) return whole("removed", before, old);
      // The change may have removed the decision too.
      const reasons = onlyIn(
        [...findReasons(after, [now]), ...findReasons(before, [old])],
        [],
        (one) => one.decision,
      );
      return compareConstraints(old, now, respell).map((edit) => ({ ...edit, name: now.name.text, reasons }));
    }),
    ...after.constraints.filter((one) => !kept.has(one)).map((one) => whole("added", after, one)),
    ...compareDefinitions(before, after, respell),
  ];
}

export function findReasons(spec: Spec, members: readonly Justifiable[]): Reason[] {
  return quoted(decisionsBehind(spec, members)).reasons;
}

function printRules(rules: readonly Expression[]): string {
  return rules.map(printExpression).join("; ");
}

function compareConstraints(old: Constraint, now: Constraint, respell: Respell): RuleEdit[] {
  const edits: RuleEdit[] = [];
  if (old.severity !== now.severity)
    edits.push({
      change: now.severity === "warning" ? "weakened" : "tightened",
      detail: `severity: ${now.severity}; was ${old.severity}`,
    });
  const [gone, fresh] = [splitAll(old, respell), splitAll(now, asItIs)];
  for (const key of [({ text }: Split) => text, ({ stem }: Split) => stem])
    for (const one of gone) {
      const match = [...fresh].find((other) => key(other) === key(one));
      if (!match) continue;
      // A new exception is a weakening, whatever happens to the list beside it.
      for (const isListed of [true, undefined]) {
        const pick = (split: Split): Split => ({
          ...split,
          terms: split.terms.filter((term) => term.isListed === isListed),
        });
        edits.push(...compareTerms(pick(one), pick(match)));
      }
      gone.delete(one);
      fresh.delete(match);
    }
  const [was, is] = [gone, fresh].map((rules) => [...rules].map(({ text }) => text).join("; "));
  if (was && is) edits.push({ change: "changed", detail: `${is}; was ${was}` });
  else if (was) edits.push({ change: "weakened", detail: `drops ${was}` });
  else if (is) edits.push({ change: "tightened", detail: `gains ${is}` });
  return edits;
}

interface Split {
  readonly text: string;
  readonly stem: string;
  readonly terms: readonly RuleTerm[];
}

function splitAll({ rules }: Constraint, respell: Respell): Set<Split> {
  return new Set(
    rules.map((rule) => {
      const { stem, terms } = splitRule(rule);
      const respelt = terms.map((term) => ({ ...term, text: respell(term.text) }));
      return { text: respell(printExpression(rule)), stem: respell(stem), terms: respelt };
    }),
  );
}

function compareTerms(old: Split, now: Split): RuleEdit[] {
  const key = ({ text }: RuleTerm): string => text;
  const moves = [
    ...onlyIn(now.terms, old.terms, key).map(({ text, loosens, allowance }) => ({
      loosens,
      text: `gains ${text}${allowance ? ` reason: ${printString(allowance.reason)}` : ""}`,
    })),
    ...onlyIn(old.terms, now.terms, key).map(({ text, loosens }) => ({
      loosens: !loosens,
      text: `drops ${text}`,
    })),
    ...now.terms.flatMap(({ text, allowance }) => {
      const earlier = old.terms.find((term) => term.text === text)?.allowance;
      if (!earlier || earlier.expires === allowance?.expires) return [];
      const [was, is] = [earlier.expires ?? "never", allowance?.expires ?? "never"];
      return { loosens: is > was, text: `${text} expires ${is}; was ${was}` };
    }),
  ];
  if (moves.length === 0) return [];
  // One scope in place of another may hold more or less.
  const directions = new Set(moves.map(({ loosens }) => (loosens ? "weakened" : "tightened")));
  const change = directions.size > 1 ? "changed" : [...directions][0]!;
  return [{ change, detail: `${now.stem} ${moves.map(({ text }) => text).join(", ")}` }];
}

/** A rule's meaning changes with what its names stand for, though its text stays. */
function compareDefinitions(before: Spec, after: Spec, respell: Respell): RuleChange[] {
  const list = (spec: Spec): [string, string][] => [
    ...spec.lets.map((one): [string, string] => [pathOf(one), printExpression(one.value)]),
    ...spec.predicates.map((one): [string, string] => [pathOf(one), printRules(one.rules)]),
    ...spec.components.map((one): [string, string] => [
      pathOf(one),
      `implements ${one.paths.map(({ text }) => printString(text)).join(", ")}`,
    ]),
  ];
  const old = groupBy(list(before), ([name]) => respell(name));
  return list(after).flatMap(([name, text]) => {
    const was = old.get(name)?.map(([, each]) => each);
    if (!was || was.some((each) => each === text || respell(each) === text)) return [];
    const mentions = ({ rules }: Constraint): boolean =>
      printRules(rules)
        .split(/[^\p{L}\p{N}_$]+/u)
        .includes(name);
    const reasons = findReasons(after, after.constraints.filter(mentions));
    return { change: "changed" as const, name, detail: `${text}; was ${was[0]}`, reasons };
  });
}

/** What the behaviours must keep to. One that has only a new name tells nothing. */
export function compareClaims(before: Spec, after: Spec): RuleChange[] {
  const list = (spec: Spec): Omit<RuleChange, "change">[] => [
    ...spec.invariants.map((one) => ({
      name: pathOf(one),
      detail: printExpression(one.condition),
      reasons: findReasons(spec, [one]),
    })),
    ...spec.behaviors.flatMap((behavior) =>
      [...behavior.invariants, ...behavior.properties].map((one) => ({
        name: `${pathOf(behavior)}.${one.name.text}`,
        detail: printExpression("formula" in one ? one.formula : one.condition),
        reasons: findReasons(spec, [behavior]),
      })),
    ),
  ];
  const findOwn = (own: ReturnType<typeof list>, others: typeof own): typeof own => {
    const rest = others.filter(({ name }) => !own.some((one) => one.name === name));
    return own.filter(
      ({ name, detail }) =>
        ![...rest, ...others.filter((one) => one.name === name)].some((one) => one.detail === detail),
    );
  };
  const [old, now] = [list(before), list(after)];
  const [gone, fresh] = [findOwn(old, now), findOwn(now, old)];
  return [
    ...onlyIn(gone, fresh, ({ name }) => name).map((one): RuleChange => ({ change: "removed", ...one })),
    ...fresh.map((one): RuleChange => {
      const was = gone.find(({ name }) => name === one.name)?.detail;
      return was
        ? { change: "changed", ...one, detail: `${one.detail}; was ${was}` }
        : { change: "added", ...one };
    }),
  ];
}
