/** `s.implements(t)`: a class of s implements or extends t, itself or through its bases, or a constant of s has that type. */
import type { Declaration, Symbols } from "../../graph/codebase.js";
import type { Effort } from "../limits.js";
import { type Entity, isInternal, type Spot, spotOf } from "../scope/entity.js";
import { membersAt } from "../scope/members.js";
import { spanOfName, type Violation } from "../violation.js";
import type { Relation } from "./predicate.js";

interface Base {
  readonly name: string;
  readonly spot: Spot;
}

export const implementsRelation: Relation = {
  kind: "relation",
  name: "implements",
  example: "UserRepo.implements(Repository)",
  verb: "implement",
  readsSymbols: true,
  refuses: [],
  links: (subject, targets, { codebase: { symbols }, effort }) =>
    implementersIn(subject, symbols).flatMap((declaration) =>
      ancestorsOf(declaration, symbols, effort).flatMap((base) =>
        membersAt(targets, base.spot)
          .filter((target) => !isInternal(spotOf(declaration), base.spot, subject, target))
          .map((target) => ({ target, violation: () => forbidden(subject, target, declaration, base) })),
      ),
    ),
  remedy: (_subject, target) =>
    `let the class implement or extend ${target}, or write \`satisfies ${target}\` on the constant`,
};

function implementersIn({ files, declarations }: Entity, symbols: Symbols): Declaration[] {
  const all = [...[...files].flatMap((file) => symbols.declarationsIn(file)), ...declarations];
  return all.filter(({ kind }) => kind === "class" || kind === "variable");
}

function ancestorsOf(declaration: Declaration, symbols: Symbols, effort: Effort): Base[] {
  const ancestors = new Set(symbols.basesOf(declaration));
  for (const ancestor of ancestors) {
    if (!("package" in ancestor)) for (const base of symbols.basesOf(ancestor)) ancestors.add(base);
  }
  effort.spend(1 + ancestors.size);
  const globals = [declaration, ...ancestors].flatMap((heir) =>
    "package" in heir ? [] : symbols.globalBasesOf(heir),
  );
  return [
    ...Array.from(ancestors, (ancestor) => ({ name: ancestor.name, spot: spotOf(ancestor) })),
    ...globals.map((global) => ({ name: global, spot: { global } })),
  ];
}

function forbidden(subject: Entity, target: Entity, declaration: Declaration, base: Base): Violation {
  const isPlain = declaration.name === subject.label && base.name === target.label;
  return {
    identity: `implements:${declaration.file}:${declaration.name}:${target.id}`,
    message: `${subject.label} must not implement ${target.label}${isPlain ? "" : `: ${declaration.name} is a ${base.name}`}`,
    help: `move ${declaration.name} to where ${base.name} may be implemented, or take that out of its bases`,
    at: spanOfName(declaration, declaration.name),
    target: base.name,
    concerns: [subject, target],
    ends: [spotOf(declaration), base.spot],
  };
}
