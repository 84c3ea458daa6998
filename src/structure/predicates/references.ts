/** `s.references(t)`: s imports or mentions a declaration of t, by whatever alias, or uses the package or global t. */
import type { Place } from "../../diagnostic/span.js";
import type { Codebase, GlobalUse, Import, SymbolUse } from "../../graph/codebase.js";
import { type Imports, targetOf } from "../imports.js";
import { type Entity, isInternal, type Members, type Endpoint, endpointThrough } from "../scope/entity.js";
import { nameGlobalUse } from "../scope/external.js";
import { externalsAmong, membersAt } from "../scope/members.js";
import { spanOf, spanOfName, type Violation } from "../violation.js";
import type { Relation } from "./predicate.js";

interface Mention {
  readonly from: Endpoint;
  readonly to: Endpoint;
  readonly name: string;
  readonly at: Place;
  readonly via?: Import;
}

export const references: Relation = {
  kind: "relation",
  name: "references",
  example: "Web.references(AppError)",
  verb: "reference",
  refuses: [],
  links: (subject, targets, imports) =>
    findMentions(subject, targets, imports).flatMap((mention) =>
      membersAt(targets, mention.to)
        .filter((target) => !isInternal(mention.from, mention.to, subject, target))
        .map((target) => ({ target, violation: () => toViolation(subject, target, mention) })),
    ),
  remedy: (subject, target) => `use ${target} in ${subject}; a comment or a string does not count`,
};

/** Imports come first, since a file's first mention of a target is the one that is reported. */
function findMentions(subject: Entity, targets: Members, imports: Imports): Mention[] {
  const globals = externalsAmong(targets).filter(({ kind }) => kind === "global");
  return [
    ...(globals.length < targets.length ? findCodeMentions(subject, imports) : []),
    ...(globals.length > 0 ? findGlobalMentions(subject, globals, imports) : []),
  ];
}

function findCodeMentions(subject: Entity, imports: Imports): Mention[] {
  // A whole file says less than a name, so it comes after.
  const uses = imports.usesBy(subject).sort((left, right) => +isFile(left) - +isFile(right));
  const symbols = [...uses.filter(({ via }) => via), ...uses.filter(({ via }) => !via)].map((use) => ({
    from: { file: use.file, declaration: use.within },
    to: endpointThrough(use.symbol, use.via, use.taken),
    name: use.symbol.name,
    via: use.via,
    at: use.via ? spanOf(use.via) : spanOfName(use, use.symbol.name),
  }));
  const packages = imports
    .from(subject)
    .filter(({ to }) => to.package !== undefined)
    .map(({ from, to, via }) => ({ from, to, name: targetOf(via), at: spanOf(via), via }));
  return [...packages, ...symbols];
}

function findGlobalMentions(subject: Entity, globals: Members, { codebase }: Imports): Mention[] {
  return globalsIn(subject, globals, codebase).map((use) => ({
    from: { file: use.file, declaration: use.within },
    to: { global: use.path },
    name: use.path,
    at: spanOfName(use, use.path),
  }));
}

function isFile({ symbol }: SymbolUse): boolean {
  return "kind" in symbol && symbol.kind === "file";
}

function globalsIn({ files, declarations }: Entity, globals: Members, { symbols }: Codebase): GlobalUse[] {
  const mayUse = (file: string): boolean => globals.some(({ name }) => symbols.mayName(file, name));
  return [
    ...[...files].filter(mayUse).flatMap((file) => symbols.globalsIn(file)),
    ...[...declarations].flatMap((one) => symbols.globalsIn(one.file).filter(({ within }) => within === one)),
  ];
}

function toViolation(subject: Entity, target: Entity, { from, to, name, at, via }: Mention): Violation {
  const isNamed = ["declaration", "imported", "global"].includes(target.kind);
  return {
    identity: `reference:${at.file}:${target.id}`,
    occurrence: to.specifier === undefined ? undefined : `import:${at.line}:${at.column}`,
    owed: to.global === undefined ? undefined : nameGlobalUse(target.name, to.global),
    message: `${subject.label} must not reference ${target.label}${name === target.label ? "" : `: it uses ${name}`}`,
    help:
      target.advise?.(to) ??
      `move this use of ${name} to code that the rule allows, and pass in what it provides`,
    at,
    via,
    target: isNamed ? target.label : (to.file ?? to.package ?? name),
    concerns: [subject, target],
    ends: [from, to],
  };
}
