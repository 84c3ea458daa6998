/** Follows a target across files, through any re-exports, to what it means. */
import { memoize, remembered } from "../../collections/memoize.js";
import type { Declaration, Import } from "../codebase.js";
import { DEFAULT_EXPORT, WHOLE_MODULE, type MentionTarget } from "../facts/symbol-facts.js";
import type { Module, SymbolSources } from "./modules.js";
import type { StarExports } from "./star-exports.js";

export interface InPackage {
  readonly kind: "package";
  readonly package: string;
  readonly specifier: string;
  /** Set when the way led through a whole module or its default export. */
  readonly whole?: { readonly alias?: string };
  /** The export that was taken from it. */
  readonly name?: string;
}

export type Meaning =
  | { readonly kind: "declaration"; readonly declaration: Declaration }
  | { readonly kind: "module"; readonly module: Module }
  | { readonly kind: "free"; readonly name: string }
  | InPackage
  | undefined;

/** The way goes on in several places, as it does by an import with a target for each platform. */
interface Fork {
  readonly kind: "fork";
  readonly branches: readonly Meaning[];
  /** What is left to do in each, in order. */
  readonly steps: readonly Step[];
}

/** A ring of re-exports could add a member at each turn. */
const MAX_FORK_STEPS = 32;

/** What is left to do with the meaning in hand. A stack of these stands in for recursion. */
type Step =
  | { readonly do: "take"; readonly member: string }
  | { readonly do: "call"; readonly alias: string }
  | { readonly do: "remember"; readonly module: Module; readonly name: string };

export class Meanings {
  private readonly exported = memoize<Module, Map<string, Meaning | Fork>>(() => new Map());
  private readonly branchesOf = memoize((targets: readonly Import[]) =>
    targets.map((one) => this.ofImport(one)),
  );
  private readonly starredBranches = memoize<Module, Map<string, Meaning[]>>(() => new Map());

  constructor(
    private readonly sources: SymbolSources,
    private readonly moduleOf: (file: string) => Module,
    private readonly stars: StarExports,
  ) {}

  /** `via` chooses among the targets of the import at which the way starts. Further on, all count. */
  ofTarget(module: Module, target: MentionTarget, via?: Import): Meaning[] {
    const steps: Step[] = [];
    return this.spread(this.run(this.begin(module, target, steps, via), steps));
  }

  ofExport(module: Module, name: string): Meaning[] {
    const steps: Step[] = [];
    return this.spread(this.run(this.enterExport(module, name, steps), steps));
  }

  ofMember(module: Module, name: string): Meaning[] {
    return this.spread(this.run({ kind: "module", module }, [{ do: "take", member: name }]));
  }

  private spread(start: Meaning | Fork): Meaning[] {
    if (start?.kind !== "fork") return [start];
    const found: Meaning[] = [];
    const taken = memoize<Fork["branches"], Set<string>>(() => new Set());
    const forks = [start];
    for (const { branches, steps } of forks) {
      const key = JSON.stringify(steps);
      if (steps.length > MAX_FORK_STEPS || taken(branches).has(key)) continue;
      taken(branches).add(key);
      for (const branch of branches) {
        const meaning = this.run(branch, steps.toReversed());
        if (meaning?.kind === "fork") forks.push(meaning);
        else found.push(meaning);
      }
    }
    return found;
  }

  private run(start: Meaning | Fork, steps: Step[]): Meaning | Fork {
    let meaning = start;
    for (let step = steps.pop(); step; step = steps.pop()) {
      if (step.do === "remember") this.exported(step.module).set(step.name, meaning);
      else if (meaning?.kind === "fork") meaning = { ...meaning, steps: [...meaning.steps, step] };
      else if (step.do === "call") meaning = called(meaning, step.alias);
      else if (meaning?.kind === "module") meaning = this.takeFromModule(meaning.module, step.member, steps);
      else if (meaning?.kind === "package") meaning = takeFromPackage(meaning, step.member);
    }
    return meaning;
  }

  private begin(
    module: Module,
    { path: [root, ...members], free, alias }: MentionTarget,
    steps: Step[],
    via?: Import,
  ): Meaning | Fork {
    if (typeof root === "string") {
      if (free) return { kind: "free", name: root };
      return { kind: "declaration", declaration: module.declarations[module.indexes.get(root)!]! };
    }
    const own = members.map((member): Step => ({ do: "take", member }));
    if (alias !== undefined) own.splice(members[0] === DEFAULT_EXPORT ? 1 : 0, 0, { do: "call", alias });
    for (const step of own.reverse()) steps.push(step);
    const targets = via ? [via] : (this.sources.importsOf(module.file)[root] ?? []);
    if (targets.length > 1) return { kind: "fork", branches: this.branchesOf(targets), steps: [] };
    return targets[0] && this.ofImport(targets[0]);
  }

