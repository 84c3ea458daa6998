/** Regions of code, and the ends of imports that lie in them. */
import { posix } from "node:path";
import type { CodeSymbol, Declaration, Import } from "../../graph/codebase.js";
import { toRegExpSource } from "./brackets.js";

/** One end of an import or a mention. */
export interface Endpoint {
  readonly file?: string | undefined;
  readonly declaration?: Declaration | undefined;
  readonly package?: string | undefined;
  readonly specifier?: string | undefined;
  /** The package's own name, if the import knows it by an alias. */
  readonly aliasOf?: string | undefined;
  /** A file on the way to a declaration. If the two lie in different packages, the way enters that of the declaration. */
  readonly passed?: string | undefined;
  /** The name that is imported from `package`. */
  readonly imported?: string;
  readonly global?: string;
  /** The import that leads here, and the export that it takes. */
  readonly via?: Import | undefined;
  readonly taken?: string | undefined;
}

export interface Entity {
  readonly kind:
    "component" | "project" | "folder" | "file" | "paths" | "declaration" | "imported" | "package" | "global";
  /** Equal for two entities that are the same member of a scope. */
  readonly id: string;
  /** What `matches` looks at. */
  readonly name: string;
  /** What a message calls it. */
  readonly label: string;
  /** The label of the member that `&` or `\` has cut this one from. Read it with `wholeLabel`. */
  readonly cutFrom?: string;
  /** The id from before any cut, for one that has `fits`. */
  readonly wholeId?: string;
  /** The packages and globals by which it was cut. */
  readonly cutBy?: Members;
  readonly files: ReadonlySet<string>;
  /** Those that it holds apart from whole files. */
  readonly declarations: ReadonlySet<Declaration>;
  /** For what lies outside the project: packages, their names, and globals. */
  readonly fits?: (endpoint: Endpoint) => boolean;
  /** What to do about a forbidden use of it, where the rule's own advice would not help. */
  readonly advise?: (endpoint: Endpoint) => string;
  /** Imports of it that a file could write, where its name does not tell. */
  readonly examples?: (file: string) => Endpoint[];
  /** It is an export of certain packages, and not a name from any. */
  readonly isExport?: true;
  /** The name by which it was found, where several things may answer to that name. */
  readonly namesake?: string;
}

export type Members = readonly Entity[];

export const NO_MEMBERS: Members = [];

const nothing: ReadonlySet<never> = new Set();

export function entity(kind: Entity["kind"], label: string, rest: Partial<Entity>): Entity {
  return { kind, id: `${kind}:${label}`, name: label, label, files: nothing, declarations: nothing, ...rest };
}

/** The label from before any cut, by which baselines and reports know a member. */
export function wholeLabel({ cutFrom, label }: Entity): string {
  return cutFrom ?? label;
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

/** A single-file component is all of its file. */
export function declarationEntity(declaration: Declaration): Entity {
  if (declaration.kind === "file") return fileEntity(declaration.file);
  const id = `declaration:${declaration.file}:${declaration.name}`;
  return entity("declaration", declaration.name, { id, declarations: new Set([declaration]) });
}

export function endpointOf(symbol: CodeSymbol): Endpoint {
  return "package" in symbol
    ? { package: symbol.package, specifier: symbol.specifier, imported: symbol.name }
    : { file: symbol.file, declaration: symbol };
}

/** A symbol, with the import that brings it in: that tells whether it comes from a workspace package. */
export function endpointThrough(symbol: CodeSymbol, via: Import | undefined, taken?: string): Endpoint {
  if (!via || "package" in symbol) return endpointOf(symbol);
  const { from, to, specifier, aliasOf } = via;
  // This runs for every mention, where adding to a spread object takes ten times as long.
  return Object.assign(endpointOf(symbol), {
    specifier,
    aliasOf,
    passed: specifier.startsWith(".") ? to : from,
    via,
    taken,
  });
}

export function hasCode({ files, declarations }: Entity): boolean {
  return files.size + declarations.size > 0;
}

/** Its files, and those of its declarations. */
export function filesWithCode({ files, declarations }: Entity): string[] {
  return [...new Set([...files, ...[...declarations].map(({ file }) => file)])];
}

export function holds(region: Entity, endpoint: Endpoint): boolean {
  return (
    (endpoint.file !== undefined && region.files.has(endpoint.file)) ||
    (endpoint.declaration !== undefined && region.declarations.has(endpoint.declaration)) ||
    (region.fits?.(endpoint) ?? false)
  );
}

/** Whether a link from `subject` to `target` also runs from `target` to `subject`, and so stays inside both. */
export function isInternal(from: Endpoint, to: Endpoint, subject: Entity, target: Entity): boolean {
  return holds(target, from) && holds(subject, to);
}

/** A test of names, in which `*` fits any text, and a class such as `[A-Z]` one character. */
export function nameTest(pattern: string): (name: string) => boolean {
  const pieces = pattern.split("*").map((piece, index, { length }) => {
    const source = toRegExpSource(piece) + (index === length - 1 ? "$" : "");
    return new RegExp(source, index === 0 ? "uy" : "ug");
  });
  return (written) => {
    const name = written.normalize();
    // The earliest place of each piece is as good as any, so nothing is tried twice, as one RegExp would.
    let end = 0;
    for (const piece of pieces) {
      piece.lastIndex = end;
      if (!piece.test(name)) return name === pattern;
      end = piece.lastIndex;
    }
    return true;
  };
}
