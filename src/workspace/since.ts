/** `--since` and `arch diff`: what the merge base, judged by its own spec and config, says of a change. */
import { isDeepStrictEqual } from "node:util";
import { locateBaseline, readBaseline } from "../baseline/apply.js";
import { describeNew } from "../baseline/excuse.js";
import type { BaselineEntry } from "../baseline/format.js";
import { type KnownDebt, matchDebts, moveDebt, ruleTest } from "../baseline/match.js";
import { once } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import { fromCall } from "../config/paths.js";
import { openProject, type Project } from "../config/project.js";
import { findSpecFiles, specFilesAt } from "../config/spec-files.js";
import { withDecisions } from "../decisions/quote.js";
import { type Debt, type Occurrence, sumDebts, wholeDebt } from "../diagnostic/debt.js";
import { attempt, type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import { counted } from "../diagnostic/wording.js";
import { overlaidTree } from "../files/overlay.js";
import { readText } from "../files/tree.js";
import { findMoves, findMergeBase } from "../git/history.js";
import type { Repository } from "../git/repository.js";
import { commitTrees, repositoryOf } from "../git/trees.js";
import { listRecords } from "../language/records.js";
import { isShipped } from "../language/sources.js";
import { checkDrift } from "./drift.js";
import { type BehaviorOptions, searchBehaviors, searchInputs } from "./search.js";
import { Workspace } from "./workspace.js";

/** Each method refuses if the base cannot be checked. */
export class MergeBase {
  readonly commit: string;
  private readonly repository: Repository;

  constructor(
    private readonly today: Workspace,
    ref: string,
    private readonly search: BehaviorOptions,
    asker?: string,
  ) {
    this.repository = repositoryOf(today.project.tree, today.project.cwd);
    this.commit = findMergeBase(this.repository, ref, asker);
  }

  readonly workspace = once(() => {
    const { options } = this.today.project;
    const baseline = options.baseline === false ? undefined : options.baseline;
    const project = openProject({ ...options, baseline }, commitTrees(this.repository, this.commit));
    return new Workspace(withoutLaterPaths(project));
  });

  readonly pathToday = once(() =>
    findMoves(this.repository, this.commit, this.today.project.tree, this.workspace().project.tree.root),
  );

  /** The base's code under today's spec and config. */
  withTodaysRules(): Workspace {
    const { project: now } = this.today;
    const files = this.today.spec().files.filter((file) => !isShipped(file));
    const texts = new Map(files.map((file) => [file, readText(now.tree, file)!]));
    const tree = overlaidTree(commitTrees(this.repository, this.commit)(now.tree.root), texts);
    const config = { ...now.config, specs: findSpecFiles(now) };
    return new Workspace(
      withoutLaterPaths({ ...now, config, options: { ...now.options, specs: undefined }, tree }),
    );
  }

  /** The violations that came and went since `old`. One that a looser rule lets pass was not paid. */
  compareDebts(
    old: Workspace | undefined,
    nameToday: (constraint: string) => string,
    respell: (text: string) => string,
  ): { added: Occurrence[]; paid: Debt[] } {
    const list = (workspace?: Workspace): Occurrence[] =>
      workspace?.occurrences(workspace.structure().diagnostics) ?? [];
    const pathToday = attempt([], this.pathToday) ?? String;
    const owed = sumDebts(list(old).map(({ debt }) => debt)).map((debt) => moveDebt(debt, pathToday));
    const renamed = owed.map((debt) => ({
      ...debt,
      constraint: nameToday(debt.constraint),
      rule: debt.rule && respell(debt.rule),
      members: debt.members.map(respell),
      // Those of a cycle are its members.
      ...(!debt.file.includes("/") && { file: respell(debt.file), target: respell(debt.target) }),
    }));
    const occurrences = list(this.today);
    const { covered, unused } = matchDebts(occurrences, renamed, this.today.spec());
    const goneUnderOldRules = attempt([], () => {
      const strict = unused.size > 0 ? this.withOldRules() : undefined;
      return strict && matchDebts(list(strict), owed, strict.spec()).unused;
    });
    const { excused = [] } = this.today.structure();
    const allowed = new Set(excused.map(({ failure }) => locateDebt(wholeDebt(failure))));
    const isStated = ruleTest(this.today.spec());
    const codebase = this.today.codebase();
    const files = new Set(codebase.files);
    const isStillImported = ({ file, target }: Debt): boolean =>
      files.has(file) && codebase.importsOf(file).some((one) => (one.to ?? one.package) === target);
    const isPaid = (debt: (typeof renamed)[number], index: number): boolean =>
      unused.has(debt) &&
      (goneUnderOldRules?.has(owed[index]!) ?? true) &&
      !allowed.has(locateDebt(debt)) &&
      (isStated(debt) || !isStillImported(debt));
    return { added: occurrences.filter((one) => !covered.has(one)), paid: renamed.filter(isPaid) };
  }

  /** Those of the occurrences that the base had too. The behaviours are searched only if one of them fails. */
  findOld(occurrences: readonly Occurrence[]): ReadonlyMap<Occurrence, unknown> {
    const ofCode = occurrences.filter(({ failure }) => failure.code === "violation");
    const known = this.debts({ ofCode: ofCode.length > 0, ofBehaviors: ofCode.length < occurrences.length });
    return matchDebts(occurrences, known, this.today.spec()).covered;
  }

  /** The new violations that the base's spec and config would have found, and today's let pass. */
  findWeakenedRules(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const underOldRules = this.withOldRules();
    if (!underOldRules) return [];
    const spec = underOldRules.spec();
    const failures = underOldRules.structure().diagnostics.filter(isBlocking);
    const occurrences = underOldRules.occurrences(failures);
    if (occurrences.length === 0) return [];
    const { covered } = matchDebts(occurrences, this.debts({ ofCode: true }), spec);
    const placeOf = ({ file, line, column, rule, subject }: Diagnostic): string =>
      JSON.stringify(file === rule?.file ? [subject] : [file, line, column]);
    const stillFailing = new Set(diagnostics.filter(isBlocking).map(placeOf));
    const passing = describeNew(occurrences.filter((one) => !covered.has(one))).filter(
      (violation) => !stillFailing.has(placeOf(violation)),
    );
    return withDecisions(spec, passing).map((violation) => ({
      ...violation,
      // Its line in the old spec may hold something else today.
      ...(violation.file === violation.rule?.file && { line: undefined, endLine: undefined }),
      code: "rule-weakened",
      severity: "warning",
      message: `this change loosens \`${violation.constraint!}\`, which it would break: ${violation.message}`,
      help: "keep to the rule as it was, or have the looser one agreed on by those who own the decision",
    }));
  }

  /** By meaning and not by text, so that an upgrade of the format or a rename adds nothing. */
  findAddedEntries(inBaseline: ReadonlyMap<Occurrence, BaselineEntry>): Diagnostic[] {
    const [then, now] = [this.workspace().project, this.today.project];
    const [before, after] = [then, now].map((project) =>
      readText(project.tree, locateBaseline(project).path),
    );
    if (inBaseline.size === 0 || before === after) return [];
    const old = (readBaseline(then)?.entries ?? []).map((entry) => moveDebt(entry, this.pathToday()));
    const { covered } = matchDebts([...inBaseline.keys()], old, this.today.spec());
    const added = [...inBaseline].filter(([occurrence]) => !covered.has(occurrence));
    return [...groupBy(added, ([{ debt }]) => debt.constraint)].map(([constraint, all]) => {
      const [[{ describe }, { line }]] = all;
      const message = `this change adds ${counted(all.length, "debt")} of \`${constraint}\` to the baseline`;
      const { file, message: first } = describe();
      const help = `pay ${all.length > 1 ? "them" : "it"} off, or have that agreed on; in ${file!}, ${first}`;
      return warning("baseline-grown", message, { file: locateBaseline(now).path, line, column: 1 }, help);
    });
  }

  private debts({ ofCode = false, ofBehaviors = false }): KnownDebt[] {
    const old = this.workspace();
    const search = { ...this.search, traces: undefined };
    const debts = old.remember([ofCode, ofBehaviors, searchInputs(old.project, search)], (): Debt[] => {
      const failures = [
        ...(ofCode ? old.structure().diagnostics : []),
        ...(ofBehaviors ? checkDrift(old, searchBehaviors(old, search)).diagnostics : []),
      ];
      return sumDebts(old.occurrences(failures).map(({ debt }) => debt));
    });
    old.saveCache();
    return debts.map((debt) => moveDebt(debt, this.pathToday()));
  }

  /** Today's code under the base's spec and config, unless those are the same as today's. */
  private withOldRules(): Workspace | undefined {
    const [{ project: then }, { project: now }] = [this.workspace(), this.today];
    const { files, components, constraints } = this.workspace().spec();
    if (then.tree.root !== now.tree.root || components.length + constraints.length === 0) return undefined;
    const texts = new Map(
      files.filter((file) => !isShipped(file)).map((file) => [file, readText(then.tree, file)!]),
    );
    const isSame =
      isDeepStrictEqual([files, then.config], [this.today.spec().files, now.config]) &&
      [...texts].every(([file, text]) => readText(now.tree, file) === text);
    if (isSame) return undefined;
    // The old spec needs its pages as they were: one may be gone, or superseded by this very change.
    for (const file of listRecords(this.workspace().spec())) texts.set(file, readText(then.tree, file)!);
    const config = { ...then.config, specs: findSpecFiles(then) };
    const options = { ...now.options, specs: undefined };
    return new Workspace({ ...now, config, options, tree: overlaidTree(now.tree, texts) }, this.today);
  }
}

function locateDebt({ constraint, file, target }: Debt): string {
  return JSON.stringify([constraint, file, target]);
}

function isBlocking({ code, severity }: Diagnostic): boolean {
  return code === "violation" && severity === "error";
}

/** The call may name specs and folders that the change brought. */
function withoutLaterPaths(project: Project): Project {
  const { tree, options } = project;
  const specs = options.specs?.filter((typed) => specFilesAt(tree, fromCall(project, typed).path).length > 0);
  const codebase = options.codebase?.filter((typed) => tree.kindOf(fromCall(project, typed).path));
  return { ...project, options: { ...options, specs, codebase } };
}
