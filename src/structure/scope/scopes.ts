/** Turns scopes into their members. One that stands for nothing is thrown as a `Refusal`. */
import { memoizeWeakly, remembered } from "../../collections/memoize.js";
import { type Diagnostic, Refusal, warning } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import type { Codebase } from "../../graph/codebase.js";
import type { Expression } from "../../language/expression.js";
import { lookUp, nestedComponents, topComponents } from "../../language/names.js";
import { printExpression } from "../../language/print.js";
import { type Component, type Home, homeInside, pathOf, type Spec } from "../../language/spec.js";
import { compile, createRuleContext } from "../compile/rules.js";
import { fault, mapAll } from "../faults.js";
import type { Effort } from "../limits.js";
import { everyPartOf, isClosed, type PartOf, type Rule, type Scope, type Variable } from "../rule.js";
import { difference, intersection, union } from "./algebra.js";
import { CodeNames } from "./code-names.js";
import { devPackages, packagesListedIn, undeclaredPackages } from "./declared.js";
import { findFilesWithDirective, mayBeEmpty } from "./directives.js";
import { type Entity, entity, hasCode, type Members, nameTest } from "./entity.js";
import { explainPackageMiss, globalEntity } from "./external.js";
import { Packages } from "./packages.js";
import { Paths } from "./paths.js";
import { ProjectScopes } from "./projects.js";
import { ambiguousName, componentWithoutCode, otherCaseOf, unknownName } from "./spelling.js";
import { componentsSeenFrom } from "./visible.js";

/** The members that the enclosing quantifiers have bound, innermost first. */
export type Bound =
  { readonly variable: Variable; readonly member: Entity; readonly outer: Bound } | undefined;

export class Scopes {
  readonly paths: Paths;
  private readonly packages: Packages;
  readonly projects: ProjectScopes;
  private readonly names: CodeNames;
  private readonly closed = new Map<Scope, Members>();
  private readonly inCode = new Map<string, Members>();
  private readonly components = new Map<Component, Entity | Refusal>();
  private readonly inProgress = new Set<Component>();
  /** For each subject or domain that depends on a bound variable, whether it has ever had a member. */
  private readonly everInhabited = new Map<Scope, boolean>();

  constructor(
    private readonly spec: Spec,
    private readonly codebase: Codebase,
    private readonly effort: Effort,
    private readonly holds: (rule: Rule, bound: Bound) => boolean,
  ) {
    this.paths = new Paths(codebase);
    this.packages = new Packages(codebase);
    this.projects = new ProjectScopes(codebase, this.paths);
    this.names = new CodeNames(codebase, this.paths);
  }

  membersOf(scope: Scope, bound?: Bound): Members {
    if (isClosed(scope)) return remembered(this.closed, scope, () => this.find(scope, bound));
    const members = this.find(scope, bound);
    this.effort.spend(members.length);
    return members;
  }

  /** A name glob or a package may fit nothing, but hardly on purpose when only letter case is in the way. */
  findNearMisses(scope: PartOf<"glob" | "package">): Diagnostic[] {
    if (scope.kind === "glob" && this.membersOf(scope).length > 0) return [];
    const [patterns, names] =
      scope.kind === "glob"
        ? [[scope.pattern], [...this.declaredNames(), ...this.names.declaredNames()]]
        : [scope.patterns, this.packages.names()];
    return patterns.flatMap((pattern) => {
      if (names.some(nameTest(pattern))) return [];
      const other = otherCaseOf(pattern, names);
      const miss = other
        ? { reason: `\`${other}\` differs only in letter case`, help: "spell it as the code does" }
        : scope.kind === "package" && explainPackageMiss(pattern, names);
      if (!miss) return [];
      return [warning("empty-scope", `\`${pattern}\` fits nothing; ${miss.reason}`, scope.span, miss.help)];
    });
  }

  /** `package("pg", "knex")` is two packages. `package("react", "memo")` looks the same, and only the code can tell. */
  private namesExport({ patterns }: PartOf<"package">): boolean {
    return patterns.length === 2 && this.packages.isOnlyExport(patterns[0]!, patterns[1]!);
  }

