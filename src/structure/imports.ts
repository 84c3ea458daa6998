/** The imports of the code as one rule sees them, without those that it ignores. */
import { addTo, once, remembered } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import { isWithin } from "../files/paths.js";
import type { Codebase, Import, SymbolUse } from "../graph/codebase.js";
import { EVERY_NAME } from "../graph/facts/name-facts.js";
import type { Ignoring, ImportKind } from "../language/ignoring.js";
import { isCrossImport } from "./cross-imports.js";
import { Effort, STEPS_A_PART } from "./limits.js";
import {
  type Entity,
  fileEntity,
  filesWithCode,
  holds,
  isInternal,
  type Members,
  type Endpoint,
  endpointOf,
} from "./scope/entity.js";
import { liesIn, membersAt } from "./scope/members.js";
import { spanOf, type Violation } from "./violation.js";
import { describeWay, followReexports, listSteps } from "./ways.js";

export interface ImportEdge {
  readonly from: Endpoint;
  readonly to: Endpoint;
  readonly via: Import;
}

export interface Dependency extends ImportEdge {
  readonly subject: Entity;
  readonly target: Entity;
}

/** How a rule treats re-exports. */
export interface ImportView {
  /** Whether it sees through those of a file. Without this, it sees through none. */
  readonly opens?: (file: string) => boolean;
  /** A re-export counts only when some import takes a name through it. */
  readonly skipsReexports?: true;
  /** Only what an import reaches through re-exports counts, not the file that it names. */
  readonly skipsDirect?: true;
  /** Only an import that is marked `type` may be erased. Telling that of any other takes a parse of its whole file. */
  readonly erasesOnlyMarked?: true;
  /** No other imports count. */
  readonly only?: (one: Import) => boolean;
}

const symbolic = new WeakMap<Members, boolean>();

const isOfKind: Record<Exclude<ImportKind, "types">, (one: Import, codebase: Codebase) => boolean> = {
  dynamic: ({ dynamic }) => dynamic,
  lazy: ({ dynamic, lazy }) => dynamic || lazy === true,
  relative: ({ specifier }) => specifier.startsWith("."),
  aliased: ({ specifier, to }) => to !== undefined && !specifier.startsWith("."),
  cross_imports: isCrossImport,
};

export class Imports {
  private readonly byFile = once(() => {
    const imports = this.codebase.files.flatMap((file) => this.in(file));
    return groupBy(imports, ({ to }) => to);
  });
  private readonly bySymbol = once(() => {
    const edges = this.everyFile().flatMap((file) => this.symbolsFrom(file));
    return groupBy(edges, ({ to }) => to.declaration);
  });

  private readonly scanned = once(() => new Set(this.codebase.files));
  private readonly followed = new Map<string, Import[]>();
  private readonly stopped = new WeakMap<Members, Imports>();

  /** The imports that a chain may go on by. */
  readonly inChains = once((): Imports =>
    this.ignoring.throughReexports ? this.withView({ ...this.view, skipsReexports: true }) : this,
  );

  /** What the code takes through barrels, and nothing else. No file outside the codebase is read for it. */
  readonly behindFacades = once((): Imports => {
    const files = new Set(this.codebase.files);
    const view: ImportView = { opens: (file) => files.has(file), skipsReexports: true, skipsDirect: true };
    return new Imports(this.codebase, this.ignoring, new Effort(), view);
  });

  constructor(
    readonly codebase: Codebase,
    private readonly ignoring: Ignoring<unknown>,
    readonly effort: Effort,
    private readonly view: ImportView = ignoring.throughReexports ? { opens: () => true } : {},
  ) {}

  /** For a rule about how members relate, which always sees through the barrels that lie in none. */
  among(members: Members): Imports {
    return this.view.opens ? this : this.withView({ opens: (file) => !liesIn(members, { file }) });
  }

  /** The same, but no name is followed through a file of `scope`. */
  stoppingAt(scope: Members): Imports {
    const { opens } = this.view;
    if (!opens || scope.length === 0) return this;
    return remembered(this.stopped, scope, () =>
      this.withView({ ...this.view, opens: (file) => opens(file) && !liesIn(scope, { file }) }),
    );
  }

