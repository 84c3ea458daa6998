/** What a name stands for in the code, once the spec has nothing by that name. */
import { posix } from "node:path";
import { addTo, memoize } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import { isWithin } from "../../files/paths.js";
import type { Codebase } from "../../graph/codebase.js";
import {
  declarationEntity,
  type Entity,
  entity,
  fileEntity,
  folderEntity,
  type Members,
  nameTest,
  stemOf,
} from "./entity.js";
import type { Paths } from "./paths.js";

export class CodeNames {
  private readonly folders = new Map<string, string[]>();
  /** By name, the declarations of the files that may have one which fits the pattern. */
  private readonly declarations = memoize((pattern: string) =>
    groupBy(
      this.sources()
        .filter((file) => this.codebase.symbols.mayName(file, pattern))
        .flatMap((file) => this.codebase.symbols.declarationsIn(file)),
      ({ name }) => name.normalize(),
    ),
  );
  private imported?: Set<string>;
  private stems?: Map<string, string[]>;

  constructor(
    private readonly codebase: Codebase,
    private readonly paths: Paths,
  ) {
    for (const folder of paths.listing.folders.keys()) {
      if (paths.roots.some((root) => isWithin(folder, root)))
        addTo(this.folders, posix.basename(folder), folder);
    }
  }

  find(name: string): Members {
    const folders = this.folders.get(name);
    if (folders) return [this.region(name, folders)];
    const symbols = (this.declarations(name).get(name) ?? []).map(declarationEntity);
    if (this.codebase.symbols.importsFromPackage(name)) symbols.push(importedEntity(name));
    const found = symbols.some(({ kind }) => kind !== "file")
      ? symbols
      : (this.fileStems().get(name) ?? []).map(fileEntity);
    if (found.length > 0) return found.map((member) => ({ ...member, namesake: name }));
    const alike = this.findFolder(name);
    return alike ? [alike] : [];
  }

  /** The folders of that name, as one member. */
  findFolder(name: string): Entity | undefined {
    const folders = this.foldersLike(name);
    return folders.length > 0 ? this.region(name, folders) : undefined;
  }

  /** Those with just that name, or else those that have it but for case, `-` and `_`. */
  foldersLike(name: string): readonly string[] {
    return (
      this.folders.get(name) ??
      [...this.folders].flatMap(([other, paths]) => (toLooseName(other) === toLooseName(name) ? paths : []))
    );
  }

  importedLike(pattern: string): Members {
    return [...(this.imported ??= this.importedNames())].filter(nameTest(pattern)).map(importedEntity);
  }

  declarationsLike(pattern: string): Members {
    const fits = nameTest(pattern);
    return [...this.declarations(pattern)].flatMap(([name, declarations]) =>
      fits(name) ? declarations.map(declarationEntity) : [],
    );
  }

  declaredNames(): string[] {
    return [...this.declarations("*").keys()];
  }

  /** Every name that stands for something, for spelling help. */
  known(): string[] {
    return [
      ...this.folders.keys(),
      ...this.declaredNames(),
      ...this.importedNames(),
      ...this.fileStems().keys(),
    ];
  }

  private region(name: string, folders: readonly string[]): Entity {
    const files = folders.flatMap((folder) => this.paths.listing.filesUnder(folder));
    return { ...folderEntity(folders.join(), files), name, label: name };
  }

  private importedNames(): Set<string> {
    const namesIn = (file: string): string[] =>
      this.codebase.symbols
        .usesIn(file)
        .flatMap(({ symbol }) => ("package" in symbol ? [symbol.name.normalize()] : []));
    return new Set(this.sources().flatMap(namesIn));
  }

  private fileStems(): Map<string, string[]> {
    if (this.stems) return this.stems;
    const stems = new Map<string, string[]>();
    for (const file of this.codebase.files) addTo(stems, stemOf(file), file);
    return (this.stems = stems);
  }

  private sources(): string[] {
    return this.codebase.files.filter((file) => this.codebase.isSource(file));
  }
}

function importedEntity(name: string): Entity {
  return entity("imported", name, { fits: ({ imported }) => imported?.normalize() === name });
}

function toLooseName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}
