/** The members of a scope, as far as they can be told without code. */
import { isBuiltin } from "node:module";
import { remembered } from "../../collections/memoize.js";
import { lookUp, nestedComponents, topComponents } from "../../language/names.js";
import { type Component, pathOf, type Spec } from "../../language/spec.js";
import { everyPartOf, type Rule, type Scope, type Variable } from "../rule.js";
import { mayBeEmpty } from "../scope/directives.js";
import { nameTest } from "../scope/entity.js";
import {
  extentOf,
  isOtherTarget,
  isWithin,
  type KnownMembers,
  type Region,
  type Segments,
  startsWith,
  toLooseName,
  unite,
} from "./region.js";

export type BoundRegions = ReadonlyMap<Variable, Region>;

const UNKNOWN: KnownMembers = { members: [], isAll: false };

export class Regions {
  private readonly components = new Map<Component, Region>();
  private readonly roots: readonly Segments[];
  /** The components that a `contains` speaks of: their names alone do not set them apart. */
  private readonly contained: ReadonlySet<Component | undefined>;

  /** The names of the folders that the components lie in. */
  private readonly folderNames: ReadonlySet<string>;

  /** `roots` are the folders that paths may be read from. */
  constructor(
    private readonly spec: Spec,
    rules: readonly Rule[],
    roots: readonly string[],
  ) {
    this.roots = extentOf(roots).bounds;
    this.contained = new Set(
      rules
        .flatMap((rule) => everyPartOf(rule))
        .flatMap((part) =>
          part.kind === "relation" && part.relation.locatesTarget ? everyPartOf(part.target) : [],
        )
        .map((part) => (part.kind === "name" ? lookUp(spec, "components", part.name, part.home) : undefined)),
    );
    const paths = spec.components.flatMap((one) => this.component(one).bounds ?? []);
    this.folderNames = new Set(paths.flat().map(toLooseName));
  }

  of(scope: Scope, bound: BoundRegions): KnownMembers {
    switch (scope.kind) {
      case "inhabited":
        return this.of(scope.scope, bound);
      case "variable":
        return exactly([bound.get(scope.variable)!]);
      case "name": {
        const component = lookUp(this.spec, "components", scope.name, scope.home);
        return exactly([
          component ? this.component(component) : { key: `name ${scope.name}`, label: scope.name },
        ]);
      }
      case "path":
        return exactly([
          { key: `path ${scope.path.text}`, label: scope.path.text, ...this.extent([scope.path.text]) },
        ]);
      case "package":
        return mayNameExport(scope.patterns)
          ? someMember(scope)
          : exactly(scope.patterns.map((pattern) => this.package(pattern)));
      case "files":
      case "folders":
      case "projects":
      case "tagged":
      case "export":
      case "listed_in":
        return mayBeEmpty(scope) ? UNKNOWN : someMember(scope);
      case "undeclared_packages":
      case "dev_packages":
        return exactly([{ key: scope.kind, label: scope.kind.replace("_", " ") }]);
      case "global":
        return exactly(scope.patterns.map((label) => ({ key: `global ${label}`, label })));
      case "components":
        return {
          members: topComponents(this.spec, scope.home).map((one) => this.component(one)),
          isAll: !scope.nested,
        };
      case "glob": {
        const fits = nameTest(scope.pattern);
        const named = topComponents(this.spec, scope.home).filter(({ name }) => fits(name.text));
        return { members: named.map((one) => this.component(one)), isAll: false };
      }
      case "list":
        return scope.exclusions.length > 0 ? UNKNOWN : unite(scope.items.map((item) => this.of(item, bound)));
      case "difference":
        return subtract(this.of(scope.left, bound), this.of(scope.right, bound));
      default:
        return UNKNOWN;
    }
  }

  /** A key that two scopes share only if they are sure to have the same members, in the same order. */
  identify(scope: Scope, bound: BoundRegions): string | undefined {
    if (scope.kind === "inhabited") return this.identify(scope.scope, bound);
    const { members, isAll } = this.of(scope, bound);
    if (isAll) return JSON.stringify(members.map(({ key }) => key));
    const join = (parts: readonly Scope[], rest: readonly string[] = []): string | undefined => {
      const keys = parts.map((part) => this.identify(part, bound));
      return keys.includes(undefined) ? undefined : `${scope.kind}(${keys.join()})${JSON.stringify(rest)}`;
    };
    if (scope.kind === "list")
      return join(
        scope.items,
        scope.exclusions.map(({ text }) => text),
      );
    return "left" in scope ? join([scope.left, scope.right]) : identifyByText(scope);
  }

