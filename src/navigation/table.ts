/** Finds the symbol that a name stands for at a site. */
import { compose, groupsIn } from "../behavior/compile/composition.js";
import { addTo, remembered } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import type { BehaviorDeclaration, TypeDeclaration } from "../language/declaration.js";
import type { Name } from "../language/expression.js";
import { findSystem, lookUp } from "../language/names.js";
import { findPattern } from "../language/patterns/find.js";
import type { Home, Member, SpecList, Spec } from "../language/spec.js";
import { keyOfPlace, type NameSite, type SpecSymbol, type SymbolKind } from "./symbols.js";

/** The symbol of each word of a dotted name. */
type Chain = (SpecSymbol | undefined)[];

/** The names that a behaviour declares. */
export function listOwnNames(behavior: BehaviorDeclaration): [SymbolKind, Name][] {
  const all = (kind: SymbolKind, items: readonly { name: Name }[] = []): [SymbolKind, Name][] =>
    items.map(({ name }) => [kind, name]);
  return [
    ...all("parameter", behavior.parameters),
    ...all("variable", behavior.variables),
    ...all("type", [...behavior.types, ...(behavior.symmetric ?? [])]),
    ...all("variant", behavior.types.flatMap(listVariants)),
    ...all("function", behavior.functions),
    ...all("channel", behavior.channels),
    ...all("state", behavior.states),
    ...all("invariant", behavior.invariants),
    ...all("property", behavior.properties),
    ...all("scenario", behavior.scenarios),
    ...behavior.transitions.map(({ event }): [SymbolKind, Name] => ["event", event]),
  ];
}

export function listVariants(type: TypeDeclaration): readonly { name: Name }[] {
  return "variants" in type ? type.variants : [];
}

export class SpecSymbolTable {
  private readonly symbols = new Map<string, SpecSymbol>();
  /** The behaviours in which one name means one thing: those that merge, and those that refine each other. */
  private readonly merged = new Map<BehaviorDeclaration, BehaviorDeclaration[]>();
  /** The wholes and parts whose names a behaviour sees. */
  private readonly related = new Map<BehaviorDeclaration, BehaviorDeclaration[]>();
  private readonly own = new Map<BehaviorDeclaration, Map<string, SpecSymbol>>();
  private readonly variants = new Map<SpecSymbol, SpecSymbol[]>();

  constructor(readonly spec: Spec) {
    for (const behavior of spec.behaviors) {
      const whole = compose(spec, behavior, []);
      const abstract = behavior.refines && lookUp(spec, "behaviors", behavior.refines.text, behavior.home);
      const together = [...whole.members, ...(abstract ? [abstract] : [])];
      const merged = [...new Set(together.flatMap((one) => this.merged.get(one) ?? [one]))];
      for (const one of merged) this.merged.set(one, merged);
      const family = groupsIn(whole).flatMap(({ members }) => members);
      for (const one of family) for (const other of family) addTo(this.related, one, other);
    }
    for (const type of spec.types) {
      const variants = listVariants(type).map(({ name }) => this.declare("variant", name));
      this.variants.set(this.ofMember(type), variants);
    }
  }

  all(): SpecSymbol[] {
    return [...this.symbols.values()];
  }

  declare(kind: SymbolKind, name: Name, more: Pick<SpecSymbol, "member" | "owner"> = {}): SpecSymbol {
    return remembered(this.symbols, keyOfPlace(name.span), () => ({ kind, name, ...more }));
  }

  ofMember(member: Member): SpecSymbol {
    return this.declare(member.kind as SymbolKind, member.name, { member });
  }

  ofSystem(text: string): SpecSymbol | undefined {
    const system = findSystem(this.spec, text);
    return system && this.declare("system", system.name);
  }

  listFamily(behavior: BehaviorDeclaration): BehaviorDeclaration[] {
    return [
      ...new Set([behavior, ...(this.merged.get(behavior) ?? []), ...(this.related.get(behavior) ?? [])]),
    ];
  }

  findOwn(behavior: BehaviorDeclaration, kind: SymbolKind, text: string): SpecSymbol | undefined {
    const merged = this.merged.get(behavior) ?? [behavior];
    return remembered(this.own, merged[0]!, () => {
      const names = new Map<string, SpecSymbol>();
      for (const owner of merged)
        for (const [sort, name] of listOwnNames(owner))
          remembered(names, `${sort}:${name.text}`, () => this.declare(sort, name, { owner }));
      return names;
    }).get(`${kind}:${text}`);
  }

