/** Works out what the policies forbid between each two kinds of element, and writes that as rules. */
import { addTo } from "../../../collections/memoize.js";
import { oneOrList, printPaths } from "../../spelling.js";
import type { Note } from "../../untranslatable.js";
import {
  ERASED,
  findRegion,
  intersect,
  limitToUse,
  operand,
  type FileGroup,
  subtract,
  subtractGlobs,
  unite,
} from "../regions.js";
import type { RuleUse } from "../translator.js";
import {
  and,
  assume,
  assumeAll,
  type Atom,
  canHold,
  type Condition,
  holds,
  listAtoms,
  not,
  or,
  same,
} from "./condition.js";
import { groupsFiles } from "./descriptors.js";
import { type Elements, type ElementKind, printMembers } from "./elements.js";
import type { Policy } from "./policies.js";
import { matchSelector, type Pair } from "./selectors.js";

export interface PolicySet {
  readonly policies: readonly Policy[];
  /** Whether what no policy speaks of is forbidden, and with which message. */
  readonly fallback?: { readonly message?: string };
  /** `undefined` stands for packages. */
  readonly targets: readonly (ElementKind | undefined)[];
  readonly checksInternals: boolean;
}

interface Ban {
  readonly to?: ElementKind;
  readonly when: Condition;
  readonly verb: "depends" | "references";
  readonly suffix: string;
}

const PACKAGES: FileGroup = { text: 'package("*")', files: [] };
const EXPORTS: FileGroup = { text: 'export_of("*", "*")', files: [] };

/** The rules for the imports that fail with this message. */
export function writeBans(
  check: PolicySet,
  message: string | undefined,
  use: RuleUse,
  elements: Elements,
  note: Note,
): string[] {
  const rules: string[] = [];
  /** A part of an element, such as all but its entry point, is named once, with all who may not import it. */
  const importers = new Map<string, string[]>();
  for (const from of elements.kinds) {
    const start = limitToUse(from, use);
    if (!start) continue;
    const isFolder = from.descriptor !== undefined && groupsFiles(from.descriptor);
    const members = isFolder ? printMembers(from, elements.listing) : undefined;
    const internal = members === undefined ? isFolder : holds({ on: "both", scope: members });
    const bans = check.targets.flatMap((to) =>
      findBans(check, message, { from, to, isInternal: to === from && internal, elements, note }),
    );
    for (const [subject, settled] of splitImporters(start, bans, elements, note)) {
      const whole = new Map<string, string[]>();
      for (const ban of settled) {
        const { to, when, verb, suffix } = ban;
        if (to === from || listAtoms(when).some(isShared)) {
          rules.push(
            ...writeAmongPeers(from, subject, ban, members, elements, note).map((rule) => rule + suffix),
          );
          continue;
        }
        // A name cannot be taken out of a package, only out of its exports.
        const allowsNames = verb === "references" && assumeAll(when, isExport, false) !== false;
        if (allowsNames)
          note("a package of which some `specifiers` are allowed may also be imported for no name");
        const target = narrow(to ?? (allowsNames ? EXPORTS : PACKAGES), when, new Map(), elements, note);
        if (to && when === true) addTo(whole, suffix, to.text);
        else if (target) addTo(importers, `.${verb}(${target.text})${suffix}`, subject.text);
      }
      for (const [suffix, targets] of whole)
        rules.push(`!${operand(subject.text)}.depends(${oneOrList(targets)})${suffix}`);
    }
  }
  return [...rules, ...[...importers].map(([ban, subjects]) => `!${operand(oneOrList(subjects))}${ban}`)];
}

function isShared({ on }: Atom): boolean {
  return on === "both";
}

function isExport(atom: Atom): boolean {
  return atom.on === "package" && atom.scope.includes("export_of(");
}

function findBans(
  check: PolicySet,
  message: string | undefined,
  pair: Omit<Pair, "importKind" | "side">,
): Ban[] {
  const { from, to, isInternal, note } = pair;
  const [value, type] = (["value", "type"] as const).map((importKind) => {
    const fails = decide(check, message, { ...pair, importKind, side: "from" });
    const sparesOwn = check.checksInternals || assumeAll(fails, isShared, true) === false;
    return sparesOwn ? fails : and(fails, not(isInternal));
  }) as [Condition, Condition];
  const hasTypesAlone = canHold(and(type, not(value))) && !same(type, value);
  const hasValuesAlone = canHold(and(value, not(type))) && !same(type, value);
  if (hasTypesAlone)
    note(`a ban on type imports alone, from ${from.text} to ${to?.text ?? "packages"}, is left out`);
  if (hasValuesAlone) note(ERASED);
  const cases: [Condition, string][] = hasValuesAlone
    ? [
        [hasTypesAlone ? and(value, type) : type, ""],
        [value, " ignoring types"],
      ]
    : [[value, ""]];
  return cases.flatMap(([when, suffix]) => {
    // `references` sees only the names that are taken, so it gets only what hangs on a name.
    const always = and(assumeAll(when, isExport, true), assumeAll(when, isExport, false));
    const bans: Ban[] = listAtoms(when).some(isExport)
      ? [
          { to, when: always, verb: "depends", suffix },
          { to, when: canHold(and(when, not(always))) && when, verb: "references", suffix },
        ]
      : [{ to, when, verb: "depends", suffix }];
    return bans.filter((ban) => canHold(ban.when));
  });
}

