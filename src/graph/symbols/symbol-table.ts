/** The symbols that a target stands for. */
import { memoize, once } from "../../collections/memoize.js";
import type { CodeSymbol, Declaration, Import, PackageSymbol } from "../codebase.js";
import { DEFAULT_EXPORT, GLOBAL_OBJECTS, type MentionTarget, WHOLE_MODULE } from "../facts/symbol-facts.js";
import { spellingTest } from "../facts/symbols/spelling.js";
import { type InPackage, type Meaning, Meanings, wholeFile } from "./meanings.js";
import { type Module, readModule, type SymbolSources } from "./modules.js";
import { StarExports } from "./star-exports.js";

/** `globalThis.fetch` is `fetch`. */
export function withoutGlobalObject(path: MentionTarget["path"]): readonly (string | number)[] {
  const start = path.findIndex((name) => !GLOBAL_OBJECTS.has(String(name)));
  return path.slice(start);
}

export class SymbolTable {
  readonly moduleOf = memoize((file: string) => readModule(this.sources, file));
  private readonly stars: StarExports;
  private readonly meanings: Meanings;
  private readonly packageSymbols = memoize((from: string) =>
    memoize((specifier: string) =>
      memoize((name: string): PackageSymbol => ({ package: from, specifier, name })),
    ),
  );
  private readonly ambient = memoize((name: string) => this.findAmbient(name));
  private readonly ambientFiles = once(() =>
    this.sources.files.filter((file) => this.sources.spellingOf(file)?.mayBeAmbient),
  );
  private readonly aliases = memoize((specifier: string) => this.findAliases(specifier));
  /** What `export =` leads to in the end. */
  private readonly wholes = new Map<Module, Meaning>();

  constructor(private readonly sources: SymbolSources) {
    this.stars = new StarExports(sources, this.moduleOf);
    this.meanings = new Meanings(sources, this.moduleOf, this.stars);
  }

  /** A module that is used as a whole stands for all its exports. */
  symbolsOf(module: Module, target: MentionTarget, via?: Import): CodeSymbol[] {
    if (target.free) return this.ambient(String(withoutGlobalObject(target.path)[0]));
    const symbols = new Set<CodeSymbol>();
    const opened = new Set<Module>();
    const pending = this.meanings.ofTarget(module, target, via);
    if (target.starred && pending[0]?.kind === "package") return [];
    for (const [index, written] of pending.entries()) {
      const meaning = this.pastWhole(written);
      for (const symbol of this.named(meaning)) symbols.add(symbol);
      if (written?.kind !== "module" || target.bound) continue;
      for (const whole of new Set([
        written.module,
        meaning?.kind === "module" ? meaning.module : written.module,
      ])) {
        if (opened.has(whole)) continue;
        opened.add(whole);
        for (const member of this.membersOf(whole, !target.starred || index > 0)) pending.push(member);
      }
    }
    return [...symbols];
  }

  /** Of `React.Component` only Component, which is what a class extends. */
  basesAt(module: Module, target: MentionTarget): CodeSymbol[] {
    if (target.free) return this.symbolsOf(module, target);
    return this.meanings.ofTarget(module, target).flatMap((written) => {
      const meaning = this.pastWhole(written);
      if (meaning?.kind === "module" && meaning.module.isOpaque) return [meaning.module.itself];
      const isMember = meaning?.kind === "package" && meaning.name !== undefined;
      return this.named(isMember ? { ...meaning, whole: undefined } : meaning);
    });
  }

  private membersOf(module: Module, withDefault: boolean): Meaning[] {
    const { owners, opaque, variants } = this.stars.buildTable(module);
    const members = [...owners].flatMap(([name, owner]) =>
      variants.size > 0 ? this.meanings.ofMember(module, name) : this.meanings.ofExport(owner, name),
    );
    for (const file of opaque) members.push(wholeFile(file));
    if (withDefault && module.exports.has(DEFAULT_EXPORT))
      members.push(...this.meanings.ofExport(module, DEFAULT_EXPORT));
    return members;
  }

  private pastWhole(start: Meaning): Meaning {
    const passed = new Set<Module>();
    let meaning = start;
    while (
      meaning?.kind === "module" &&
      meaning.module.exports.has(WHOLE_MODULE) &&
      !passed.has(meaning.module)
    ) {
      const { module } = meaning;
      passed.add(module);
      meaning = this.wholes.has(module)
        ? this.wholes.get(module)
        : this.meanings.ofExport(module, WHOLE_MODULE)[0];
    }
    for (const module of passed) this.wholes.set(module, meaning);
    return meaning;
  }

  private named(meaning: Meaning): CodeSymbol[] {
    if (meaning?.kind === "declaration") return [meaning.declaration];
    if (meaning?.kind === "free") return this.ambient(meaning.name);
    if (meaning?.kind !== "package") return [];
    return this.namesInPackage(meaning).map(this.packageSymbols(meaning.package)(meaning.specifier));
  }

  /** A package's default export goes by every name that the codebase gives it, so that renaming it hides nothing. */
  private namesInPackage({ name, whole, specifier }: InPackage): string[] {
    const own = name === undefined ? [] : [name];
    if (!whole || (name !== undefined && whole.alias === undefined)) return own;
    const alias = whole.alias === undefined ? [] : [whole.alias];
    return [...new Set([...own, ...alias, ...this.aliases(specifier)])];
  }

  private findAmbient(name: string): Declaration[] {
    const isSpelledIn = spellingTest(name);
    return this.ambientFiles()
      .filter((file) => isSpelledIn(this.sources.spellingOf(file)!))
      .map(this.moduleOf)
      .flatMap(({ facts, declarations, indexes }) => {
        const index = indexes.get(name) ?? -1;
        return facts.declarations[index]?.ambient ? [declarations[index]!] : [];
      });
  }

  private findAliases(specifier: string): Set<string> {
    const aliases = new Set<string>();
    for (const file of this.sources.files.filter((one) => this.sources.hasImport(one, specifier))) {
      const facts = this.sources.factsOf(file);
      for (const { path, alias } of facts?.symbols?.targets ?? []) {
        if (alias !== undefined && facts!.imports[path[0] as number]!.specifier === specifier)
          aliases.add(alias);
      }
    }
    return aliases;
  }
}