  checkPossibleExport(scope: PartOf<"package">): Diagnostic[] {
    if (!this.namesExport(scope)) return [];
    const {
      patterns: [owner = "", name = ""],
      span,
    } = scope;
    const message = `this is an export of ${owner} only while the code takes \`${name}\` from it, and else two packages`;
    const help = `write \`export_of("${owner}", "${name}")\`, which is always the export`;
    return [{ ...warning("ambiguous-name", message, span, help), severity: "hint" }];
  }

  /**
   * A name that stands for declarations may have been meant as the folder that is spelt like it.
   * One that stands for a component or a folder is not looked into, so it never costs any symbols.
   */
  findAmbiguities(scope: PartOf<"name">): Diagnostic[] {
    const declarations = this.membersOf(scope).flatMap((member) =>
      member.kind === "declaration" ? [...member.declarations] : [],
    );
    const folder = declarations.length > 0 ? this.names.findFolder(scope.name) : undefined;
    const outside = folder && declarations.find(({ file }) => !folder.files.has(file));
    if (!outside) return [];
    return [ambiguousName(scope.name, scope.span, outside, this.names.foldersLike(scope.name)[0]!)];
  }

  /** `c & *Repo` may be empty for some `c`. If it is for all of them, the rule has checked nothing. */
  requireInhabited(scope: Scope): void {
    if (this.everInhabited.get(scope) === false) throw noMember(scope);
  }

  component(component: Component): Entity {
    const known = this.components.get(component);
    if (known instanceof Refusal) throw known;
    if (known) return known;
    this.inProgress.add(component);
    try {
      const assembled = this.assemble(component);
      this.components.set(component, assembled);
      return assembled;
    } catch (thrown) {
      if (thrown instanceof Refusal) this.components.set(component, thrown);
      throw thrown;
    } finally {
      this.inProgress.delete(component);
    }
  }

  private find(scope: Scope, bound: Bound): Members {
    switch (scope.kind) {
      case "variable":
        return [valueOf(scope.variable, bound)];
      case "name":
        return this.resolveName(scope.name, scope.home, scope.span);
      case "glob": {
        const fits = nameTest(scope.pattern);
        const components = componentsSeenFrom(this.spec, scope.home).filter(({ name }) => fits(name.text));
        const imported = scope.withImported ? this.names.importedLike(scope.pattern) : [];
        return [...this.entitiesOf(components), ...this.names.declarationsLike(scope.pattern), ...imported];
      }
      case "components":
        return this.everyComponent(scope);
      case "path":
        return this.paths.regions([scope.path]);
      case "files":
      case "folders":
        return this.paths[scope.kind](scope.paths);
      case "projects":
        return this.projects.named(scope.paths, scope.isOptional);
      case "tagged":
        return this.projects.tagged(scope.paths, scope.isOptional);
      case "package":
        return this.namesExport(scope)
          ? [this.packages.export(scope.patterns[0]!, scope.patterns[1]!)]
          : scope.patterns.map((pattern) => this.packages.entity(pattern));
      case "export":
        return scope.mayBeList && this.packages.names().includes(scope.name)
          ? [scope.package, scope.name].map((pattern) => this.packages.entity(pattern))
          : [this.packages.export(scope.package, scope.name)];
      case "undeclared_packages":
        return [undeclaredPackages(this.codebase)];
      case "dev_packages":
        return [devPackages(this.codebase)];
      case "listed_in":
        return [packagesListedIn(scope.sections, this.codebase)];
      case "directive":
        return findFilesWithDirective(scope.patterns, this.codebase);
      case "global":
        return scope.patterns.map(globalEntity);
      case "list": {
        const members = union(scope.items.map((item) => this.membersOf(item, bound)));
        return this.paths.without(members, scope.exclusions, mayBeEmpty(scope));
      }
      case "intersection":
      case "difference": {
        const [left, right] = [this.membersOf(scope.left, bound), this.membersOf(scope.right, bound)];
        const operand =
          scope.right.kind === "variable" ? right[0]!.label : (scope.rightName ?? printOperand(scope.right));
        if (scope.kind === "difference") return difference(left, right, ` \\ ${operand}`);
        this.effort.spend(left.reduce((steps, { files }) => steps + 2 + files.size, right.length));
        return intersection(left, right, ` & ${operand}`);
      }
      case "filter": {
        const { variable, condition, domain } = scope;
        return this.membersOf(domain, bound).filter((member) =>
          this.holds(condition, { variable, member, outer: bound }),
        );
      }
      case "inhabited":
        return this.inhabited(scope, bound);
    }
  }

