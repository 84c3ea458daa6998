/** `refines Abstract with data`: the abstract machine's start and steps, as conditions on the concrete one. */
import { type Diagnostic, error, hasErrors } from "../../../diagnostic/diagnostic.js";
import { didYouMean } from "../../../diagnostic/wording.js";
import { rewritten } from "../../../language/patterns/rewrite.js";
import type { Behavior } from "../../../language/spec.js";
import type { DataRefinement, Machine, MachineFunction, Refinement } from "../../machine.js";
import type { Term } from "../../term.js";
import type { Type } from "../../type.js";
import { type PendingTerm, joined, literal, someChoice, test } from "../pending-term.js";
import { resolveName } from "../expressions/names.js";
import type { Environment } from "../environment.js";
import { printType } from "../types/open.js";

/** It adds the abstract machine's functions, parameters and variables to `functions`. */
export type LaterData = (functions: MachineFunction[]) => DataRefinement;

export function compileData(
  scope: Environment,
  target: Behavior,
  refinement: Refinement,
): LaterData | undefined {
  const faults: Diagnostic[] = [];
  const abstract = scope.context.assemble(
    { ...target, refines: undefined, mappings: [], dataMappings: [] },
    faults,
  );
  if (hasErrors(faults)) scope.report(faults);
  if (!abstract) return undefined;
  const hasNodes = scope.inside!.namespace.group.members.some(({ nodes }) => nodes);
  if (abstract.parts[0]!.copies || (hasNodes && refinement.abstractStates.length > 1)) {
    const message = "`with data` cannot map the control states of `nodes`";
    const help = `give \`${abstract.name}\` one state and no \`nodes\`, and keep the rest in its variables`;
    scope.fail("unsupported", message, refinement.span, help);
    return undefined;
  }
  const values = mapVariables(scope, abstract, refinement);
  return (functions) => {
    const images = values.map((value, index) => {
      const [image, { name, type }] = [value.build(), abstract.variables[index]!];
      if (describeShape(image.type) !== describeShape(type)) {
        const message = `this is \`${printType(value.type)}\`, which is not the type of \`${abstract.name}.${name}\``;
        scope.fail("type", message, value.span, `convert it: \`map { ${abstract.name}.${name} = … }\``);
      }
      return image;
    });
    return stateConditions(abstract, refinement, importTerms(abstract, refinement, images, functions));
  };
}

/** Unless both machines have the same symmetric values, a renamed step need not refine as the step does. */
export function findSymmetryFaults({ name: owner, symmetric, refinement }: Machine): Diagnostic[] {
  return (refinement?.data?.symmetric ?? []).flatMap(({ name, values }) => {
    if (symmetric?.some((own) => own.name === name && own.values.length === values.length)) return [];
    const message = `\`with data\` needs the symmetric types of \`${refinement!.abstractName}\` in \`${owner}\` too`;
    return [
      error("unsupported", message, refinement!.span, `declare \`symmetric { ${name}: ${values.length} }\``),
    ];
  });
}

/** A `Nat` and an `Int` hold the same values. */
function describeShape(type: Type): string {
  return JSON.stringify(type, (key, value: unknown) => (key === "natural" ? undefined : value));
}

function mapVariables(
  scope: Environment,
  { name: owner, variables }: Machine,
  { span }: Refinement,
): PendingTerm[] {
  const names = variables.map(({ name }) => name);
  const given = new Map<string, PendingTerm>();
  for (const { name: written, value } of scope.inside!.behavior.dataMappings ?? []) {
    const path = written.text.split(".");
    const name = path.at(-1)!;
    if (!names.includes(name) || (path.at(-2) ?? owner) !== owner)
      scope.fail(
        "unknown-name",
        `\`${written.text}\` is no variable of \`${owner}\``,
        written.span,
        didYouMean(name, names),
      );
    else if (given.has(name))
      scope.fail("duplicate", `the variable \`${name}\` is mapped twice`, written.span);
    given.set(name, scope.infer(value));
  }
  return names.map((name) => {
    const namesake = { kind: "name", name, span } as const;
    if (given.has(name)) return given.get(name)!;
    if (resolveName(scope, namesake)?.kind === "variable") return scope.infer(namesake);
    const help = `declare a variable \`${name}\`, or add \`map { ${owner}.${name} = … }\``;
    return scope.fail("unknown-name", `nothing maps to the variable \`${owner}.${name}\``, span, help);
  });
}

