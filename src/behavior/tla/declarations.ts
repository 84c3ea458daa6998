/** What a module declares before its actions: variables, parameters, functions and bounds. */
import type { Variable } from "../machine.js";
import { listSubterms, type Term } from "../term.js";
import { printDefinedness } from "./definedness.js";
import type { TlaContext } from "./context.js";
import { print } from "./terms.js";
import { allOf, applied, definition, forAll, infix, TRUE, tupleOf } from "./text.js";
import { annotation, printNaturalBounds, typeText } from "./types.js";

export function declareVariables(scope: TlaContext): string[] {
  const names = [...scope.controls, ...scope.variables];
  const types = [
    ...scope.controls.map((_, part) => (scope.hasNodes(part) ? "(Int -> Str)" : "Str")),
    ...scope.machine.variables.map(({ type }) => typeText(type)),
  ];
  const entries = names.map((name, index) => `    ${annotation(types[index]!)}\n    ${name}`);
  return [
    `VARIABLES\n${entries.join(",\n")}`,
    definition("vars", tupleOf(names), annotation(tupleOf(types))),
  ];
}

/** Parameters and functions, each after those that it uses. */
export function defineOperators(scope: TlaContext): string[] {
  const { parameters, functions } = scope.machine;
  findPartialFunctions(scope);
  const blocks: string[] = [];
  const progress = new Map<string, "open" | "declared" | "done">();
  const visit = (kind: "parameter" | "call", index: number): void => {
    const key = `${kind} ${index}`;
    if (progress.get(key) === "open" && kind === "call") {
      scope.beyondApalache.set(functions[index]!.body.span, "a recursive function");
      blocks.push(declareRecursive(scope, index));
      progress.set(key, "declared");
    }
    if (progress.has(key)) return;
    progress.set(key, "open");
    visitUses(kind === "call" ? functions[index]!.body : parameters[index]!.value);
    blocks.push(kind === "call" ? defineFunction(scope, index) : defineParameter(scope, index));
    progress.set(key, "done");
  };
  const visitUses = (term: Term): void => {
    if (term.kind === "parameter" || term.kind === "call") visit(term.kind, term.index);
    listSubterms(term).forEach(visitUses);
  };
  parameters.forEach((_, index) => visit("parameter", index));
  functions.forEach((_, index) => visit("call", index));
  return blocks;
}

function findPartialFunctions(scope: TlaContext): void {
  for (let known = -1; known < scope.partialFunctions.size;) {
    known = scope.partialFunctions.size;
    scope.machine.functions.forEach(({ parameters, body }, index) => {
      if (scope.bindAll(parameters, () => printDefinedness(scope, body)) !== TRUE)
        scope.partialFunctions.add(index);
    });
  }
}

function defineParameter(scope: TlaContext, index: number): string {
  const { type, value } = scope.machine.parameters[index]!;
  return definition(scope.parameters[index]!, print(scope, value), annotation(typeText(type)));
}

function declareRecursive(scope: TlaContext, index: number): string {
  const blanks = [...scope.nodeArgument(index), ...scope.machine.functions[index]!.parameters].map(() => "_");
  const names = [
    scope.functions[index]!,
    ...(scope.partialFunctions.has(index) ? [scope.defined[index]!] : []),
  ];
  return `RECURSIVE ${names.map((name) => applied(name, blanks)).join(", ")}`;
}

function defineFunction(scope: TlaContext, index: number): string {
  const { parameters, body } = scope.machine.functions[index]!;
  const node = scope.nodeArgument(index);
  const types = [...node.map(() => ({ kind: "int" }) as const), ...parameters.map(({ type }) => type)];
  return scope.bindAll(parameters, (names) => {
    const define = (name: string, text: string, result: string): string =>
      definition(applied(name, [...node, ...names]), text, annotation(result, types));
    const value = define(scope.functions[index]!, print(scope, body), typeText(body.type));
    if (!scope.partialFunctions.has(index)) return value;
    return `${value}\n\n${define(scope.defined[index]!, printDefinedness(scope, body), "Bool")}`;
  });
}

export function defineRanges(scope: TlaContext): string[] {
  const nodeSets = scope.machine.parts.flatMap(({ copies }, part) =>
    copies ? [definition(scope.nodeSets[part]!, infix("1", "..", print(scope, copies)))] : [],
  );
  const bounds = scope.machine.variables.flatMap((variable, index) => {
    if (!isBounded(scope, variable)) return [];
    const note = annotation("Bool", [variable.type]);
    return scope.fresh("value", (value) =>
      definition(`${scope.fits[index]!}(${value})`, boundsOn(scope, variable, value), note),
    );
  });
  return [...nodeSets, ...bounds];
}

function boundsOn(scope: TlaContext, variable: Variable, value: string): string {
  const {
    type,
    bounds: { min, max, among },
    localTo,
  } = variable;
  if (localTo !== undefined && type.kind === "map") {
    const own = { ...variable, type: type.value, localTo: undefined };
    return scope.fresh("copy", (copy) =>
      forAll(copy, `DOMAIN ${value}`, boundsOn(scope, own, `${value}[${copy}]`)),
    );
  }
  const bound = (symbol: string, limit?: Term): string =>
    limit ? infix(value, symbol, print(scope, limit)) : TRUE;
  return allOf([
    printNaturalBounds(scope, type, value),
    bound(">=", min),
    bound("<=", max),
    bound("\\in", among),
  ]);
}

function isBounded(scope: TlaContext, variable: Variable): boolean {
  return boundsOn(scope, variable, "value") !== TRUE;
}

/** That a value is within the bounds of a variable. */
export function fits(scope: TlaContext, variable: number, value: string): string {
  return isBounded(scope, scope.machine.variables[variable]!) ? `${scope.fits[variable]!}(${value})` : TRUE;
}