  /** Without code, a package counts as a possible workspace if it has a scope or is named like a component's folder. */
  private package(pattern: string): Region {
    const isThirdParty = /^@?\*/.test(pattern) || isBuiltin(pattern);
    const fits = nameTest(toLooseName(pattern.split("/")[0]!));
    const mayBeWorkspace = !isThirdParty && (pattern.startsWith("@") || [...this.folderNames].some(fits));
    return { key: `package ${pattern}`, label: pattern, package: pattern, mayBeWorkspace };
  }

  private component(component: Component): Region {
    return remembered(this.components, component, () => {
      const { name, home } = component;
      const keyOf = (names: readonly string[]): string => JSON.stringify([home.system, ...names]);
      return {
        key: keyOf([...home.components, name.text]),
        label: pathOf(component),
        name: name.text,
        parents: home.components.map((_, depth) => keyOf(home.components.slice(0, depth + 1))),
        ...this.codeOf(component),
      };
    });
  }

  private codeOf(component: Component): Partial<Region> {
    const nested = nestedComponents(this.spec, component).map((one) => this.component(one));
    if (component.paths.length + nested.length === 0) {
      const isAnywhere = component.contains.length > 0 || this.contained.has(component);
      return isAnywhere ? {} : { bounds: [[component.name.text]], isByName: true };
    }
    const own = this.extent(component.paths.map(({ text }) => text));
    const parts = [own, ...nested];
    return {
      owns: own.owns,
      bounds: parts.every(({ bounds }) => bounds) ? parts.flatMap(({ bounds = [] }) => bounds) : undefined,
      isByName: nested.some(({ isByName }) => isByName),
    };
  }

  /** A path that holds a codebase folder may hold what any other path names. */
  private extent(paths: readonly string[]): Pick<Region, "bounds" | "owns"> {
    const extent = extentOf(paths);
    const mayHoldAll = (path: Segments): boolean =>
      path[0] === ".." || this.roots.some((root) => startsWith(root, path));
    return extent.bounds.some(mayHoldAll) ? { owns: extent.owns } : extent;
  }
}

function exactly(members: readonly Region[]): KnownMembers {
  return { members, isAll: true };
}

/** `package("react", "memo")` is one export or two packages, and only the code can tell. */
function mayNameExport(patterns: readonly string[]): boolean {
  return patterns.length === 2 && /^[*$\p{ID_Continue}]+$/u.test(patterns[1]!);
}

/** One member of a scope that cannot be empty. Which one is unknown, but it is the same wherever the scope is written. */
function someMember(scope: Scope): KnownMembers {
  const key = identifyByText(scope)!;
  return { members: [{ key, label: key }], isAll: false };
}

/** Only for the scopes whose text tells all: a name or a parameter may mean something else in another place. */
function identifyByText(scope: Scope): string | undefined {
  const key = (...words: unknown[]): string => `${scope.kind} ${JSON.stringify(words)}`;
  if (scope.kind === "glob") return key(scope.pattern, scope.home.system, scope.withImported);
  if (scope.kind === "export") return key(scope.package, scope.name, scope.mayBeList);
  if (scope.kind === "listed_in") return key(...scope.sections);
  if ("patterns" in scope) return key(...scope.patterns);
  return "paths" in scope ? key(...scope.paths.map(({ text }) => text)) : undefined;
}

/** As in the evaluator, a member of both sides is dropped whole, and takes no code from the others. */
function subtract(left: KnownMembers, right: KnownMembers): KnownMembers {
  if (!right.isAll) return UNKNOWN;
  const isIn = ({ members }: KnownMembers, { key }: Region): boolean =>
    members.some((one) => one.key === key);
  const cutting = right.members.filter((other) => other.package !== undefined || !isIn(left, other));
  const remaining = left.members.filter(
    (member) => !isIn(right, member) && !cutting.some((other) => isWithin(member, other)),
  );
  const members = remaining.filter((member) => isOtherTarget(member, cutting));
  return { members, isAll: left.isAll && members.length === remaining.length };
}