  /** The same, without the imports that `select` does not pick from a quicker view, which may show too many. */
  narrowedBy(select: (rough: Imports) => readonly ImportEdge[]): Imports {
    if (!this.ignoring.kinds.includes("types")) return this;
    const placeOf = ({ from, line, column }: Import): string => `${from}:${line}:${column}`;
    const picked = select(this.withView({ ...this.view, erasesOnlyMarked: true }));
    const places = new Set(picked.map(({ via }) => placeOf(via)));
    return this.withView({ ...this.view, only: (one) => places.has(placeOf(one)) });
  }

  /** Given an export that the import takes, whether that name counts. */
  counts(one: Import, taken?: string): boolean {
    if (this.view.only?.(one) === false) return false;
    if (this.view.skipsReexports && !this.isUsed(one, taken)) return false;
    return !this.ignoring.kinds.some((kind) =>
      kind === "types" ? this.isErased(one, taken) : isOfKind[kind](one, this.codebase),
    );
  }

  in(file: string): Import[] {
    if (!this.view.opens) return this.codebase.importsOf(file).filter((one) => this.counts(one));
    // Whether an import counts can cost a parse, so that is asked only of one that could give an edge.
    const givesEdges = (one: Import): boolean => !this.view.skipsDirect || this.isOpenBarrel(one);
    return remembered(this.followed, file, () =>
      this.codebase
        .importsOf(file)
        .flatMap((one) => (givesEdges(one) && this.counts(one) ? this.follow(one) : [])),
    );
  }

  /** The imports of an entity's files, and those that its declarations use. */
  from({ files, declarations }: Entity): ImportEdge[] {
    const edges: ImportEdge[] = [];
    for (const file of files) for (const via of this.in(file)) edges.push(edgeOf(via));
    for (const declaration of declarations) {
      const names = new Map<Import, (string | undefined)[]>();
      const used = this.codebase.symbols.importsUsedBy(declaration, (via, taken) => {
        addTo(names, via, taken);
        return this.counts(via, taken);
      });
      for (const via of used.flatMap((one) => this.follow(one, names.get(one))))
        edges.push({ ...edgeOf(via), from: endpointOf(declaration) });
    }
    this.effort.spend(files.size + edges.length);
    return edges;
  }

  /** An entity's source files, without the ignored and excluded ones that lie in it because they are imported. */
  sourcesIn(entity: Entity): string[] {
    const { codebase } = this;
    const isRead = (file: string): boolean =>
      this.scanned().has(file) || !codebase.roots.some((root) => isWithin(file, root));
    this.effort.spend(entity.files.size);
    return filesWithCode(entity).filter((file) => codebase.isSource(file) && isRead(file));
  }

  /** The symbols that an entity imports or mentions. */
  usesBy({ files, declarations }: Entity): SymbolUse[] {
    const { symbols } = this.codebase;
    const uses = [
      ...[...files].flatMap((file) => symbols.usesIn(file)),
      ...[...declarations].flatMap((one) => symbols.usesIn(one.file).filter(({ within }) => within === one)),
    ];
    this.effort.spend(files.size + uses.length);
    return uses.filter(({ via, taken }) => !via || this.counts(via, taken));
  }

  /** Imports as edges to the symbols that they bring in, wherever those are declared. */
  symbolsFrom(subject: Entity): ImportEdge[] {
    return this.usesBy(subject).flatMap(({ file, within, symbol, via, taken }) =>
      via
        ? [
            {
              from: { file, declaration: within },
              to: { ...endpointOf(symbol), ...("file" in symbol && { via, taken }) },
              via,
            },
          ]
        : [],
    );
  }

  /** The imports of `subject` that bring in symbols, and none but those that are listed apart from their files. */
  findImportsOfListed(subject: Entity, isListed: (endpoint: Endpoint) => boolean): Set<Import> {
    const edges = this.symbolsFrom(subject);
    const vias = new Set(edges.map(({ via }) => via));
    for (const { to, via } of edges) if (!isListed(to) || isListed({ file: to.file })) vias.delete(via);
    return vias;
  }

  /** Each import by which `subject` depends on one of `targets`. */
  dependencies(subject: Entity, targets: Members): Dependency[] {
    const found: Dependency[] = [];
    const add = ({ from, to, via }: ImportEdge, target: Entity): void => {
      if (!isInternal(from, to, subject, target)) found.push({ from, to, via, subject, target });
    };
    for (const edge of this.from(subject))
      for (const target of membersAt(targets, edge.to)) add(edge, target);
    for (const edge of hasSymbols(targets) ? this.symbolsFrom(subject) : []) {
      for (const target of membersAt(targets, edge.to)) if (namesSymbol(target, edge.to)) add(edge, target);
    }
    this.effort.spend(found.length * STEPS_A_PART);
    return found;
  }