  /** The transitions on one event share the names of their choices, which fairness repeats. */
  listChoices(behavior: BehaviorDeclaration, event: string): SpecSymbol[] {
    const owners = event.includes(".")
      ? this.listFamily(behavior)
      : (this.merged.get(behavior) ?? [behavior]);
    const choices = owners
      .flatMap(({ transitions }) => transitions)
      .flatMap((one) =>
        one.event.text === event || event.endsWith(`.${one.event.text}`) ? one.choices : [],
      );
    return [...groupBy(choices, ({ name }) => name.text).values()].map(([{ name }]) =>
      this.declare("local", name),
    );
  }

  /** What follows the longest start of the path that is a name are fields, and have no symbol. */
  resolve(path: readonly string[], site: NameSite): Chain {
    const local = site.locals.findLast(({ name }) => name.text === path[0]);
    if (local) return [local];
    for (let length = path.length; length > 0; length--) {
      const start = path.slice(0, length);
      const found = this.findInBehavior(start, site) ?? this.findInSpec(start, site);
      if (found) return found;
    }
    return [];
  }

  private findInBehavior(path: readonly string[], site: NameSite): Chain | undefined {
    const { behavior, kinds, home } = site;
    const [text, qualifier] = [path.at(-1)!, path.slice(0, -1)];
    if (!behavior) return undefined;
    const search = (owners: readonly BehaviorDeclaration[]): SpecSymbol | undefined =>
      owners.flatMap((owner) => kinds.flatMap((kind) => this.findOwn(owner, kind, text) ?? []))[0];
    const family = this.listFamily(behavior);
    if (qualifier.length === 0) {
      const found = search(family);
      return (found?.kind === "event" && this.findMember("event", path, home)) || (found && [found]);
    }
    const owners = this.resolve(qualifier, { ...site, kinds: ["variable", "parameter", "type", "behavior"] });
    const owner = owners[qualifier.length - 1];
    if (owner?.kind === "type" && owner.owner) {
      const type = owner.owner.types.find(({ name }) => name === owner.name);
      const isVariant = type && listVariants(type).some(({ name }) => name.text === text);
      return isVariant ? [...owners, this.findOwn(owner.owner, "variant", text)] : undefined;
    }
    if (owner?.member?.kind !== "behavior") return undefined;
    const found = search([owner.member]);
    return [...owners, (found?.kind === "event" && this.findMember("event", [text], home)?.[0]) || found];
  }

  private findInSpec(path: readonly string[], { kinds, home }: NameSite): Chain | undefined {
    for (const kind of kinds) {
      const found = kind === "variant" ? this.findVariant(path, home) : this.findMember(kind, path, home);
      if (found) return found;
    }
    return undefined;
  }

  private findVariant(path: readonly string[], home: Home): Chain | undefined {
    const qualifier = path.slice(0, -1);
    const types = qualifier.length > 0 ? [qualifier] : this.spec.types.map(({ name }) => [name.text]);
    for (const type of types) {
      const owners = this.findMember("type", type, home);
      const found =
        owners && this.variants.get(owners.at(-1)!)?.find(({ name }) => name.text === path.at(-1));
      if (found) return qualifier.length > 0 ? [...owners, found] : [found];
    }
    return undefined;
  }

  private findMember(kind: SymbolKind, path: readonly string[], home: Home): Chain | undefined {
    const { spec } = this;
    const text = path.join(".");
    if (kind === "system") return findSystem(spec, text) && [this.ofSystem(text)];
    const span = { file: "", line: 1, column: 1, endLine: 1, endColumn: 1 };
    const member =
      kind === "pattern"
        ? findPattern(spec, { text, span }, home)
        : `${kind}s` in spec && lookUp(spec, `${kind}s` as SpecList, text, home);
    if (!member) return undefined;
    const { system, components } = member.home;
    const around = components.map((name, depth) => {
      const component = lookUp(spec, "components", name, {
        ...member.home,
        components: components.slice(0, depth),
      });
      return component && this.ofMember(component);
    });
    // `App.depends_only` is a clause, and has no name of its own.
    const isClause = member.kind === "constraint" && member.name.text !== path.at(-1);
    const owner = isClause ? this.findMember("component", path.slice(0, -1), home) : undefined;
    if (owner) return [...owner, undefined];
    return [system === undefined ? undefined : this.ofSystem(system), ...around, this.ofMember(member)].slice(
      -path.length,
    );
  }
}
