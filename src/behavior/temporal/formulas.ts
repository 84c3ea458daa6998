/** Formulas in negation normal form. Equal formulas are one object, so a set of them is a set of ids. */
import type { Ltl } from "../machine.js";

type Shape =
  | { readonly kind: "literal"; readonly atom: number; readonly positive: boolean }
  | { readonly kind: "and" | "or"; readonly operands: readonly Normal[] }
  | { readonly kind: "next"; readonly operands: readonly [Normal] }
  | { readonly kind: "until" | "release"; readonly operands: readonly [Normal, Normal] };

export type Normal = Shape & { readonly id: number };

export class Formulas {
  private readonly known = new Map<string, Normal>();
  private readonly asWritten = new Map<Ltl<number>, Normal>();
  private readonly negated = new Map<Ltl<number>, Normal>();
  private readonly truth = this.intern({ kind: "and", operands: [] });
  private readonly falsity = this.intern({ kind: "or", operands: [] });

  /** The ways in which a formula can fail. Each is searched for alone, which keeps every product small. */
  failuresOf(formula: Ltl<number>): Normal[] {
    return this.alternatives(this.normalize(formula, false));
  }

  private alternatives(formula: Normal): Normal[] {
    if (formula.kind === "or") return formula.operands.flatMap((operand) => this.alternatives(operand));
    const goal = this.goalOf(formula);
    return goal ? this.alternatives(goal).map((way) => this.eventually(way)) : [formula];
  }

  /** Remembered, because `iff` needs each side in both signs. */
  private normalize(formula: Ltl<number>, positive: boolean): Normal {
    const done = positive ? this.asWritten : this.negated;
    const normal = done.get(formula) ?? this.translate(formula, positive);
    done.set(formula, normal);
    return normal;
  }

  private translate(formula: Ltl<number>, positive: boolean): Normal {
    const [and, or] = positive ? (["and", "or"] as const) : (["or", "and"] as const);
    const [until, release] = positive ? (["until", "release"] as const) : (["release", "until"] as const);
    const same = (part: Ltl<number>): Normal => this.normalize(part, positive);
    const opposite = (part: Ltl<number>): Normal => this.normalize(part, !positive);
    switch (formula.kind) {
      case "atom":
        return this.intern({ kind: "literal", atom: formula.atom, positive });
      case "not":
        return opposite(formula.operand);
      case "next":
        return this.next(same(formula.operand));
      case "always":
        return this.temporal(release, positive ? this.falsity : this.truth, same(formula.operand));
      case "eventually":
        return this.temporal(until, positive ? this.truth : this.falsity, same(formula.operand));
      case "and":
      case "or":
        return this.junction(formula.kind === "and" ? and : or, chainOf(formula).map(same));
      case "implies":
        return this.junction(or, [opposite(formula.left), same(formula.right)]);
      case "iff":
        return this.junction("or", [
          this.junction("and", [this.normalize(formula.left, true), same(formula.right)]),
          this.junction("and", [this.normalize(formula.left, false), opposite(formula.right)]),
        ]);
      case "until":
        return this.temporal(until, same(formula.left), same(formula.right));
      case "releases":
        return this.temporal(release, same(formula.left), same(formula.right));
      case "weak_until":
      case "strong_releases": {
        const [outer, inner] = formula.kind === "weak_until" ? [release, or] : [until, and];
        const right = same(formula.right);
        return this.temporal(outer, right, this.junction(inner, [same(formula.left), right]));
      }
    }
  }

  private junction(kind: "and" | "or", parts: readonly Normal[]): Normal {
    const flat = [...new Set(parts.flatMap((part) => (part.kind === kind ? part.operands : [part])))];
    const decisive = kind === "and" ? this.falsity : this.truth;
    if (flat.includes(decisive)) return decisive;
    const operands = (kind === "and" ? this.settleTogether(flat) : flat).sort((a, b) => a.id - b.id);
    return operands.length === 1 ? operands[0]! : this.intern({ kind, operands });
  }

  /** Things that each come to hold for ever do so together: one guess for the automaton, not one for each. */
  private settleTogether(conjuncts: Normal[]): Normal[] {
    const lasting = conjuncts.flatMap((conjunct) => this.lastingGoalOf(conjunct) ?? []);
    if (lasting.length < 2) return conjuncts;
    const together = this.eventually(this.temporal("release", this.falsity, this.junction("and", lasting)));
    return [...conjuncts.filter((conjunct) => !this.lastingGoalOf(conjunct)), together];
  }

  /** The p of `eventually(p)`. */
  private goalOf(formula: Normal): Normal | undefined {
    return formula.kind === "until" && formula.operands[0] === this.truth ? formula.operands[1] : undefined;
  }

  /** The p of `eventually(always(p))`. */
  private lastingGoalOf(formula: Normal): Normal | undefined {
    const goal = this.goalOf(formula);
    return goal?.kind === "release" && goal.operands[0] === this.falsity ? goal.operands[1] : undefined;
  }

  private eventually(goal: Normal): Normal {
    return this.temporal("until", this.truth, goal);
  }

  private next(operand: Normal): Normal {
    return this.intern({ kind: "next", operands: [operand] });
  }

  private temporal(kind: "until" | "release", left: Normal, right: Normal): Normal {
    const addsNothing = left === right || (right.kind === kind && right.operands[0] === left);
    return addsNothing ? right : this.intern({ kind, operands: [left, right] });
  }

  private intern(shape: Shape): Normal {
    const parts =
      shape.kind === "literal" ? [shape.atom, shape.positive] : shape.operands.map(({ id }) => id);
    const key = `${shape.kind} ${parts.join()}`;
    const formula = this.known.get(key) ?? { ...shape, id: this.known.size };
    this.known.set(key, formula);
    return formula;
  }
}

/** The operands of nested `and`s, or `or`s. A quantifier nests them as deep as its domain is large. */
function chainOf(chain: Ltl<number>): Ltl<number>[] {
  const operands: Ltl<number>[] = [];
  const waiting = [chain];
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    if (part.kind === chain.kind && "left" in part) waiting.push(part.right, part.left);
    else operands.push(part);
  }
  return operands;
}

/** A formula and all that it is made of, each once. */
export function subformulasOf(formula: Normal): Normal[] {
  const found = new Set([formula]);
  for (const part of found) {
    if (part.kind !== "literal") for (const operand of part.operands) found.add(operand);
  }
  return [...found];
}