/** Gives the translation of an abstract term into one that reads the concrete state. */
function importTerms(
  abstract: Machine,
  { imageOf, abstractStates }: Refinement,
  images: readonly Term[],
  functions: MachineFunction[],
): (term: Term) => Term {
  const firstFunction = functions.length;
  const firstParameter = firstFunction + abstract.functions.length;
  const firstVariable = firstParameter + abstract.parameters.length;
  const isIn = (image: number, { span }: Term): Term => {
    const sources = [...imageOf.keys()].filter((state) => imageOf[state] === image);
    const type = { kind: "bool" } as const;
    return joined(
      "or",
      sources.map((state) => ({ kind: "inState", part: 0, state, type, span })),
      span,
    );
  };
  const replace = (node: object): Term | undefined => {
    if (!("kind" in node && "span" in node)) return undefined;
    const term = node as Term;
    const { type, span } = term;
    const constant = (value: number | string): Term => literal(value, span).build();
    switch (term.kind) {
      case "call":
        return { ...term, index: firstFunction + term.index, args: term.args.map(translate) };
      case "parameter":
        return { kind: "call", index: firstParameter + term.index, args: [], type, span };
      case "variable":
        return { kind: "call", index: firstVariable + term.index, args: [], type, span };
      case "inState":
        return isIn(term.state, term);
      case "count":
        return {
          kind: "if",
          condition: isIn(term.state, term),
          then: constant(1),
          otherwise: constant(0),
          type,
          span,
        };
      case "stateName": {
        const arms = abstractStates.map((name, state) => ({
          condition: isIn(state, term),
          value: constant(name),
        }));
        return { kind: "case", arms, otherwise: constant(""), type, span };
      }
      default:
        return undefined;
    }
  };
  const translate = (term: Term): Term => rewritten(term, replace);
  const add = (name: string, body: Term, parameters: MachineFunction["parameters"] = []): number =>
    functions.push({ name: `${abstract.name}.${name}`, parameters, body });
  for (const { name, body, parameters } of abstract.functions) add(name, translate(body), parameters);
  for (const { name, value } of abstract.parameters) add(name, translate(value));
  abstract.variables.forEach(({ name }, index) => add(name, images[index]!));
  return translate;
}

function stateConditions(
  abstract: Machine,
  { span }: Refinement,
  translate: (term: Term) => Term,
): DataRefinement {
  const old = (of: Term): Term => ({ kind: "old", of, type: of.type, span: of.span });
  const isIn = (state: number): Term => ({ kind: "inState", part: 0, state, type: { kind: "bool" }, span });
  const isAmong = (states: readonly number[]): Term => joined("or", states.map(isIn), span);
  const stays = (state: number): Term => test("and", old(isIn(state)), isIn(state));
  const variables = abstract.variables.map(({ type }, index): Term => ({
    kind: "variable",
    index,
    type,
    span,
  }));
  const becomes = (updates: Machine["transitions"][number]["updates"]): Term[] =>
    variables.map((now, index) =>
      test("equal", now, old(updates.find(({ variable }) => variable === index)?.value ?? now)),
    );
  const steps = abstract.transitions.map(({ from, to, choices, guard, updates }) => {
    const control = to === "self" ? [joined("or", from.map(stays), span)] : [old(isAmong(from)), isAmong(to)];
    const effect = joined("and", [...(guard ? [old(guard)] : []), ...becomes(updates)], span);
    const before = choices.map(({ local, domain }) => ({ local, domain: old(domain) }));
    return joined("and", [...control, someChoice(before, effect)], span);
  });
  const rests = joined("or", [...abstract.parts[0]!.states.keys()].map(stays), span);
  const starts = abstract.variables.map(({ initial }, index) =>
    "each" in initial
      ? test("member", variables[index]!, initial.each)
      : test("equal", variables[index]!, initial.value),
  );
  return {
    start: translate(joined("and", starts, span)),
    step: translate(joined("or", [joined("and", [rests, ...becomes([])], span), ...steps], span)),
    symmetric: abstract.symmetric ?? [],
    images: abstract.variables.map(({ name }, index) => ({ name, value: translate(variables[index]!) })),
  };
}
