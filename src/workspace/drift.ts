/** Joins each `implements` of a behaviour to the code. Unlike a search's verdict, this depends on more than the spec. */
import { posix } from "node:path";
import { distinctNames } from "../behavior/compile/compile.js";
import { compose } from "../behavior/compile/composition.js";
import { compileControl } from "../behavior/compile/control.js";
import { findDrift } from "../behavior/drift.js";
import { attempt, type Diagnostic, error, refuseOnError } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";
import type { CheckReport } from "../diagnostic/verdicts.js";
import { didYouMean, listed } from "../diagnostic/wording.js";
import { isWithin } from "../files/paths.js";
import type { Enumeration } from "../graph/members/members.js";
import type { OpenCodebase } from "../graph/open.js";
import type { Name } from "../language/expression.js";
import { lookUp } from "../language/names.js";
import type { Behavior, Spec } from "../language/spec.js";
import { Evaluator } from "../structure/evaluator.js";
import { fault } from "../structure/faults.js";
import { holds, endpointOf } from "../structure/scope/entity.js";
import { Workspace } from "./workspace.js";

interface Claim {
  /** The name under which the behaviour is reported. */
  readonly name: string;
  readonly behavior: Behavior;
  readonly written: Name;
}

/** `findings` with the check `implements` added to each behaviour that has the clause. */
export function checkDrift(workspace: Workspace, findings: Findings): Findings {
  const claims = findClaims(workspace.spec());
  if (claims.length === 0) return findings;
  const codebase = workspace.codebase();
  const verdicts = new Map<string, CheckReport>();
  const diagnostics = claims.flatMap((claim) => {
    const faults: Diagnostic[] = [];
    const drift = attempt(faults, () => checkClaim(workspace, claim)) ?? faults;
    const verdict = drift.length === 0 ? "holds" : drift.every(isFailure) ? "violated" : "incomplete";
    verdicts.set(claim.name, { name: "implements", verdict });
    return drift;
  });
  refuseOnError(codebase.diagnostics());
  return {
    ...findings,
    diagnostics: [...findings.diagnostics, ...diagnostics],
    behaviors: findings.behaviors?.map((report) => ({
      ...report,
      checks: [...report.checks, verdicts.get(report.name) ?? []].flat(),
    })),
  };
}

export function findClaims({ behaviors, instances }: Spec): Claim[] {
  const applied = instances
    .filter(({ isSample }) => !isSample)
    .flatMap(({ name, pattern, behaviors: own }) =>
      own.map((behavior) => {
        const isNamedApart = own.length > 1 && behavior.name.text !== pattern.name.text;
        return [behavior, isNamedApart ? `${name}.${behavior.name.text}` : name] as const;
      }),
    );
  return [...distinctNames(behaviors), ...applied].flatMap(([behavior, name]) =>
    behavior.implements ? [{ name, behavior, written: behavior.implements }] : [],
  );
}

function checkClaim(workspace: Workspace, { name, behavior, written }: Claim): Diagnostic[] {
  const { states } = compileControl(compose(workspace.spec(), behavior, []), []);
  const type = written.text.slice(written.text.lastIndexOf("#") + 1);
  if (states.length === 0) {
    const help = "move `implements` to the part that has the states";
    return [
      error(
        "unsupported",
        `${name} has no states of its own to hold against \`${type}\``,
        written.span,
        help,
      ),
    ];
  }
  const candidates = pickNearest(
    workspace.evaluator(),
    behavior,
    findEnumerations(workspace.codebase(), written, type),
  );
  const places = candidates.map(({ declaration }) => describePlace(declaration));
  const ambiguous = (): Error => {
    const help = `name one, as in \`implements "${candidates[0]!.declaration.file}#${type}"\`, or move the behaviour into its component`;
    const message = `\`${type}\` stands for several things that differ: ${listed(places, "and")}`;
    return fault("ambiguous-name", message, written.span, help);
  };
  const drifts = candidates.map((candidate) => {
    if ("members" in candidate) return findDrift({ behavior: name, states, type }, candidate.members);
    if (candidates.length > 1) throw ambiguous();
    const { message, place } = candidate.fault;
    const help = "`implements` takes an enum, or a union of string literals";
    throw fault(
      "unsupported",
      `the members of \`${type}\` cannot be read: at ${describePlace(place)}, ${message}`,
      written.span,
      help,
    );
  });
  const accounts = drifts.map((drift) => JSON.stringify(drift.map(({ message }) => message).sort()));
  if (new Set(accounts).size > 1) throw ambiguous();
  return drifts.flat();
}

/** A function or a class of the same name is no rival to a type. */
function findEnumerations(codebase: OpenCodebase, { text, span }: Name, type: string): Enumeration[] {
  const path = text.slice(0, Math.max(0, text.lastIndexOf("#")));
  const files = path === "" ? codebase.files : filesAt(codebase, path);
  if (files.length === 0)
    throw fault("empty-scope", `there is no file at "${path}"`, span, "correct the path");
  const found = codebase.enumerationsNamed(files, type);
  if (found.length > 0)
    return found.some(({ isType }) => isType) ? found.filter(({ isType }) => isType) : found;
  const known = files.flatMap((file) => codebase.symbols.declarationsIn(file).map(({ name }) => name));
  const help =
    didYouMean(type, known) ?? "it must be an enum or a type at the top level of a file in the codebase";
  throw fault("unknown-name", `${path || "the code"} declares no \`${type}\``, span, help);
}

/** A file or a folder, from a codebase folder or else from the project root. */
function filesAt(codebase: OpenCodebase, written: string): readonly string[] {
  const under = (root: string): string => posix.join(root, written.replaceAll("\\", "/"), ".");
  const inRoots = codebase.files.filter((file) => codebase.roots.some((root) => isWithin(file, under(root))));
  return inRoots.length > 0 ? inRoots : codebase.projectFiles().filter((file) => isWithin(file, under(".")));
}

/** Those in the innermost component around the behaviour that has any. */
function pickNearest({ spec, scopes }: Evaluator, { home }: Behavior, all: Enumeration[]): Enumeration[] {
  for (let depth = home.components.length; all.length > 1 && depth > 0; depth--) {
    const path = home.components.slice(0, depth).join(".");
    const component = lookUp(spec, "components", path, { ...home, components: [] })!;
    // A component that has no code is the structural check's to report.
    const region = attempt([], () => scopes.component(component));
    const inside = all.filter(({ declaration }) => region && holds(region, endpointOf(declaration)));
    if (inside.length > 0) return inside;
  }
  return all;
}
