/** Follows a target across files, through any re-exports, to what it means. */
import { memoize } from "../../collections/memoize.js";
import type { Declaration, Import } from "../codebase.js";
import { DEFAULT_EXPORT, WHOLE_MODULE, type Target } from "../facts/symbol-facts.js";
import type { Module, Sources } from "./modules.js";
import type { StarExports } from "./star-exports.js";

export interface InPackage {
  readonly kind: "package";
  /** Several when a barrel passes on all of several packages. */
  readonly packages: readonly string[];
  /** Set when the way led through a whole module or its default export. */
  readonly whole?: { readonly specifier: string; readonly alias?: string };
  /** The export that was taken from it. */
  readonly name?: string;
}

export type Meaning =
  | { readonly kind: "declaration"; readonly declaration: Declaration }
  | { readonly kind: "module"; readonly module: Module }
  | { readonly kind: "free"; readonly name: string }
  | InPackage
  | undefined;

/** What is left to do with the meaning in hand. A stack of these stands in for recursion. */
type Step =
  | { readonly do: "take"; readonly member: string }
  | { readonly do: "call"; readonly alias: string }
  | { readonly do: "remember"; readonly module: Module; readonly name: string };

export class Meanings {
  private readonly exported = memoize<Module, Map<string, Meaning>>(() => new Map());

  constructor(
    private readonly sources: Sources,
    private readonly moduleOf: (file: string) => Module,
    private readonly stars: StarExports,
  ) {}

  /** `via` chooses among the targets of the import at which the way starts. Further on, the first counts. */
  ofTarget(module: Module, target: Target, via?: Import): Meaning {
    const steps: Step[] = [];
    return this.run(this.begin(module, target, steps, via), steps);
  }

  ofExport(module: Module, name: string): Meaning {
    const steps: Step[] = [];
    return this.run(this.enterExport(module, name, steps), steps);
  }

  private run(start: Meaning, steps: Step[]): Meaning {
    let meaning = start;
    for (let step = steps.pop(); step; step = steps.pop()) {
      if (step.do === "remember") this.exported(step.module).set(step.name, meaning);
      else if (step.do === "call") meaning = called(meaning, step.alias);
      else if (meaning?.kind === "module") meaning = this.takeFromModule(meaning.module, step.member, steps);
      else if (meaning?.kind === "package") meaning = takeFromPackage(meaning, step.member);
    }
    return meaning;
  }

  private begin(
    module: Module,
    { path: [root, ...members], free, alias }: Target,
    steps: Step[],
    via?: Import,
  ): Meaning {
    if (typeof root === "string") {
      if (free) return { kind: "free", name: root };
      return { kind: "declaration", declaration: module.declarations[module.indexes.get(root)!]! };
    }
    const own = members.map((member): Step => ({ do: "take", member }));
    if (alias !== undefined) own.splice(members[0] === DEFAULT_EXPORT ? 1 : 0, 0, { do: "call", alias });
    for (const step of own.reverse()) steps.push(step);
    const imported = via ?? this.sources.importsOf(module.file)[root]?.[0];
    if (imported?.to !== undefined) return { kind: "module", module: this.moduleOf(imported.to) };
    if (imported?.package === undefined) return undefined;
    return { kind: "package", packages: [imported.package], whole: { specifier: imported.specifier } };
  }

  private takeFromModule(module: Module, member: string, steps: Step[]): Meaning {
    if (module.exports.has(member)) return this.enterExport(module, member, steps);
    if (module.exports.has(WHOLE_MODULE)) return this.enterWhole(module, member, steps);
    if (member === DEFAULT_EXPORT) return module.facts.commonJs && { kind: "module", module };
    const { owners, packages } = this.stars.tableOf(module);
    const owner = owners.get(member);
    if (owner) return this.enterExport(owner, member, steps);
    return packages.size > 0 ? { kind: "package", packages: [...packages], name: member } : undefined;
  }

  /** After `export = x`, each member is a member of x. */
  private enterWhole(module: Module, member: string, steps: Step[]): Meaning {
    if (this.exported(module).has(member)) return this.exported(module).get(member);
    this.promise(module, member, steps);
    steps.push({ do: "take", member });
    return this.enterExport(module, WHOLE_MODULE, steps);
  }

  private enterExport(module: Module, name: string, steps: Step[]): Meaning {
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

/** The name given nearest to the package stays. */
function called(meaning: Meaning, alias: string): Meaning {
  if (meaning?.kind !== "package" || !meaning.whole || meaning.name !== undefined) return meaning;
  return { ...meaning, whole: { alias, ...meaning.whole } };
}

function takeFromPackage(meaning: InPackage, member: string): InPackage {
  return meaning.name !== undefined || member === DEFAULT_EXPORT ? meaning : { ...meaning, name: member };
}
