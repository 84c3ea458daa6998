/** Lexical scopes. Names are looked up only after the whole file is read, which is all that hoisting takes. */
import type { ts } from "ts-morph";

/** A name means a value, a type and a namespace separately. */
export const VALUE = 1;
export const TYPE = 2;
export const NAMESPACE = 4;
export const ANY_MEANING = VALUE | TYPE | NAMESPACE;

/** A name or an imported module, and the members read from it: `ns.A`, `require("x").A`. */
export interface Chain {
  /** Where it is written. */
  readonly node: ts.Node;
  /** A name, or the index of an import. */
  readonly root: string | number;
  readonly members: readonly string[];
  readonly scope: LexicalScope;
  readonly meaning: number;
  /** See `Target.alias`. */
  readonly alias?: string;
  /** It is one of several that an expression chooses from, and is followed only to a global. */
  readonly isChoice?: true;
}

export interface LocalBinding {
  readonly meaning: number;
  /** It is the top-level declaration of its name. */
  readonly declared?: boolean;
  /** It is another name for this. */
  readonly standsFor?: Chain;
  /** It is a constant that was given this value. */
  readonly copyOf?: Chain;
  /** It is gone at run time, so it leaves a global value of its name in sight. */
  readonly erased?: boolean;
}

export class LexicalScope {
  /** Where `var` binds. */
  readonly hoisting: LexicalScope;
  /** Where `infer` binds. */
  inferring: LexicalScope | undefined;
  /** Where `export` binds in a namespace, whose blocks share what they export. */
  exporting: LexicalScope | undefined;
  private bindings: Map<string, LocalBinding[]> | undefined;
  private namespaces: Map<string, LexicalScope> | undefined;

  constructor(
    readonly parent?: LexicalScope,
    kind: "block" | "function" = "block",
  ) {
    this.hoisting = parent && kind === "block" ? parent.hoisting : this;
    this.inferring = parent?.inferring;
  }

  bind(name: string, binding: LocalBinding): void {
    this.bindings ??= new Map();
    const known = this.bindings.get(name) ?? [];
    // `let x; x = …` and overloads add nothing to the first binding.
    if (!known.some(({ meaning }) => meaning === binding.meaning))
      this.bindings.set(name, [...known, binding]);
  }

  lookUp(name: string, meaning: number): LocalBinding | undefined {
    let found = this.own(name, meaning);
    for (let outer = this.parent; outer && !found; outer = outer.parent) found = outer.own(name, meaning);
    return found;
  }

  /** The scope for one more block of the namespace of that name. */
  blockOf(name: string): LexicalScope {
    this.namespaces ??= new Map();
    const shared = this.namespaces.get(name) ?? new LexicalScope(this);
    this.namespaces.set(name, shared);
    const block = new LexicalScope(shared, "function");
    block.exporting = shared;
    return block;
  }

  /** An import has every meaning only for want of knowing better, so a declaration beside it comes first. */
  private own(name: string, meaning: number): LocalBinding | undefined {
    const known = this.bindings?.get(name);
    if (!known) return undefined;
    const fitting = known.filter((binding) => binding.meaning & meaning);
    return fitting.find((binding) => binding.meaning !== ANY_MEANING) ?? fitting[0];
  }
}

export function withMember(chain: Chain, member: string, node: ts.Node): Chain {
  return { ...chain, node, members: [...chain.members, member] };
}
