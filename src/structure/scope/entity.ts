/** Regions of code, and the points that lie in them. */
import { posix } from "node:path";
import type { CodeSymbol, Declaration } from "../../graph/codebase.js";
import { addTo, remembered } from "../../collections/memoize.js";

/** One end of an import or a mention. */
export interface Spot {
  readonly file?: string | undefined;
  readonly declaration?: Declaration | undefined;
  readonly package?: string | undefined;
  readonly specifier?: string | undefined;
  /** The name that is imported from `package`. */
  readonly imported?: string;
  readonly global?: string;
}

export interface Entity {
  readonly kind:
    "component" | "folder" | "file" | "paths" | "declaration" | "imported" | "package" | "global";
  /** Equal for two entities that are the same member of a scope. */
  readonly id: string;
  /** What `matches` looks at. */
  readonly name: string;
  /** What a message calls it. */
  readonly label: string;
  readonly files: ReadonlySet<string>;
  /** Those that it holds apart from whole files. */
  readonly declarations: ReadonlySet<Declaration>;
  /** For what lies outside the project: packages, their names, and globals. */
  readonly fits?: (spot: Spot) => boolean;
  /** The name by which it was found, where several things may answer to that name. */
  readonly namesake?: string;
}

export type Members = readonly Entity[];

const nothing: ReadonlySet<never> = new Set();

export function entity(kind: Entity["kind"], label: string, rest: Partial<Entity>): Entity {
  return { kind, id: `${kind}:${label}`, name: label, label, files: nothing, declarations: nothing, ...rest };
}

export function stemOf(file: string): string {
  return posix
    .basename(file)
    .replace(/(?<=.)(\.d)?\.[^.]+$/, "")
    .normalize();
}

export function fileEntity(file: string): Entity {
  return entity("file", file, { name: stemOf(file), files: new Set([file]) });
}

export function folderEntity(folder: string, files: readonly string[]): Entity {
  return entity("folder", folder, { name: posix.basename(folder), files: new Set(files) });
}

export function declarationEntity(declaration: Declaration): Entity {
  const id = `declaration:${declaration.file}:${declaration.name}`;
  return entity("declaration", declaration.name, { id, declarations: new Set([declaration]) });
}

export function spotOf(symbol: CodeSymbol): Spot {
  return "package" in symbol
    ? { package: symbol.package, imported: symbol.name }
    : { file: symbol.file, declaration: symbol };
}

export function hasCode({ files, declarations }: Entity): boolean {
  return files.size + declarations.size > 0;
}

export function holds(region: Entity, spot: Spot): boolean {
  return (
    (spot.file !== undefined && region.files.has(spot.file)) ||
    (spot.declaration !== undefined && region.declarations.has(spot.declaration)) ||
    (region.fits?.(spot) ?? false)
  );
}

/** Whether a link from `subject` to `target` also runs from `target` to `subject`, and so stays inside both. */
export function isInternal(from: Spot, to: Spot, subject: Entity, target: Entity): boolean {
  return holds(target, from) && holds(subject, to);
}

type Index = Map<string | Declaration, Entity[]>;

const indexes = new WeakMap<Members, Index>();
const outsiders = new WeakMap<Members, Members>();
const fewMembers = 8;

function indexOf(members: Members): Index {
  const index: Index = new Map();
  for (const member of members) {
    for (const file of member.files) addTo(index, file, member);
    for (const declaration of member.declarations) addTo(index, declaration, member);
  }
  return index;
}

/** The members in which a spot lies. Many members are indexed, so that this does not grow with their number. */
export function membersAt(members: Members, spot: Spot): Members {
  if (members.length <= fewMembers) return members.filter((member) => holds(member, spot));
  if (spot.file === undefined) return outsidersAmong(members).filter((member) => holds(member, spot));
  const index = remembered(indexes, members, () => indexOf(members));
  const byFile = index.get(spot.file) ?? [];
  return spot.declaration ? [...byFile, ...(index.get(spot.declaration) ?? [])] : byFile;
}

/** The members that are packages, their names, or globals. */
export function outsidersAmong(members: Members): Members {
  if (members.length <= fewMembers) return members.filter(({ fits }) => fits);
  return remembered(outsiders, members, () => members.filter(({ fits }) => fits));
}

export function liesIn(members: Members, spot: Spot): boolean {
  return membersAt(members, spot).length > 0;
}

/** A test of names, in which `*` fits any text. */
export function nameTest(pattern: string): (name: string) => boolean {
  const pieces = pattern.split(/\*+/).map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  const expression = new RegExp(`^${pieces.join(".*")}$`, "s");
  return (name) => expression.test(name.normalize());
}