/** A ban within one kind, or one that asks whether both ends lie in the same folder. */
function writeAmongPeers(
  from: ElementKind,
  subject: FileGroup,
  { to, when }: Ban,
  members: string | undefined,
  elements: Elements,
  note: Note,
): string[] {
  const scopes = [...new Set(listAtoms(when).flatMap((atom) => (atom.on === "both" ? [atom.scope] : [])))];
  if (
    to === from &&
    subject.text === from.text &&
    scopes.length === 1 &&
    same(when, not(holds({ on: "both", scope: scopes[0]! })))
  )
    return [`independent(${scopes[0]} & ${from.text})`];
  const names = new Map(scopes.map((scope, at) => [scope, at === 0 ? "own" : `own${at + 1}`]));
  const target = narrow(to!, when, names, elements, note);
  if (!target) return [];
  const heads = [...names].map(([scope, name]) => `forall ${name} in ${scope}: `).join("");
  // An import within the code that subject and target share counts only file by file.
  const overlaps = to === from && assumeAll(when, isShared, true) !== false;
  const importers = [...(overlaps ? ['files("**")'] : []), ...names.values(), operand(subject.text)].join(
    " & ",
  );
  const rule = `${heads}!${operand(importers)}.depends(${target.text})`;
  if (to !== from || !same(scopes, [members]) || !members?.includes("**")) return [rule];
  // An element may hold others of its kind, which `\ own` would hide from it.
  const inner = narrow(from, assumeAll(when, isShared, false), names, elements, note);
  return inner
    ? [rule, `${heads}!(${operand(subject.text)} \\ own).depends(own & ${operand(inner.text)})`]
    : [rule];
}

/** The last policy that fits decides, and within one `disallow` wins. */
function decide({ policies, fallback }: PolicySet, message: string | undefined, pair: Pair): Condition {
  let fails: Condition = fallback !== undefined && fallback.message === message;
  for (const policy of policies) {
    const [allowed, refused] = [policy.allow, policy.disallow].map((selectors) =>
      or(...selectors.map((selector) => matchSelector(selector, { ...pair, side: policy.side }))),
    ) as [Condition, Condition];
    fails = and(fails, not(allowed));
    fails = policy.message === message ? or(fails, refused) : and(fails, not(refused));
  }
  return fails;
}

/** Cuts the importers into parts that the policies treat alike. */
function splitImporters(
  subject: FileGroup,
  bans: readonly Ban[],
  elements: Elements,
  note: Note,
  isWhole = true,
): [FileGroup, readonly Ban[]][] {
  const findAtom = ({ when }: Ban): Atom | undefined => listAtoms(when).find(({ on }) => on === "from");
  const open = bans.filter(findAtom);
  const settled: [FileGroup, Ban[]] = [subject, bans.filter((ban) => !findAtom(ban))];
  const atom = open[0] && findAtom(open[0]);
  if (atom?.on !== "from") return [settled];
  const split = (part: FileGroup, value: boolean): [FileGroup, readonly Ban[]][] =>
    splitImporters(
      part,
      open.map((ban) => ({ ...ban, when: assume(ban.when, atom, value) })),
      elements,
      note,
      isWhole && part === subject,
    );
  const region = findRegion(elements.listing, atom.globs, note);
  const inside = region && intersect(subject, region);
  if (!region || !inside?.files.length) {
    if (region && isWhole)
      note(`${subject.text} has no file in ${region.text} today, so what holds there is left out`);
    return [settled, ...split(subject, false)];
  }
  const outside = subtract(subject, region);
  if (outside.files.length > 0) return [settled, ...split(inside, true), ...split(outside, false)];
  note(
    `what holds for ${printPaths(atom.globs)} is written for the elements of its type that come later too`,
  );
  return [settled, ...split(subject, true)];
}

/** The part of the region where the condition holds. */
function narrow(
  region: FileGroup,
  when: Condition,
  names: ReadonlyMap<string, string>,
  elements: Elements,
  note: Note,
): FileGroup | undefined {
  if (typeof when === "boolean") return when ? region : undefined;
  if ("join" in when) {
    if (when.join === "and")
      return when.parts.reduce<FileGroup | undefined>(
        (left, part) => left && narrow(left, part, names, elements, note),
        region,
      );
    const parts = when.parts.flatMap((part) => narrow(region, part, names, elements, note) ?? []);
    return parts.length > 0 ? unite(parts) : undefined;
  }
  const { atom } = when;
  if ("scope" in atom) {
    const other = { text: names.get(atom.scope) ?? atom.scope, files: when.holds ? region.files : [] };
    if (!when.holds) return subtract(region, other);
    const isWider =
      region === PACKAGES ||
      other.text.replace(/export_of\(("[^"]*"), "[^"]*"/, "package($1") === region.text;
    return isWider ? other : intersect(region, other);
  }
  if (!when.holds) return subtractGlobs(elements.listing, region, atom.globs);
  const other = findRegion(elements.listing, atom.globs, note);
  return other && intersect(region, other);
}
