/** The entities that lie outside the project. */
import { isBuiltin } from "node:module";
import { type Entity, entity, nameTest } from "./entity.js";

/** `fs` and `node:fs` are one. A pattern with a subpath, like `lodash/fp`, fits only the imports under it. */
export function packageEntity(pattern: string): Entity {
  const isName = nameTest(pattern);
  const isPath = startTest(pattern.replace(/^node:/, ""), "/");
  const hasSubpath = pattern.split("/").length > (pattern.startsWith("@") ? 2 : 1);
  const builtIn = isBuiltin(pattern) ? `node:${pattern}` : undefined;
  return entity("package", `package ${pattern}`, {
    name: pattern,
    fits: ({ package: name, specifier }) => {
      if (name === undefined) return false;
      return (
        isName(name) || name === builtIn || (hasSubpath && isPath(specifier?.replace(/^node:/, "") ?? ""))
      );
    },
  });
}

/** `process.env` also fits `process.env.KEY`. */
export function globalEntity(pattern: string): Entity {
  const isPath = startTest(pattern, ".");
  return entity("global", pattern, { fits: ({ global }) => global !== undefined && isPath(global) });
}

export function startTest(pattern: string, separator: string): (path: string) => boolean {
  const [isWhole, isStart] = [nameTest(pattern), nameTest(`${pattern}${separator}*`)];
  return (path) => isWhole(path) || isStart(path);
}
