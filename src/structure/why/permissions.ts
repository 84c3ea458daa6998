/** What a file may import. Each import is tried on the evaluator, so every rule counts, whatever its shape. */
import { memoize, once } from "../../collections/memoize.js";
import { Refusal } from "../../diagnostic/diagnostic.js";
import type { Codebase } from "../../graph/codebase.js";
import { ignores, type ImportKind } from "../../language/ignoring.js";
import type { Component, Spec } from "../../language/spec.js";
import { type StatedRule, validRules } from "../compile/compiled.js";
import { Evaluator } from "../evaluator.js";
import type { InlineAllows } from "../inline-allows.js";
import { everyPartOf, isClosed } from "../rule.js";
import type { Entity, Endpoint } from "../scope/entity.js";
import { findSubjects } from "../subjects.js";
import type { Violation } from "../violation.js";
import { type Destination, listDestinations } from "./destinations.js";
import { changeImports, firstAddedLine, type ImportChange } from "./probe.js";

export interface Permission {
  readonly target: Entity;
  /** `limited`: some imports of it break a rule, and others do not. */
  readonly verdict: "allowed" | "types-only" | "limited" | "forbidden";
  readonly rules: readonly StatedRule[];
}

export interface Permissions {
  readonly components: readonly Component[];
  readonly rules: readonly StatedRule[];
  readonly permissions: readonly Permission[];
}

/** What came of one try: the rules that it broke, and the imports at which they said so. */
interface Outcome {
  readonly broken: readonly StatedRule[];
  readonly refused: ReadonlySet<Endpoint>;
}

type ImportStyle = Pick<ImportChange, "typeOnly" | "dynamic" | "only" | "aliased">;

type Trial = (added: readonly Endpoint[], rules: readonly StatedRule[], style?: ImportStyle) => Outcome;

/** A violation in another file does not tell which import caused it, so up to this many are tried one by one. */
const SINGLE_TRIES = 20;

/** The spec must have no fault against this codebase. */
export function findPermissions(
  file: string,
  spec: Spec,
  codebase: Codebase,
  inline: InlineAllows = new Map(),
): Permissions {
  const evaluator = new Evaluator(spec, codebase);
  const components = spec.components.filter((component) => {
    const { files, declarations } = evaluator.scopes.component(component);
    return files.has(file) || [...declarations].some((declaration) => declaration.file === file);
  });
  const stated = validRules(spec);
  const isSource = codebase.isSource(file);
  const watching = stated.filter((one) => isSource && readsImportsOf(file, one, spec, codebase));
  const rules = watching.map(({ rule }) => rule);
  const destinations = isSource ? listDestinations(file, spec, rules, evaluator.scopes, codebase) : [];
  const parts = rules.flatMap((rule) => everyPartOf(rule));
  const isIgnored = (kind: ImportKind): boolean =>
    parts.some((part) => "ignoring" in part && ignores(part.ignoring, kind));
  const users = new Set(
    parts
      .flatMap((part) => (part.sort === "scope" && isClosed(part) ? evaluator.scopes.membersOf(part) : []))
      .flatMap(({ declarations }) => [...declarations].filter((one) => one.file === file)),
  );
  const permissions = destinations.map((destination) => {
    const tryOut = createTrial(
      { file, without: destination.entity, users: [...users] },
      spec,
      codebase,
      inline,
    );
    const findFor = (fixed: ImportStyle): Permission =>
      findPermission(destination, watching, (added, some, style) =>
        tryOut(added, some, { ...style, ...fixed }),
      );
    const relative = findFor({});
    const either =
      isIgnored("relative") || isIgnored("aliased")
        ? joinPermissions(relative, findFor({ aliased: true }))
        : relative;
    const allowsDynamic = (): boolean =>
      isIgnored("dynamic") && findFor({ dynamic: true }).verdict !== "forbidden";
    return either.verdict === "forbidden" && allowsDynamic()
      ? { ...either, verdict: "limited" as const }
      : either;
  });
  const limiting = new Set(permissions.flatMap(({ rules }) => rules));
  const binds = (one: StatedRule): boolean => {
    const subjects = findSubjects(spec, { ...one.constraint, rules: [one.written] });
    const isBrokenHere = (): boolean =>
      findViolations(evaluator, one, inline).some(({ at }) => at.file === file);
    return limiting.has(one) || components.some((component) => subjects.has(component)) || isBrokenHere();
  };
  return { components, rules: stated.filter(binds), permissions };
}

