/** The types, parameters, functions and initial states of a machine. */
import type { Transition } from "../machine.js";
import { bind, controlOf, freshIn, type CodeContext, topScope } from "./context.js";
import { generateTerm, valueOf } from "./terms.js";
import { block, fits, indented, key, objectLines, property, quoted } from "./text.js";
import type { OutputFile } from "./unit.js";

function unionLines(name: string, members: readonly string[]): string[] {
  const line = `export type ${name} = ${members.join(" | ") || "never"};`;
  if (fits(line) || members.length === 0) return [line];
  const alternatives = members.map(
    (member, index) => `| ${member}${index === members.length - 1 ? ";" : ""}`,
  );
  return [`export type ${name} =`, ...indented(alternatives)];
}

export function stateTypes(unit: OutputFile): string[][] {
  const { parts, variables } = unit.machine;
  const controls = parts.map(({ copies }, part) => {
    const type = unit.controlType(part);
    return `readonly ${key(unit.controlKeys[part]!)}: ${copies ? `ReadonlyArray<${type}>` : type};`;
  });
  const data = variables.map(({ name, type }) => `readonly ${key(name)}: ${unit.type(type)};`);
  return [
    ...parts.map(({ states }, part) =>
      unionLines(
        unit.controlType(part),
        states.map(({ name }) => quoted(name)),
      ),
    ),
    block("export type State =", [...controls, ...data], "};"),
  ];
}

export function chosenType(unit: OutputFile, { choices }: Transition): string {
  return unit.objectType(choices.map(({ local }) => local));
}

export function eventType(unit: OutputFile): string[] {
  const { parts, transitions } = unit.machine;
  const members = transitions.map((transition) => {
    const { name, copies } = parts[transition.part]!;
    const fields = [
      `name: ${quoted(transition.event)}`,
      ...(parts.length > 1 ? [`part: ${quoted(name)}`] : []),
      ...(copies ? ["node: number"] : []),
      `chosen: ${chosenType(unit, transition)}`,
    ];
    return `{ ${fields.map((field) => `readonly ${field}`).join("; ")} }`;
  });
  const note = parts.some(({ copies }) => copies) ? ["/** Nodes count from 1. */"] : [];
  return [...note, ...unionLines("Event", [...new Set(members)])];
}

/** Those that the code so far has named. */
export function messageTypes({ messageTypes }: OutputFile): string[][] {
  return [...messageTypes.values()].map(({ alias, members }) => unionLines(alias, members));
}

export function parameters(unit: OutputFile): string[] {
  return unit.machine.parameters.map(
    ({ type, value }, index) =>
      `export const ${unit.parameters[index]!}: ${unit.type(type)} = ${valueOf(value, topScope(unit)).text};`,
  );
}

/** Those that the code so far calls, and those that they call in turn. */
export function functions(unit: OutputFile): string[][] {
  const declared: string[][] = [];
  for (const index of unit.calledFunctions) {
    const { parameters, body } = unit.machine.functions[index]!;
    const heads = [
      ...(unit.readsState(body) ? ["state: State"] : []),
      ...(unit.readsNode(body) ? ["node: number"] : []),
    ];
    let scope = topScope(unit);
    for (const local of parameters) {
      const { name, inner } = bind(scope, local, body);
      heads.push(`${name}: ${unit.type(local.type)}`);
      scope = inner;
    }
    const head = `function ${unit.function(index)}(${heads.join(", ")}): ${unit.type(body.type)}`;
    declared.push(block(head, [`return ${valueOf(body, scope).text};`]));
  }
  return declared;
}

/** A variable gets a constant if a later one reads it, and a loop if it starts at several values. */
export function initialStates(unit: OutputFile): string[] {
  const { variables } = unit.machine;
  const read = new Set(
    variables.flatMap(({ initial }) => [
      ...unit.readsOf("each" in initial ? initial.each : initial.value).variables,
    ]),
  );
  const names = new Map<number, string>();
  const scope: CodeContext = { ...topScope(unit), variables: names };
  const members = initialControl(scope);
  const wrappers: ((inner: string[]) => string[])[] = [];
  for (const [index, { name, type, initial }] of variables.entries()) {
    const { text } = "each" in initial ? generateTerm(initial.each, scope) : valueOf(initial.value, scope);
    if ("each" in initial || read.has(index)) {
      const constant = freshIn(scope, name);
      names.set(index, constant);
      wrappers.push((inner) =>
        "each" in initial
          ? block(`for (const ${constant} of ${text})`, inner)
          : [`const ${constant}: ${unit.type(type)} = ${text};`, ...inner],
      );
    }
    members.push(property(name, names.get(index) ?? text));
  }
  const wrapped = (lines: string[]): string[] => wrappers.reduceRight((inner, wrap) => wrap(inner), lines);
  const body = variables.some(({ initial }) => "each" in initial)
    ? [
        "const states: State[] = [];",
        ...wrapped(objectLines("states.push(", members, ");")),
        "return states;",
      ]
    : wrapped(objectLines("return [", members, "];"));
  return block("export function initialStates(): State[]", body);
}

function initialControl(scope: CodeContext): string[] {
  const { unit } = scope;
  return unit.machine.parts.map(({ states, initial, copies }, part) => {
    const name = quoted(states[initial]!.name);
    const value = copies
      ? `new Array<${unit.controlType(part)}>(${generateTerm(copies, scope).text}).fill(${name})`
      : name;
    return property(unit.controlKeys[part]!, value);
  });
}

export function isTerminal(unit: OutputFile): string[] {
  const { parts } = unit.machine;
  if (parts.some(({ states }) => !states.some(({ terminal }) => terminal)))
    return block("export function isTerminal(_state: State): boolean", ["return false;"]);
  const tests = parts.map(({ states, copies }, part) => {
    const ends = `[${states.flatMap(({ name, terminal }) => (terminal ? [quoted(name)] : [])).join(", ")}]`;
    const control = controlOf(unit, part);
    return copies ? `${control}.every((node) => ${ends}.includes(node))` : `${ends}.includes(${control})`;
  });
  return block("export function isTerminal(state: State): boolean", [`return ${tests.join(" && ")};`]);
}
