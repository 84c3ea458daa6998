/** The members of `directive("use client")`. */
import { findReachable } from "../../collections/walks.js";
import type { Codebase } from "../../graph/codebase.js";
import type { Scope } from "../rule.js";
import { fileEntity, type Members, nameTest } from "./entity.js";

/** Also among the files outside the codebase that it leads to, since chains of imports pass through those. */
export function findFilesWithDirective(patterns: readonly string[], codebase: Codebase): Members {
  const files = findReachable(codebase.files, (file) =>
    codebase.importsOf(file).flatMap(({ to }) => to ?? []),
  );
  const tests = patterns.map(nameTest);
  return files.filter((file) => tests.some((fits) => codebase.directivesOf(file).some(fits))).map(fileEntity);
}

/** A rule about a directive may be written before any file has it, and one about `optional` projects before there are any. */
export function mayBeEmpty(scope: Scope): boolean {
  switch (scope.kind) {
    case "list":
      return scope.items.length > 0 && scope.items.every(mayBeEmpty);
    case "intersection":
      return mayBeEmpty(scope.left) || mayBeEmpty(scope.right);
    case "difference":
      return mayBeEmpty(scope.left);
    case "filter":
      return mayBeEmpty(scope.domain);
    case "projects":
    case "tagged":
      return scope.isOptional === true;
    default:
      return scope.kind === "directive";
  }
}
