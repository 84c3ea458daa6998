/** `s.implements(t)`: a class of s implements or extends t, itself or through its bases, or a constant of s has that type. */
import { findReachable } from "../../collections/walks.js";
import type { Declaration, Symbols } from "../../graph/codebase.js";
import type { Effort } from "../limits.js";
import { type Entity, isInternal, type Endpoint, endpointOf, endpointThrough } from "../scope/entity.js";
import { membersAt, externalsAmong } from "../scope/members.js";
import { spanOfName, type Violation } from "../violation.js";
import type { Relation } from "./predicate.js";

interface Base {
  readonly name: string;
  readonly endpoint: Endpoint;
}

export const implementsRelation: Relation = {
  kind: "relation",
  name: "implements",
  example: "UserRepo.implements(Repository)",
  verb: "implement",
  refuses: [],
  links: (subject, targets, { codebase: { symbols }, effort }) =>
    findImplementers(subject, symbols).flatMap((declaration) =>
      findAncestors(declaration, symbols, effort, externalsAmong(targets).length > 0).flatMap((base) =>
        membersAt(targets, base.endpoint)
          .filter((target) => !isInternal(endpointOf(declaration), base.endpoint, subject, target))
          .map((target) => ({
            target,
            violation: () => toViolation(subject, target, declaration, base, symbols),
          })),
      ),
    ),
  remedy: (_subject, target) =>
    `let the class implement or extend ${target}, or give the constant that type with \`satisfies\``,
};

/** A class inside another is no part of what the outer one is. */
function findImplementers({ files, declarations }: Entity, symbols: Symbols): Declaration[] {
  const inFiles = [...files].flatMap((file) => [
    ...symbols.declarationsIn(file),
    ...symbols.innerClassesIn(file),
  ]);
  const held = [...declarations].flatMap(({ file, name, kind }) =>
    kind === "class" ? [] : symbols.innerClassesIn(file).filter(({ holder }) => holder === name),
  );
  return [...inFiles, ...declarations, ...held].filter(({ kind }) => kind === "class" || kind === "variable");
}

/** Only a package among the targets needs the import that brings a base in. */
function findAncestors(
  declaration: Declaration,
  symbols: Symbols,
  effort: Effort,
  needsImports: boolean,
): Base[] {
  const classes = findReachable([declaration], (subclass) =>
    symbols.basesOf(subclass).flatMap((base) => ("package" in base ? [] : base)),
  );
  const ancestors = classes.flatMap((subclass) =>
    symbols.basesOf(subclass).map((base): Base => {
      const uses = needsImports ? symbols.usesIn(subclass.file) : [];
      const via = uses.find((use) => use.symbol === base && use.via)?.via;
      return { name: base.name, endpoint: endpointThrough(base, via) };
    }),
  );
  effort.spend(1 + ancestors.length);
  const globals = classes.flatMap((subclass) => symbols.globalBasesOf(subclass));
  return [...ancestors, ...globals.map((global) => ({ name: global, endpoint: { global } }))];
}

function toViolation(
  subject: Entity,
  target: Entity,
  declaration: Declaration,
  base: Base,
  symbols: Symbols,
): Violation {
  const { holder } = declaration;
  const own = declaration.name === "class" ? "the class" : declaration.name;
  const name = holder === undefined ? own : `${own} in ${holder}`;
  const isPlain = name === subject.label && base.name === target.label;
  return {
    identity: `implements:${declaration.file}:${name}:${target.id}`,
    message: `${subject.label} must not implement ${target.label}${isPlain ? "" : `: ${name} is a ${base.name}`}`,
    help: `move ${name} to where ${base.name} may be implemented, or take that out of its bases`,
    at: spanOfName(declaration, declaration.name),
    target: base.name,
    concerns: [subject, target],
    ends: [
      endpointOf(symbols.declarationsIn(declaration.file).find((one) => one.name === holder) ?? declaration),
      base.endpoint,
    ],
  };
}