  private ofImport({ to, package: name, specifier }: Import): Meaning {
    if (to !== undefined) return { kind: "module", module: this.moduleOf(to) };
    return name === undefined ? undefined : { kind: "package", package: name, specifier, whole: {} };
  }

  /** An export that cannot be found stands for the file that should have it. */
  private takeFromModule(module: Module, member: string, steps: Step[]): Meaning | Fork {
    if (module.exports.has(member)) return this.enterExport(module, member, steps);
    if (module.exports.has(WHOLE_MODULE) && !this.addsType(module, member))
      return this.enterWhole(module, member, steps);
    if (member === DEFAULT_EXPORT)
      return module.facts.commonJs ? { kind: "module", module } : wholeFile(module);
    const { owners, variants } = this.stars.buildTable(module);
    const owner = owners.get(member);
    if (owner && variants.size === 0) return this.enterExport(owner, member, steps);
    const branches = remembered(this.starredBranches(module), member, () =>
      owner ? this.findVariants(module, member, owner) : this.findUnlisted(module),
    );
    return { kind: "fork", branches, steps: [{ do: "take", member }] };
  }

  /** Whether the declaration file beside a script has a type of this name, which no value can hold. */
  private addsType(script: Module, member: string): boolean {
    const owner = this.stars.buildTable(script).owners.get(member);
    const kind = owner?.declarations[owner.indexes.get(member) ?? -1]?.kind;
    return kind === "interface" || kind === "type";
  }

  /** The owner of a name, and the files that stand in for it on other platforms. */
  private findVariants(barrel: Module, member: string, owner: Module): Meaning[] {
    const ownerAt = ({ to }: Import): Module | undefined =>
      to === undefined ? undefined : this.stars.buildTable(this.moduleOf(to)).owners.get(member);
    const modules = new Set([owner]);
    for (const targets of this.stars.buildTable(barrel).variants) {
      const owners = targets.flatMap((one) => ownerAt(one) ?? []);
      if (owners.some((one) => modules.has(one))) for (const one of owners) modules.add(one);
    }
    return Array.from(modules, (module) => ({ kind: "module", module }));
  }

  /** Where a name may come from that no file behind a barrel lists. */
  private findUnlisted(barrel: Module): Meaning[] {
    const { packages, opaque } = this.stars.buildTable(barrel);
    const places = [
      ...Array.from(packages, ([specifier, name]): Meaning => ({
        kind: "package",
        package: name,
        specifier,
      })),
      ...Array.from(opaque, wholeFile),
    ];
    return places.length > 0 ? places : [wholeFile(barrel)];
  }

  /** After `export = x`, each member is a member of x. */
  private enterWhole(module: Module, member: string, steps: Step[]): Meaning | Fork {
    if (this.exported(module).has(member)) return this.exported(module).get(member);
    this.promise(module, member, steps);
    steps.push({ do: "take", member });
    return this.enterExport(module, WHOLE_MODULE, steps);
  }

  private enterExport(module: Module, name: string, steps: Step[]): Meaning | Fork {
    if (this.exported(module).has(name)) return this.exported(module).get(name);
    this.promise(module, name, steps);
    return this.begin(module, module.exports.get(name)!, steps);
  }

  /** Until it is known an export means nothing, which is where a ring of re-exports ends. */
  private promise(module: Module, name: string, steps: Step[]): void {
    this.exported(module).set(name, undefined);
    steps.push({ do: "remember", module, name });
  }
}

export function wholeFile({ itself }: Module): Meaning {
  return { kind: "declaration", declaration: itself };
}

/** The name given nearest to the package stays. */
function called(meaning: Meaning, alias: string): Meaning {
  if (meaning?.kind !== "package" || !meaning.whole || meaning.name !== undefined) return meaning;
  return { ...meaning, whole: { alias, ...meaning.whole } };
}

function takeFromPackage(meaning: InPackage, member: string): InPackage {
  return meaning.name !== undefined || member === DEFAULT_EXPORT ? meaning : { ...meaning, name: member };
}
