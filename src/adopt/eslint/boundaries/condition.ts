/** What must hold of an import, as and, or and not over scopes. Constants are folded away as it is built. */

export type Atom =
  /** The importer, or the imported file, fits one of the globs. */
  | { readonly on: "from" | "to"; readonly globs: readonly string[] }
  /** Both lie in the same member of the scope. */
  | { readonly on: "both"; readonly scope: string }
  | { readonly on: "package"; readonly scope: string };

export type Condition =
  | boolean
  | { readonly atom: Atom; readonly holds: boolean }
  | { readonly join: "and" | "or"; readonly parts: readonly Condition[] };

export function holds(atom: Atom): Condition {
  return { atom, holds: true };
}

export function not(condition: Condition): Condition {
  if (typeof condition === "boolean") return !condition;
  if ("atom" in condition) return { ...condition, holds: !condition.holds };
  return combine(condition.join === "and" ? "or" : "and", condition.parts.map(not));
}

export function and(...parts: Condition[]): Condition {
  return combine("and", parts);
}

export function or(...parts: Condition[]): Condition {
  return combine("or", parts);
}

export function same(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

function combine(join: "and" | "or", written: readonly Condition[]): Condition {
  const decisive = join === "or";
  const flat = written.flatMap((one) =>
    typeof one === "object" && "join" in one && one.join === join ? one.parts : [one],
  );
  const parts = [
    ...new Map(flat.filter((one) => one !== !decisive).map((one) => [JSON.stringify(one), one])).values(),
  ];
  if (parts.includes(decisive)) return decisive;
  // Beside `a`, any other part may take `a` as settled.
  for (const one of parts) {
    if (typeof one !== "object" || !("atom" in one)) continue;
    const rest = parts.map((other) =>
      other === one ? one : assume(other, one.atom, one.holds !== decisive),
    );
    if (rest.some((other, at) => other !== parts[at])) return combine(join, rest);
  }
  return parts.length > 1 ? { join, parts } : (parts[0] ?? !decisive);
}

export function listAtoms(condition: Condition): Atom[] {
  if (typeof condition === "boolean") return [];
  return "atom" in condition ? [condition.atom] : condition.parts.flatMap(listAtoms);
}

/** Conditions without an `or`, of which one must hold. */
export function listAlternatives(condition: Condition): Condition[] {
  if (typeof condition === "boolean" || "atom" in condition) return [condition];
  const parts = condition.parts.map(listAlternatives);
  if (condition.join === "or") return parts.flat();
  return parts.reduce((all, part) => all.flatMap((one) => part.map((other) => and(one, other))));
}

export function assume(condition: Condition, atom: Atom, value: boolean): Condition {
  if (typeof condition === "boolean") return condition;
  if ("atom" in condition) return same(condition.atom, atom) ? condition.holds === value : condition;
  const parts = condition.parts.map((part) => assume(part, atom, value));
  return parts.every((part, at) => part === condition.parts[at]) ? condition : combine(condition.join, parts);
}

export function assumeAll(
  condition: Condition,
  isChosen: (atom: Atom) => boolean,
  value: boolean,
): Condition {
  return listAtoms(condition)
    .filter(isChosen)
    .reduce((left, atom) => assume(left, atom, value), condition);
}

/** Past a dozen atoms the answer is yes, which only costs a rule that never fails. */
export function canHold(condition: Condition, depth = 12): boolean {
  const [atom] = listAtoms(condition);
  if (!atom || depth === 0) return condition !== false;
  return [true, false].some((value) => canHold(assume(condition, atom, value), depth - 1));
}
