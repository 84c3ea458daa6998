/** The members of a scope, as far as they can be told without code. */
import { remembered } from "../../collections/memoize.js";
import { lookUp, nestedComponents, topComponents } from "../../language/names.js";
import { type Component, pathOf, type Spec } from "../../language/spec.js";
import { everyPartOf, type Rule, type Scope, type Variable } from "../rule.js";
import { nameTest } from "../scope/entity.js";
import {
  extentOf,
  isApartFromAll,
  isWithin,
  type Known,
  type Region,
  type Segments,
  startsWith,
  united,
} from "./region.js";

export type Bound = ReadonlyMap<Variable, Region>;

const UNKNOWN: Known = { members: [], isAll: false };

export class Regions {
  private readonly components = new Map<Component, Region>();
  private readonly roots: readonly Segments[];
  /** The components that a `contains` speaks of: their names alone do not set them apart. */
  private readonly contained: ReadonlySet<Component | undefined>;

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
  }

  of(scope: Scope, bound: Bound): Known {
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
        return exactly(scope.patterns.map((label) => ({ key: `package ${label}`, label, package: label })));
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
        return scope.exclusions.length > 0
          ? UNKNOWN
          : united(scope.items.map((item) => this.of(item, bound)));
      case "difference":
        return without(this.of(scope.left, bound), this.of(scope.right, bound));
      default:
        return UNKNOWN;
    }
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

function exactly(members: readonly Region[]): Known {
  return { members, isAll: true };
}

function without(left: Known, right: Known): Known {
  if (!right.isAll) return UNKNOWN;
  const remaining = left.members.filter((member) => !right.members.some((other) => isWithin(member, other)));
  const members = remaining.filter((member) => isApartFromAll(member, right.members));
  return { members, isAll: left.isAll && members.length === remaining.length };
}
