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

/**
 * Why a pattern that fits no imported package looks like a slip. One letter more or less does not, since
 * a team that uses `react` or `mysql2` may well ban `preact` or `mysql`.
 */
export function explainPackageMiss(
  pattern: string,
  imported: readonly string[],
): { reason: string; help: string } | undefined {
  if (/^@[^/]+$/.test(pattern) && imported.some((name) => name.startsWith(`${pattern}/`)))
    return { reason: "it is a scope, not a package", help: `write \`package("${pattern}/*")\`` };
  const swapAt = (at: number): string =>
    pattern.slice(0, at) + pattern.charAt(at + 1) + pattern.charAt(at) + pattern.slice(at + 2);
  const meant = imported.find(
    (name) =>
      name.length === pattern.length &&
      name.length > 3 &&
      Array.from(name).some((_, at) => swapAt(at) === name),
  );
  return meant === undefined
    ? undefined
    : { reason: `the code imports \`${meant}\``, help: "spell it as the code does" };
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

/** A use down to the first member below the pattern, so that each variable of `process.env` is a debt of its own. */
export function nameGlobalUse(pattern: string, path: string): string {
  const depth = pattern.replace(globalObjects, "").split(".").length;
  return path
    .replace(globalObjects, "")
    .split(".", depth + 1)
    .join(".");
}

export function startTest(pattern: string, separator: string): (path: string) => boolean {
  const [isWhole, isStart] = [nameTest(pattern), nameTest(`${pattern}${separator}*`)];
  return (path) => isWhole(path) || isStart(path);
}
