/** The entities that lie outside the project. */
import { isBuiltin } from "node:module";
import { type Entity, entity, nameTest, type Endpoint } from "./entity.js";

/** `fs` and `node:fs` are one. A pattern with a subpath, like `lodash/fp`, fits only the imports under it. */
export function packageEntity(pattern: string): Entity {
  const isName = nameTest(pattern);
  const isPath = startTest(pattern.replace(/^node:/, ""), "/");
  const hasSubpath = pattern.split("/").length > (pattern.startsWith("@") ? 2 : 1);
  const builtIn = isBuiltin(pattern) ? `node:${pattern}` : undefined;
  const isNamed = (name: string, specifier = ""): boolean =>
    isName(name) || name === builtIn || (hasSubpath && isPath(specifier.replace(/^node:/, "")));
  return entity("package", `package ${pattern}`, {
    name: pattern,
    fits: ({ package: name, specifier, aliasOf }) =>
      name !== undefined &&
      (isNamed(name, specifier) ||
        (aliasOf !== undefined && isNamed(aliasOf, underName(aliasOf, specifier)))),
  });
}

/** An import that the pattern of a package fits. */
export function exampleImport(pattern: string): Endpoint {
  const specifier = pattern.replaceAll("*", "any");
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return { package: isBuiltin(specifier) ? name.replace(/^(?:node:)?/, "node:") : name, specifier };
}

/** The specifier with another package's name at its start. */
export function underName(name: string, specifier = ""): string {
  return name + specifier.replace(/^(?:@[^/]*\/)?[^/]*/, "");
}

/** `window.*` keeps its start, or it would fit every global. */
const globalObjects = /^(?:(?:globalThis|window|self|global)\.(?!\*))+/;

/** `process.env` also fits `process.env.KEY`. `window.x` and `x` are one. */
export function globalEntity(pattern: string): Entity {
  const bare = pattern.replace(globalObjects, "");
  const [isPath, isBarePath] = [startTest(pattern, "."), startTest(bare, ".")];
  return entity("global", pattern, {
    id: `global:${bare}`,
    fits: ({ global }) =>
      global !== undefined && (isPath(global) || isBarePath(global.replace(globalObjects, ""))),
  });
}

export function startTest(pattern: string, separator: string): (path: string) => boolean {
  const [isWhole, isStart] = [nameTest(pattern), nameTest(`${pattern}${separator}*`)];
  return (path) => isWhole(path) || isStart(path);
}