  private inhabited(scope: PartOf<"inhabited">, bound: Bound): Members {
    const members = this.membersOf(scope.scope, bound);
    if (mayBeEmpty(scope.scope)) return members;
    if (members.length === 0 && isClosed(scope)) throw noMember(scope);
    if (!this.everInhabited.get(scope)) this.everInhabited.set(scope, members.length > 0);
    return members;
  }

  /** While a component's own code is being found, its name is looked for in the code. */
  private resolveName(name: string, home: Home, span: Span): Members {
    const component = lookUp(this.spec, "components", name, home);
    if (component && !this.inProgress.has(component)) return [this.component(component)];
    const found = remembered(this.inCode, name, () => this.names.find(name));
    if (found.length > 0) return found;
    const known = [...this.declaredNames(), ...this.names.known()];
    throw (component ? componentWithoutCode : unknownName)(name, span, known);
  }

  private declaredNames(): string[] {
    return [...this.spec.components, ...this.spec.lets].flatMap((one) => [pathOf(one), one.name.text]);
  }

  private everyComponent({ nested, home, span }: PartOf<"components">): Members {
    const components = (nested ? componentsSeenFrom : topComponents)(this.spec, home);
    if (components.length > 0) return this.entitiesOf(components);
    const help = 'declare components, or range over the like of `folders("*")`';
    throw fault("empty-scope", "this stands for components, but none is declared", span, help);
  }

  private entitiesOf(components: readonly Component[]): Members {
    return components.filter((one) => !this.inProgress.has(one)).map((one) => this.component(one));
  }

  private assemble(component: Component): Entity {
    const parts = this.findCode(component).filter(hasCode);
    const label = pathOf(component);
    if (parts.length === 0) {
      throw fault(
        "empty-scope",
        `component \`${label}\` has no code`,
        component.name.span,
        'give it `implements "path"`',
      );
    }
    const files = new Set(parts.flatMap((part) => [...part.files]));
    const declarations = new Set(
      parts.flatMap((part) => [...part.declarations]).filter(({ file }) => !files.has(file)),
    );
    const id = `component:${keyOf(homeInside(component))}`;
    return entity("component", label, { id, name: component.name.text, files, declarations });
  }

  private findCode(component: Component): Members {
    const { paths, contains, name, home } = component;
    const nested = nestedComponents(this.spec, component);
    if (paths.length + nested.length > 0) return [...this.paths.regions(paths), ...this.entitiesOf(nested)];
    if (contains.length > 0) return mapAll(contains, (clause) => this.findContained(clause, home)).flat();
    const folder = this.names.findFolder(name.text);
    return folder ? [folder] : this.resolveName(name.text, home, name.span);
  }

  private findContained(clause: Expression, home: Home): Members {
    const parts = everyPartOf(compile(clause, createRuleContext(this.spec, home, clause.span)));
    const relation = parts.findLast((part) => part.kind === "relation");
    return relation ? this.membersOf(relation.target) : [];
  }
}

const printOperand = memoizeWeakly(({ source }: Scope): string =>
  source.kind === "binary" ? `(${printExpression(source)})` : printExpression(source),
);

function keyOf({ system = "", components }: Home): string {
  return JSON.stringify([system, ...components]);
}

function valueOf(variable: Variable, bound: Bound): Entity {
  while (bound!.variable !== variable) bound = bound!.outer;
  return bound!.member;
}

function noMember({ source, span }: Scope): Refusal {
  const message = `\`${printExpression(source)}\` has no member, so the rule would check nothing`;
  return fault("empty-scope", message, span, "correct it, or remove the rule until there is code for it");
}