/** A rule that never reads the file's imports cannot be broken by a new one. */
function readsImportsOf(file: string, { rule }: StatedRule, spec: Spec, codebase: Codebase): boolean {
  let reads = 0;
  const evaluator = new Evaluator(spec, changeImports(codebase, { file, added: [], onRead: () => reads++ }));
  const before = reads;
  evaluator.violations(rule, true);
  return reads > before;
}

function findPermission(
  { entity: target, endpoints }: Destination,
  rules: readonly StatedRule[],
  tryOut: Trial,
): Permission {
  const { broken, refused } = tryOut(endpoints, rules);
  if (broken.length === 0) return { target, verdict: "allowed", rules: [] };
  const open = endpoints.filter((endpoint) => !refused.has(endpoint));
  const stride = Math.ceil(open.length / SINGLE_TRIES);
  const isLimited = open.some(
    (endpoint, index) => index % stride === 0 && tryOut([endpoint], broken).broken.length === 0,
  );
  // A rule about one declaration leaves the rest of its file open.
  const allowsSomeName = (): boolean =>
    target.declarations.size === 0 &&
    (["first", "last"] as const).some((only) => tryOut(endpoints, broken, { only }).broken.length === 0);
  if (isLimited || allowsSomeName()) return { target, verdict: "limited", rules: broken };
  return {
    target,
    verdict: tryOut(endpoints, broken, { typeOnly: true }).broken.length === 0 ? "types-only" : "forbidden",
    rules: broken,
  };
}

/** What holds of a target that can be imported in two ways. */
function joinPermissions(first: Permission, second: Permission): Permission {
  return {
    target: first.target,
    verdict: first.verdict === second.verdict ? first.verdict : "limited",
    rules: [...new Set([...first.rules, ...second.rules])],
  };
}

function createTrial(
  change: Pick<ImportChange, "file" | "without" | "users">,
  spec: Spec,
  codebase: Codebase,
  inline: InlineAllows,
): Trial {
  const { file } = change;
  const first = firstAddedLine(codebase, file);
  const evaluatorWith = (added: readonly Endpoint[], style?: ImportStyle): Evaluator =>
    new Evaluator(spec, changeImports(codebase, { ...change, added, ...style }));
  const untouched = once(() => evaluatorWith([]));
  const excessBefore = memoize(
    (rule: StatedRule) =>
      new Map(
        findViolations(untouched(), rule, inline).map(({ identity, excess = 0 }) => [identity, excess]),
      ),
  );

  return (added, rules, style) => {
    const evaluator = once(() => evaluatorWith(added, style));
    const targets = new Set(added.flatMap((endpoint) => endpoint.file ?? endpoint.package ?? []));
    const refused = new Set<Endpoint>();
    // A chain from another file may have been a violation already, by a longer way.
    const passesAdded = ({ at, tangle, chain }: Violation): boolean => {
      const files = at.file === file || tangle ? [] : (chain?.() ?? []);
      return files.some((one, index) => files[index - 1] === file && targets.has(one));
    };
    const isCaused = (violation: Violation, rule: StatedRule): boolean => {
      const places = violation.tangle?.() ?? [violation.at];
      const own = places.flatMap((place) => (place.file === file ? (added[place.line - first] ?? []) : []));
      for (const endpoint of own) refused.add(endpoint);
      const isNew = (): boolean =>
        (violation.excess ?? 0) > (excessBefore(rule).get(violation.identity) ?? -1);
      return own.length > 0 || isNew() || passesAdded(violation);
    };
    const broken = rules.filter(
      (rule) =>
        findViolations(evaluator(), rule, inline).filter((violation) => isCaused(violation, rule)).length > 0,
    );
    return { broken, refused };
  };
}

/** Those that `check` would report. */
function findViolations(
  evaluator: Evaluator,
  { rule, written, constraint }: StatedRule,
  inline: InlineAllows,
): readonly Violation[] {
  evaluator.effort.begin(written.span);
  try {
    const violations = evaluator.violations(rule, true);
    return evaluator.allowances.applyInline(inline.get(constraint.name.text) ?? [], violations);
  } catch (thrown) {
    // Other imports may empty a scope that the real code fills. A rule that stops at a limit has allowed nothing.
    if (thrown instanceof Refusal && thrown.diagnostics.every(({ code }) => code !== "limit")) return [];
    throw thrown;
  }
}
