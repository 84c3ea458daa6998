/** Compiles one behaviour: declares all names, infers all types, and only then builds the terms. */
import { type Diagnostic, error, hasErrors } from "../../diagnostic/diagnostic.js";
import { counted } from "../../diagnostic/wording.js";
import { duplicateNames } from "../../language/bind.js";
import type { Overrides } from "../../language/overrides.js";
import type { Behavior, Spec } from "../../language/spec.js";
import type { Machine, MachineFunction, Part } from "../machine.js";
import { compileChecks } from "./checks/checks.js";
import { findSymmetryFaults } from "./checks/data-refinement.js";
import { compose, type Group } from "./composition.js";
import { compileControl } from "./control.js";
import { compileParameter, compileVariable } from "./data.js";
import { requireAgreement, declareAll } from "./declarations.js";
import { type PendingTerm, type Later, Locals } from "./pending-term.js";
import { readSignature } from "./expressions/functions.js";
import { infer } from "./expressions/infer.js";
import { resolveName } from "./expressions/names.js";
import { misplacedReads } from "./reads.js";
import { type CompileContext, type Namespace, type Environment, scopesOf } from "./environment.js";
import { declareChannels } from "./steps/channels.js";
import { buildLosses } from "./steps/delivery.js";
import { compileTransition } from "./steps/transitions.js";
import {
  compileSizes,
  declareSymmetricSets,
  nameSymmetricTypes,
  withSizes,
  withSymmetricSets,
} from "./symmetric.js";
import { INT, isTooLarge, MAX_TYPE_PARTS } from "./types/open.js";
import { Solver } from "./types/solver.js";
import { resolveType } from "./types/written.js";

/** `diagnostics` starts empty, and takes all that is wrong. */
export function assemble(
  spec: Spec,
  behavior: Behavior,
  overrides: Overrides,
  diagnostics: Diagnostic[],
): Machine | undefined {
  const root = compose(spec, behavior, diagnostics);
  if (hasErrors(diagnostics)) return undefined;
  let builtTransitions: Machine["transitions"] | undefined;
  const context: CompileContext = {
    assemble: (other, faults) => assemble(spec, other, overrides, faults),
    parts: () => parts.map((build) => build()),
    transitions: () =>
      (builtTransitions ??= [
        ...transitions.flatMap((build) => build()),
        ...buildLosses(context, context.parts()),
      ]),
    ...{ spec, diagnostics, infer, solver: new Solver(), locals: new Locals() },
    ...{
      qualifiers: new Map(),
      channels: new Map(),
      symmetric: new Map(),
      signatures: new Map(),
      types: { known: new Map(), pending: new Set() },
      bodies: { depth: 0, postponed: [] },
    },
  };
  const namespaces = openNamespaces(context, root);
  const scopes = namespaces.flatMap((namespace) => scopesOf(context, namespace).map(({ scope }) => scope));
  nameSymmetricTypes(scopes);
  for (const scope of scopes) checkTypes(scope);
  const declaredParameters = declareAll(context, namespaces, "parameter");
  const declaredSets = declareSymmetricSets(scopes, declaredParameters.length);
  const declaredVariables = declareAll(context, namespaces, "variable");
  const channels = declareChannels(scopes, declaredVariables.length);

  const parameters = declaredParameters.map((declared) => compileParameter(declared, overrides));
  const sizes = compileSizes(declaredSets);
  const variables = [...declaredVariables.map(compileVariable), ...channels];
  for (const scope of scopes) compileFunctions(scope);
  const parts = namespaces.flatMap((namespace) => compilePart(context, namespace) ?? []);
  const transitions = scopes.flatMap((scope) =>
    scope.inside!.behavior.transitions.map((written) => compileTransition(scope, written)),
  );
  const named: PendingTerm[] = [];
  const checks = compileChecks(scopes, named);
  settleTypes(context);
  refuseGiantTypes(context);
  if (hasErrors(diagnostics)) return undefined;

  const functions = [...context.signatures.values()].map(({ build }) => build!());
  const built = {
    parts: context.parts(),
    define: (make: (index: number) => MachineFunction): number => functions.push(make(functions.length)) - 1,
  };
  const core = {
    name: behavior.name.text,
    ...(behavior.description !== undefined && { description: behavior.description }),
    span: behavior.name.span,
    parameters: parameters.map((build) => build()),
    variables: variables.map((build) => build(built)),
    functions,
    parts: built.parts,
    transitions: context.transitions(),
    deadlockAllowed: behavior.deadlockAllowed,
  };
  const machine: Machine = withSizes({ ...core, ...checks(core.transitions, core.functions) }, sizes);
  for (const fault of misplacedReads(
    machine,
    named.map((value) => value.build()),
  ))
    diagnostics.push(fault);
  const whole = hasErrors(diagnostics) ? undefined : withSymmetricSets(machine, context);
  if (whole) diagnostics.push(...findSymmetryFaults(whole));
  return hasErrors(diagnostics) ? undefined : whole;
}

