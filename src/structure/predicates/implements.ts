/** `s.implements(t)`: a class of s implements or extends t, itself or through its bases, or a constant of s has that type. */
import type { Declaration, Symbols } from "../../graph/codebase.js";
import type { Effort } from "../limits.js";
import { type Entity, isInternal, type Spot, spotOf, spotThrough } from "../scope/entity.js";
import { membersAt, outsidersAmong } from "../scope/members.js";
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
      ancestorsOf(declaration, symbols, effort, outsidersAmong(targets).length > 0).flatMap((base) =>
        membersAt(targets, base.spot)
          .filter((target) => !isInternal(spotOf(declaration), base.spot, subject, target))
          .map((target) => ({ target, violation: () => forbidden(subject, target, declaration, base) })),
      ),
    ),
  remedy: (_subject, target) =>
    `let the class implement or extend ${target}, or write \`satisfies ${target}\` on the constant`,
};

/** A function or a namespace has the bases of the classes in it. */
function implementersIn({ files, declarations }: Entity, symbols: Symbols): Declaration[] {
  const inFiles = [...files].flatMap((file) => [
    ...symbols.declarationsIn(file),
    ...symbols.innerClassesIn(file),
  ]);
  return [...inFiles, ...declarations].filter(({ kind }) => kind !== "interface" && kind !== "type");
}

/** Only a package among the targets needs the import that brings a base in. */
function ancestorsOf(
  declaration: Declaration,
  symbols: Symbols,
  effort: Effort,
  needsImports: boolean,
): Base[] {
  const heirs = new Set([declaration]);
  const ancestors: Base[] = [];
  for (const heir of heirs) {
    for (const base of symbols.basesOf(heir)) {
      const uses = needsImports ? symbols.usesIn(heir.file) : [];
      const via = uses.find((use) => use.symbol === base && use.via)?.via;
      ancestors.push({ name: base.name, spot: spotThrough(base, via) });
      if (!("package" in base)) heirs.add(base);
    }
  }
  effort.spend(1 + ancestors.length);
  const globals = [...heirs].flatMap((heir) => symbols.globalBasesOf(heir));
  return [...ancestors, ...globals.map((global) => ({ name: global, spot: { global } }))];
}

function forbidden(subject: Entity, target: Entity, declaration: Declaration, base: Base): Violation {
  const isHolder = declaration.kind === "function" || declaration.kind === "namespace";
  const isPlain = declaration.name === subject.label && base.name === target.label;
  return {
    identity: `implements:${declaration.file}:${declaration.name}:${target.id}`,
    message: `${subject.label} must not implement ${target.label}${isPlain ? "" : `: ${isHolder ? "a class in " : ""}${declaration.name} is a ${base.name}`}`,
    help: `move ${declaration.name} to where ${base.name} may be implemented, or take that out of its bases`,
    at: spanOfName(declaration, declaration.name),
    target: base.name,
    concerns: [subject, target],
    ends: [spotOf(declaration), base.spot],
  };
}
