/** What the walk over one file writes down, and the nodes that it has yet to visit. */
import type { ts } from "ts-morph";
import { addTo } from "../../../collections/memoize.js";
import type { Declaration } from "../../codebase.js";
import { compiler } from "../../compiler.js";
import type { ImportSite } from "../import-sites.js";
import { calledName } from "../syntax.js";
import { LexicalScope, type Chain } from "./scope.js";

export interface Base {
  readonly chain: Chain;
  /** The calls that it is an argument of. */
  readonly calls: readonly { readonly mixin: Chain; readonly position: number }[];
}

export interface NotedDeclaration {
  readonly name: string;
  readonly index: number;
  /** One for each overload or merged declaration. */
  readonly parts: ts.Node[];
  readonly bases: Base[];
  readonly imports: Set<number>;
  kind: Declaration["kind"];
  /** In the part that gives it its kind. */
  nameNode: ts.Node;
  ambient: boolean;
}

export interface WalkContext {
  readonly scope: LexicalScope;
  /** The top-level declarations that hold the node: several, for `const { a, b } = node`. */
  readonly within: readonly NotedDeclaration[];
}

/** `export { A }` says something about A only if A comes from elsewhere. */
type Role = "used" | "bound" | "starred" | "exported";

export interface NotedMention {
  readonly chain: Chain;
  readonly within: readonly NotedDeclaration[];
  readonly role: Role;
}

/** Declarations that share a name are one, of the kind that comes first here. */
const KINDS: readonly NotedDeclaration["kind"][] = [
  "class",
  "enum",
  "function",
  "variable",
  "interface",
  "type",
  "namespace",
];

export class Notes {
  readonly fileScope = new LexicalScope();
  /** The scopes of `declare global` blocks. */
  readonly globalScopes = new Set<LexicalScope>();
  readonly declared = new Map<string, NotedDeclaration>();
  readonly innerClasses: { readonly declared: NotedDeclaration; readonly holder: string | undefined }[] = [];
  readonly mentions: NotedMention[] = [];
  readonly exports = new Map<string, Chain | NotedDeclaration>();
  readonly stars: number[] = [];
  /** The parameters of `import("x").then(…)` callbacks. */
  readonly moduleParameters = new Map<ts.Node, Chain>();
  /** The `import()` calls in a `Promise.all`, by the element of an array pattern that receives each. */
  readonly moduleElements = new Map<ts.Node, Chain>();
  /** Those calls, which use no more of their modules than the pattern does. */
  readonly received = new Set<ts.Node>();
  /** A stack and not recursion, since a tree can be as deep as the file is long. */
  readonly pending: { readonly node: ts.Node; readonly context: WalkContext }[] = [];
  commonJs = false;
  private readonly importIndexes = new Map<ts.Node | undefined, number[]>();

  constructor(
    readonly source: ts.SourceFile,
    readonly sites: readonly ImportSite[],
  ) {
    sites.forEach((site, index) => addTo(this.importIndexes, site.node, index));
  }

  visit(node: ts.Node | undefined, context: WalkContext): void {
    if (node) this.pending.push({ node, context });
  }

  visitAll(nodes: readonly ts.Node[] | undefined, context: WalkContext): void {
    nodes?.forEach((node) => this.visit(node, context));
  }

  mention(chain: Chain, { within }: WalkContext, role: Role = "used"): void {
    this.mentions.push({ chain, within, role });
  }

  /** The module that the node imports, if it is an import. The declarations around it then hold that import. */
  moduleAt(node: ts.Node, { scope, within }: WalkContext): (Chain & { readonly root: number }) | undefined {
    const indexes = this.importIndexes.get(node);
    if (!indexes) return undefined;
    for (const declared of within) for (const each of indexes) declared.imports.add(each);
    const index = indexes[0]!;
    if (this.sites[index]!.returns === "other") return undefined;
    // `require("fs")` is a module, and still a use of `require`.
    if (compiler().isCallExpression(node)) this.visit(node.expression, { scope, within });
    return { node, root: index, members: [], scope, meaning: 0 };
  }

  /** The modules of a call that may return any of several, as a glob does. A mock returns none. */
  modulesAt(node: ts.CallExpression, { scope }: WalkContext): Chain[] {
    const indexes = this.importIndexes.get(node) ?? [];
    return indexes
      .filter((index) => this.sites[index]!.returns === "other" && !/mock/i.test(calledName(node) ?? ""))
      .map((root) => ({ node, root, members: [], scope, meaning: 0 }));
  }

  declareInnerClass(node: ts.ClassLikeDeclaration, { within }: WalkContext): NotedDeclaration {
    const declared = newDeclared(node.name?.text ?? "class", -1, "class", node.name ?? node);
    declared.parts.push(node);
    this.innerClasses.push({ declared, holder: within[0]?.name });
    return declared;
  }

  declare(name: string, kind: NotedDeclaration["kind"], nameNode: ts.Node, part: ts.Node): NotedDeclaration {
    let declared = this.declared.get(name);
    if (!declared) {
      declared = newDeclared(name, this.declared.size, kind, nameNode);
      this.declared.set(name, declared);
    }
    if (KINDS.indexOf(kind) < KINDS.indexOf(declared.kind)) Object.assign(declared, { kind, nameNode });
    declared.parts.push(part);
    return declared;
  }
}

function newDeclared(
  name: string,
  index: number,
  kind: NotedDeclaration["kind"],
  nameNode: ts.Node,
): NotedDeclaration {
  return { name, index, kind, nameNode, parts: [], bases: [], imports: new Set(), ambient: false };
}

export function inner(context: WalkContext, kind?: "function"): WalkContext {
  return { scope: new LexicalScope(context.scope, kind), within: context.within };
}