  /** The imports of an entity from the rest of the codebase. */
  into(target: Entity): ImportEdge[] {
    const edges = [
      ...[...target.files].flatMap((file) => this.byFile().get(file)?.map(edgeOf) ?? []),
      ...[...target.declarations].flatMap((declaration) => this.bySymbol().get(declaration) ?? []),
      ...(target.fits ? this.everyFile().flatMap((file) => this.dependencies(file, [target])) : []),
    ];
    this.effort.spend(target.files.size + edges.length);
    return edges.filter(({ from }) => !holds(target, from));
  }

  private withView(view: ImportView): Imports {
    return new Imports(this.codebase, this.ignoring, this.effort, view);
  }

  private isErased(one: Import, taken?: string): boolean {
    return (one.typeOnly || !this.view.erasesOnlyMarked) && this.codebase.isErased(one, taken);
  }

  private isUsed(one: Import, taken?: string): boolean {
    const used = this.codebase.reexports.usedBy(one);
    return taken === undefined ? used.length > 0 : used.includes(taken) || used.includes(EVERY_NAME);
  }

  private isOpenBarrel({ to }: Import): boolean {
    return to !== undefined && this.view.opens?.(to) === true && this.codebase.reexports.isBarrel(to);
  }

  /** The import, and a copy for each target behind re-exports. `only` narrows its names, unless one of them is unknown. */
  private follow(one: Import, only?: readonly (string | undefined)[]): Import[] {
    const { codebase, effort } = this;
    const { reexports } = codebase;
    const { opens, skipsReexports, skipsDirect } = this.view;
    const direct = skipsDirect ? [] : [one];
    if (!opens || !this.isOpenBarrel(one)) return direct;
    const all = skipsReexports ? reexports.usedBy(one) : reexports.takenBy(one);
    const names = only?.every((name) => name !== undefined) ? only : all;
    // Only `types` applies to a barrel's re-exports: the other kinds are about how the importer wrote its import.
    const counts = (via: Import, name: string): boolean =>
      !this.ignoring.kinds.includes("types") || !this.isErased(via, name);
    const kept = names.filter((name) => counts(one, name));
    return [...direct, ...followReexports(one, kept, { reexports, effort, opens, counts })];
  }

  private everyFile(): Members {
    return this.codebase.files.map(fileEntity);
  }
}

export function edgeOf(via: Import): ImportEdge {
  const { specifier } = via.way?.via ?? via;
  return {
    from: { file: via.from },
    to: { file: via.to, package: via.package, specifier, aliasOf: via.aliasOf, via },
    via,
  };
}

export function hasSymbols(members: Members): boolean {
  const find = (): boolean =>
    members.some(({ kind, declarations }) => kind === "imported" || declarations.size > 0);
  // A bound variable is a new list each time, which is slower to remember than to look at.
  return members.length === 1 ? find() : remembered(symbolic, members, find);
}

/** Importing a barrel is a dependency on a declaration behind it, but not on that declaration's file. */
function namesSymbol(target: Entity, endpoint: Endpoint): boolean {
  if (endpoint.declaration && target.declarations.has(endpoint.declaration)) return true;
  return target.kind === "imported" && (!endpoint.declaration || target.fits!(endpoint));
}

/** The file or package that an import names. */
export function targetOf({ to, package: name, specifier }: Import): string {
  return to ?? name ?? specifier;
}

/** The files that some imports pass, one after another, with the barrels on their way. */
export function listFiles(imports: readonly Import[]): string[] {
  return imports
    .flatMap(listSteps)
    .flatMap((step) => [step.from, targetOf(step)])
    .filter((file, index, files) => file !== files[index - 1]);
}

/** What an import leads to, for a message. */
export function describeTarget(via: Import): string {
  return via.way ? `${targetOf(via)} (${describeWay(via.way)})` : targetOf(via);
}

/** A violation at an import. However many rules of a constraint an import breaks, it is one violation. */
export function atImport(
  { from, to, via }: ImportEdge,
  concerns: Members,
  message: string,
  help: string,
): Violation {
  const identity = `import:${via.from}:${via.line}:${via.column}`;
  return {
    identity,
    message,
    help,
    at: spanOf(via),
    target: targetOf(via),
    via,
    concerns,
    ends: [from, to],
    ...(via.way && { chain: () => listFiles([via]) }),
  };
}
