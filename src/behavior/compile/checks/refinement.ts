/** How the states of a behaviour map to those of the one that it refines. */
import { type Diagnostic, warning } from "../../../diagnostic/diagnostic.js";
import type { Name } from "../../../language/expression.js";
import type { Formula, MachineFunction, Property, Refinement } from "../../machine.js";
import { compose, findBehavior, type Group } from "../composition.js";
import { type Control, compileControl, findState } from "../control.js";
import { literal } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { compileData } from "./data-refinement.js";

export function compileRefinement(
  scope: Environment,
): ((functions: MachineFunction[]) => Refinement) | undefined {
  const { behavior, namespace } = scope.inside!;
  const { spec, diagnostics } = scope.context;
  const { refines, mappings } = behavior;
  const [mapped] = behavior.dataMappings ?? [];
  if (mapped && !refines?.withData) {
    const help = `write \`refines ${refines?.text ?? "Abstract"} with data\``;
    scope.fail("unknown-name", "only `refines … with data` maps variables", mapped.name.span, help);
  }
  if (!refines) {
    if (mappings[0])
      scope.fail(
        "unknown-name",
        "`map` needs a behaviour to map to",
        mappings[0].abstract.span,
        "add `refines Abstract`",
      );
    return undefined;
  }
  const { span } = refines;
  if (/\.tla$/i.test(refines.text)) {
    scope.fail(
      "unsupported",
      "a behaviour cannot refine a TLA+ module",
      span,
      "write the abstract machine as a behaviour",
    );
    return undefined;
  }
  const target = findBehavior(spec, refines, behavior, diagnostics);
  if (!target) return undefined;
  const group = compose(spec, target, diagnostics);
  if (group.parts.length > 0 || namespace.inner.length > 0) {
    scope.fail(
      "unsupported",
      "parts that interleave can neither refine nor be refined as a whole",
      span,
      "let each part refine its own",
    );
    return undefined;
  }
  const abstract = compileControl(group, diagnostics);
  const refinement: Refinement = {
    abstractName: target.name.text,
    abstractStates: abstract.states.map(({ name }) => name),
    abstractInitial: abstract.initial,
    abstractSteps: [...abstract.arrows.values()].flatMap(({ from, to }) =>
      from.flatMap((source) => (to === "self" ? [source] : to).map((end) => [source, end] as const)),
    ),
    imageOf: mapStates(scope, group, abstract, diagnostics),
    span,
  };
  if (refines.withData) {
    const data = compileData(scope, target, refinement);
    return data && ((functions) => ({ ...refinement, data: data(functions) }));
  }
  if (group.members.some(({ variables }) => variables.length > 0)) {
    const message = `this compares control states only: the variables and guards of \`${target.name.text}\` play no part`;
    const help = `to check them too, write \`refines ${refines.text} with data\``;
    scope.report([{ ...warning("control-only", message, span, help), severity: "hint" }]);
  }
  return () => refinement;
}

function mapStates(scope: Environment, group: Group, abstract: Control, diagnostics: Diagnostic[]): number[] {
  const { behavior, namespace } = scope.inside!;
  const { states, indexes } = namespace.control;
  const images = new Map<number | undefined, number | undefined>();
  const assign = (name: Name, image: number | undefined): void => {
    const state = findState(namespace.group, indexes, name, diagnostics);
    if (state !== undefined && images.has(state))
      scope.fail("duplicate", `the state \`${name.text}\` is mapped twice`, name.span);
    images.set(state, image);
  };
  for (const mapping of behavior.mappings) {
    const image = findState(group, abstract.indexes, mapping.abstract, diagnostics);
    for (const name of mapping.concrete) assign(name, image);
  }
  const target = group.owner.name.text;
  return states.map(({ name, span }, state) => {
    if (!images.has(state) && !abstract.indexes.has(name)) {
      const help = `add it to the \`map\`: \`${target}.… -> [${name}]\``;
      scope.fail("unmapped-state", `\`${name}\` maps to no state of \`${target}\``, span, help);
    }
    return images.get(state) ?? abstract.indexes.get(name) ?? 0;
  });
}

/** What refinement says of one among several interleaved parts, each of which stands still while the others move. */
export function refinementAsProperty(refinement: Refinement, part: number, name: string): Property {
  const { imageOf, abstractSteps, abstractInitial, abstractStates, span } = refinement;
  const constant = (value: boolean): Formula => ({ kind: "atom", atom: literal(value, span).build() });
  const within = (images: readonly number[]): Formula =>
    imageOf.reduce((left: Formula, image, state): Formula => {
      if (!images.includes(image)) return left;
      return {
        kind: "or",
        left,
        right: { kind: "atom", atom: { kind: "inState", part, state, type: { kind: "bool" }, span } },
      };
    }, constant(false));
  const steps = abstractStates.reduce((left: Formula, _, image): Formula => {
    const next = within([image, ...abstractSteps.filter(([from]) => from === image).map(([, to]) => to)]);
    const elsewhere: Formula = { kind: "not", operand: within([image]) };
    return {
      kind: "and",
      left,
      right: { kind: "or", left: elsewhere, right: { kind: "next", operand: next } },
    };
  }, constant(true));
  return {
    name,
    span,
    formula: { kind: "and", left: within([abstractInitial]), right: { kind: "always", operand: steps } },
  };
}
