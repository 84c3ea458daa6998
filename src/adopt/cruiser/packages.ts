/** The built-ins and packages that the `to` of a rule stands for. */
import { builtinModules } from "node:module";
import { type ManifestSection, SECTIONS } from "../../graph/codebase.js";
import { printString } from "../../language/print.js";
import { nameTest } from "../../structure/scope/entity.js";
import { type Note, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { toGlobs } from "./globs.js";
import { fitsAny, fitsEnd, printList } from "./paths.js";
import { expandRegex, parseRegex } from "./regex.js";
import type { CruiserSurvey } from "./survey.js";
import type { Origins } from "./types.js";

const BUILT_INS = builtinModules.filter((name) => !name.startsWith("node:"));
const UNDECLARED = "undeclared_packages()";
/** The packages that are in two sections or more. */
const REPEATED = printList(
  SECTIONS.slice(0, -1).map(
    (first, index) => `(${printListed([first])} & ${printListed(SECTIONS.slice(index + 1))})`,
  ),
);

export function selectBuiltIns(to: End, survey: CruiserSurvey): string[] {
  const names = BUILT_INS.filter(fitsEnd(to)).filter(survey.sees);
  const others = BUILT_INS.filter((name) => !names.includes(name));
  const print = (list: readonly string[]): string[] => list.map((name) => printPackage(`node:${name}`));
  const isUnder = (list: readonly string[], name: string): boolean =>
    list.some((parent) => name.startsWith(`${parent}/`));
  if (others.length < names.length && !names.some((name) => isUnder(others, name)))
    return subtract(print(["*"]), print(others));
  return subtract(
    print(names.filter((name) => !isUnder(names, name))),
    print(others.filter((name) => isUnder(names, name))),
  );
}

export function selectPackages(to: End, origins: Origins, survey: CruiserSurvey, note: Note): string[] {
  const sections = SECTIONS.filter(origins.admits);
  if (!survey.seesPackages || (sections.length === 0 && !origins.admits("undeclared"))) return [];
  const wanted = to.path?.length ? to.path.flatMap((pattern) => findNames(pattern, survey, note)) : ["*"];
  const unwanted = [
    ...(to.pathNot ?? []).flatMap((pattern) => findNames(pattern, survey, note)),
    ...survey.packages.filter((name) => !survey.sees(toInstalledPath(name))),
  ];
  if (wanted.length === 0 || unwanted.includes("*")) return [];
  const { moreThanOneDependencyType: isRepeated } = to;
  if (isRepeated !== undefined)
    for (const key of survey.otherSections) note(`\`${key}\` no longer counts as a dependency type`);

  const named = wanted.map(printPackage);
  const isAny = wanted.includes("*");
  const narrow = (scope: string): string => `(${scope} & ${printList(named)})`;
  // Even `package("*")` narrows the sections: to dependency-cruiser, a workspace is in none.
  const admitted = origins.wanted
    ? [
        ...(sections.length > 0 ? [narrow(printListed(sections))] : []),
        ...(origins.admits("undeclared") ? [isAny ? UNDECLARED : narrow(UNDECLARED)] : []),
      ]
    : named;
  const refused = SECTIONS.filter((section) => origins.unwanted.includes(section));
  return subtract(isRepeated === true ? [`(${REPEATED} & ${printList(admitted)})`] : admitted, [
    ...(isAny && !origins.wanted && isRepeated !== true ? [printPackage("node:*")] : []),
    ...unwanted.map(printPackage),
    ...(refused.length > 0 ? [printListed(refused)] : []),
    ...(origins.unwanted.includes("undeclared") ? [UNDECLARED] : []),
    ...(isRepeated === false ? [REPEATED] : []),
  ]);
}

function printListed(sections: readonly ManifestSection[]): string {
  return `listed_in(${sections.map((section) => printString(section)).join(", ")})`;
}

/** dependency-cruiser matches a package by the file in node_modules that the import resolves to. */
function findNames(pattern: string, survey: CruiserSurvey, note: Note): string[] {
  const fits = fitsAny([pattern]);
  if (fits(toInstalledPath("any-package")) && fits(toInstalledPath("@other/one"))) return ["*"];
  const today = survey.packages.filter((name) => fits(toInstalledPath(name)));
  const names = pattern.includes("node_modules") ? findWholeNames(pattern) : findPartsOfNames(pattern);
  const odd = survey.packages.find(
    (one) => today.includes(one) !== names.some((name) => nameTest(name)(one)),
  );
  if (odd === undefined) return names;
  if (pattern.includes("node_modules"))
    throw new Untranslatable(`/${pattern}/ and its translation disagree about ${odd}`);
  note(`/${pattern}/ also fits the package ${odd}, which is not carried over`);
  return [];
}

function findWholeNames(pattern: string): string[] {
  const globs = toGlobs(pattern, "dot")
    .flatMap((glob) => /node_modules\/(.*)/.exec(glob)?.[1] ?? [])
    .flatMap(expandBraces);
  return globs.map((glob) => {
    const name = glob.replace(/\/\*\*\/\*$/, "");
    const isWhole = name !== glob || globs.includes(`${glob}/**/*`);
    if (!isWhole || !/^(@[\w.*-]+(\/[\w.*-]+)?|[\w.*-]+)$/.test(name))
      throw new Untranslatable(
        `/${pattern}/ picks files inside a package, and only whole packages can be named`,
      );
    return /^@[^/]*[^/*]$/.test(name) ? `${name}/*` : name;
  });
}

/** `lodash` fits every package with that text in its name. */
function findPartsOfNames(pattern: string): string[] {
  return parseRegex(pattern)
    .filter(({ raw }) => !/^\^|\(\?[!=<]|[*+{]/.test(raw))
    .flatMap(({ raw }) => expandRegex(raw))
    .map((row) => row.map((piece) => (typeof piece === "string" ? piece : piece.glob)).join(""))
    .flatMap(expandBraces)
    .filter((text) => /^(@[\w.-]+\/?)?[\w.-]*$/.test(text))
    .map((text) => (text.startsWith("@") ? `${text}*` : `*${text}*`));
}

function expandBraces(glob: string): string[] {
  const [, before, choices, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices?.split(",").flatMap((choice) => expandBraces(`${before}${choice}${after}`)) ?? [glob];
}

function toInstalledPath(name: string): string {
  return `node_modules/${name}/`;
}

function subtract(scopes: readonly string[], others: readonly string[]): string[] {
  const [kept, taken] = [[...new Set(scopes)], [...new Set(others)]];
  return kept.length === 0 || taken.length === 0 ? kept : [`(${printList(kept)} \\ ${printList(taken)})`];
}

function printPackage(name: string): string {
  return `package(${printString(name)})`;
}