/** The whole comes first, and each composition before its parts. */
function openNamespaces({ qualifiers, diagnostics }: CompileContext, root: Group): Namespace[] {
  const all: Namespace[] = [];
  let partCount = 0;
  const open = (group: Group, parent?: Namespace): void => {
    const control = compileControl(group, diagnostics);
    const part = control.states.length > 0 ? partCount++ : undefined;
    const prefix = parent ? `${group.owner.name.text}.` : "";
    const namespace: Namespace = { group, control, part, prefix, parent, slots: new Map(), inner: [] };
    all.push(namespace);
    for (let outer = parent; outer; outer = outer.parent) outer.inner.push(namespace);
    for (const { name, home } of group.members) {
      for (const outer of [home.system, parent?.group.owner.name.text])
        if (outer !== undefined) qualifiers.set(`${outer}.${name.text}`, namespace);
      qualifiers.set(name.text, namespace);
    }
    for (const inner of group.parts) open(inner, namespace);
  };
  open(root);
  return all;
}

/** A behaviour's types are checked even if nothing uses them. */
function checkTypes(scope: Environment): void {
  const { types } = scope.inside!.behavior;
  scope.report(
    duplicateNames(
      "type",
      types.map(({ name }) => name),
    ),
  );
  for (const declaration of types) resolveType({ declaration, scope });
}

/** A behaviour's functions are checked even if nothing calls them. */
function compileFunctions(scope: Environment): void {
  const { functions } = scope.inside!.behavior;
  scope.report(
    duplicateNames(
      "function",
      functions.map(({ name }) => name),
    ),
  );
  for (const declaration of functions) {
    const { text, span } = declaration.name;
    if (declaration.isLet && resolveName(scope, { kind: "name", name: text, span })?.kind !== "constant")
      scope.fail("duplicate", `the name \`${text}\` is taken here`, span, "choose another");
    readSignature({ declaration, scope });
  }
}

function compilePart(context: CompileContext, namespace: Namespace): Later<Part> | undefined {
  const { group, part, control } = namespace;
  const nodes = requireAgreement(
    "`nodes`",
    scopesOf(context, namespace).map(({ behavior, scope }) => ({ expression: behavior.nodes, scope })),
  );
  const copies = nodes?.scope.check(nodes.expression, INT, "`nodes`");
  if (nodes && part === undefined && group.parts.length > 0)
    nodes.scope.fail(
      "unsupported",
      "`nodes` cannot copy parts that interleave",
      nodes.expression.span,
      "give `nodes` to each part",
    );
  if (nodes?.expression.kind === "number" && nodes.expression.value < 1)
    nodes.scope.fail("type", "`nodes` must be at least 1", nodes.expression.span);
  if (part === undefined) return undefined;
  const { states, initial } = control;
  return () => ({ name: group.owner.name.text, states, initial, ...(copies && { copies: copies.build() }) });
}

/** A default may bring in a function, and its body more defaults. */
function settleTypes({ bodies, solver, diagnostics }: CompileContext): void {
  do {
    for (let next = bodies.postponed.pop(); next; next = bodies.postponed.pop()) next();
    solver.finish(() => bodies.postponed.length === 0 && !hasErrors(diagnostics));
  } while (bodies.postponed.length > 0);
}

function refuseGiantTypes({ signatures, diagnostics }: CompileContext): void {
  const giant = [...signatures].find(([, { result }]) => isTooLarge(result))?.[0];
  if (!giant) return;
  const message = `the type of \`${giant.text}\` has more than ${counted(MAX_TYPE_PARTS, "part")}`;
  diagnostics.push(error("limit", message, giant.span, "hold the items in a sequence or a map"));
}
