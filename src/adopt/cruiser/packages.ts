/** The built-ins and packages that the `to` of a rule stands for. */
import { builtinModules } from "node:module";
import { printString } from "../../language/print.js";
import { nameTest } from "../../structure/scope/entity.js";
import { type Note, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { globsOf } from "./globs.js";
import { fitsAny, fitsEnd, listOf } from "./paths.js";
import type { Survey } from "./survey.js";

const BUILT_INS = builtinModules.filter((name) => !name.startsWith("node:"));

/** Whether `dependencyTypes` and `dependencyTypesNot` let in an import that has these types. */
export type Admits = (types: readonly string[]) => boolean;

export function builtInsOf(to: End, admits: Admits, survey: Survey): string[] {
  if (!admits(["core"])) return [];
  const names = BUILT_INS.filter(fitsEnd(to)).filter(survey.sees);
  const others = BUILT_INS.filter((name) => !names.includes(name));
  const prefixed = (list: readonly string[]): string[] => list.map((name) => `node:${name}`);
  const isUnder = (list: readonly string[], name: string): boolean =>
    list.some((parent) => name.startsWith(`${parent}/`));
  if (others.length < names.length && !names.some((name) => isUnder(others, name)))
    return except(["node:*"], prefixed(others));
  return except(
    prefixed(names.filter((name) => !isUnder(names, name))),
    prefixed(others.filter((name) => isUnder(names, name))),
  );
}

export function packagesOf(to: End, admits: Admits, survey: Survey, note: Note): string[] {
  const admitted = [...survey.declared].filter(([, types]) => admits(types)).map(([name]) => name);
  const isOpen = admits(["npm-no-pkg"]);
  if (!survey.sees(entryOf("any-package")) || (!isOpen && admitted.length === 0)) return [];
  const wanted = to.path?.length ? to.path.flatMap((pattern) => namesIn(pattern, survey, note)) : ["*"];
  const unwanted = [
    ...(to.pathNot ?? []).flatMap((pattern) => namesIn(pattern, survey, note)),
    ...survey.packages.filter((name) => !survey.sees(entryOf(name))),
  ];
  if (wanted.length === 0 || unwanted.includes("*")) return [];
  const refused = [...survey.declared.keys()].filter((name) => !admitted.includes(name));
  if (!isOpen || refused.length > 0) note("its packages are those that the root package.json lists today");
  if (isOpen) return except(wanted, [...(wanted.includes("*") ? ["node:*"] : []), ...unwanted, ...refused]);
  const [isWanted, isUnwanted] = [wanted.map(nameTest), unwanted.map(nameTest)];
  return admitted
    .filter((name) => isWanted.some((fits) => fits(name)) && !isUnwanted.some((fits) => fits(name)))
    .map(printPackage);
}

/** dependency-cruiser matches a package by the file in node_modules that the import resolves to. */
function namesIn(pattern: string, survey: Survey, note: Note): string[] {
  const fits = fitsAny([pattern]);
  if (fits(entryOf("any-package")) && fits(entryOf("@other/one"))) return ["*"];
  if (!pattern.includes("node_modules")) {
    const names = survey.packages.filter((name) => fits(entryOf(name)));
    if (names.length > 0) note(`/${pattern}/ stands for the packages that it fits today`);
    return names;
  }
  const globs = globsOf(pattern, "dot").flatMap((glob) => /node_modules\/(.*)/.exec(glob)?.[1] ?? []);
  const names = globs.flatMap(unbraced).map((glob) => {
    const name = glob.replace(/\/\*\*\/\*$/, "");
    const isWhole = name !== glob || globs.flatMap(unbraced).includes(`${glob}/**/*`);
    if (!isWhole || !/^(@[\w.*-]+(\/[\w.*-]+)?|[\w.*-]+)$/.test(name))
      throw new Untranslatable(
        `/${pattern}/ picks files inside a package, and only whole packages can be named`,
      );
    return /^@[^/]*[^/*]$/.test(name) ? `${name}/*` : name;
  });
  const odd = survey.packages.find((one) => fits(entryOf(one)) !== names.some((name) => nameTest(name)(one)));
  if (odd !== undefined) throw new Untranslatable(`/${pattern}/ and its translation disagree about ${odd}`);
  return names;
}

function unbraced(glob: string): string[] {
  const [, before, choices, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices?.split(",").flatMap((choice) => unbraced(`${before}${choice}${after}`)) ?? [glob];
}

function entryOf(name: string): string {
  return `node_modules/${name}/`;
}

function except(names: readonly string[], others: readonly string[]): string[] {
  const [kept = [], taken = []] = [names, others].map((list) => [...new Set(list)].map(printPackage));
  return kept.length === 0 || taken.length === 0 ? kept : [`(${listOf(kept)} \\ ${listOf(taken)})`];
}

function printPackage(name: string): string {
  return `package(${printString(name)})`;
}
