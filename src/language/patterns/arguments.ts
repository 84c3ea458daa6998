/** Checks the arguments of an `applies` against the parameters of its pattern. */
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import { counted, didYouMean, listed } from "../../diagnostic/wording.js";
import type { Bounds, Parameter } from "../behavior.js";
import type { Application, PatternDeclaration } from "../declaration.js";
import type { Expression } from "../expression.js";
import { printExpression } from "../print.js";
import { substituted } from "./rewrite.js";
import { evidentType, named, type TypeBindings, withMachineTypes } from "./types.js";
import { fitToType, type Fitting } from "./values.js";

export interface BoundArguments {
  /** As a machine declares them, each with its argument for a default. */
  readonly parameters: readonly Parameter[];
  /** Each argument or default as it is written, which is how a rule or another pattern takes it. */
  readonly written: ReadonlyMap<string, Expression>;
  readonly types: TypeBindings;
}

export function argumentFault(message: string, span: Span, help?: string): Diagnostic {
  return error("pattern-parameter", message, span, help);
}

export function covers(span: Span, { file, line = 0, column = 0 }: Partial<Span>): boolean {
  return (
    span.file === file &&
    (line - span.line || column - span.column) >= 0 &&
    (line - span.endLine || column - span.endColumn) < 0
  );
}

/** `inline` replaces the names of constants by their values. */
export function bindArguments(
  pattern: PatternDeclaration,
  application: Application,
  inline: (argument: Expression) => Expression,
  faults: Diagnostic[],
): BoundArguments {
  const types = givenTypes(pattern, application, faults);
  const given = givenArguments(pattern, application, faults);
  const names = new Set(pattern.parameters.map(({ name }) => name.text));
  const fittingOf = ({ name }: Parameter): Fitting => ({
    types,
    fail: (message, span, help) =>
      faults.push(argumentFault(`\`${name.text}\` of ${pattern.name.text}: ${message}`, span, help)),
  });
  // Arguments decide the type parameters before any default does.
  const values = new Map(
    pattern.parameters.flatMap((parameter) => {
      const argument = given.get(parameter.name.text);
      const type = parameter.type ?? (parameter.default && evidentType(parameter.default));
      return argument ? [[parameter, fitToType(inline(argument), type, fittingOf(parameter))] as const] : [];
    }),
  );
  const written = new Map(given);
  const parameters = pattern.parameters.map((parameter): Parameter => {
    const { name, type, default: usual } = parameter;
    const own = { ...fittingOf(parameter), parameters: names };
    const argument = values.get(parameter);
    const value = argument ?? (usual && fitToType(inline(substitutedFrom(written, usual)), type, own));
    if (!argument && usual) written.set(name.text, substitutedFrom(written, usual));
    if (!value) faults.push(missing(parameter, application));
    const bounds = fittedBounds(parameter, own);
    const breach = value && breachOf(value, bounds, parameter.bounds);
    if (breach) own.fail(`\`${printExpression(written.get(name.text)!)}\` is ${breach}`, value.span);
    return { name: { ...name, span: argument?.span ?? name.span }, type, default: value, bounds };
  });
  return { parameters: withMachineTypes(parameters, types), written, types };
}

export function substitutedFrom(values: ReadonlyMap<string, Expression>, expression: Expression): Expression {
  return substituted(expression, ({ name }) => values.get(name));
}

function givenTypes(
  { name, typeParameters }: PatternDeclaration,
  { typeArguments }: Application,
  faults: Diagnostic[],
): TypeBindings {
  if (typeArguments[0] && typeArguments.length !== typeParameters.length) {
    const message = `${name.text} takes ${counted(typeParameters.length, "type argument")}, not ${typeArguments.length}`;
    faults.push(argumentFault(message, typeArguments[0].span, "they may be left out"));
  }
  return new Map(typeParameters.map(({ text }, index) => [text, typeArguments[index]]));
}

function givenArguments(
  pattern: PatternDeclaration,
  { args }: Application,
  faults: Diagnostic[],
): Map<string, Expression> {
  const known = pattern.parameters.map(({ name }) => name.text);
  const all = known.length > 0 ? `it takes ${listed(known, "and")}` : "it takes no arguments";
  const given = new Map<string, Expression>();
  for (const { name, value } of args) {
    const { text, span } = name;
    if (!known.includes(text))
      faults.push(
        argumentFault(
          `${pattern.name.text} has no parameter \`${text}\``,
          span,
          didYouMean(text, known) ?? all,
        ),
      );
    else if (given.has(text))
      faults.push(argumentFault(`\`${text}\` is given twice`, span, "keep one of them"));
    else given.set(text, value);
  }
  return given;
}

function missing({ name }: Parameter, application: Application): Diagnostic {
  const message = `${application.name.text} needs \`${name.text}\`, which has no default`;
  return argumentFault(message, application.name.span, `add \`${name.text}: …\``);
}

function fittedBounds({ type, bounds: { min, max, in: among } }: Parameter, fitting: Fitting): Bounds {
  return {
    ...(min && { min: fitToType(min, type, fitting) }),
    ...(max && { max: fitToType(max, type, fitting) }),
    ...(among && { in: fitToType(among, type && named("Set", type.span, type), fitting) }),
  };
}

/** Of literals only: the machine tests what it has to compute. */
function breachOf(value: Expression, { min, max, in: among }: Bounds, written: Bounds): string | undefined {
  if (value.kind === "number" && min?.kind === "number" && value.value < min.value)
    return `below its minimum of ${printExpression(written.min!)}`;
  if (value.kind === "number" && max?.kind === "number" && value.value > max.value)
    return `above its maximum of ${printExpression(written.max!)}`;
  if ((value.kind !== "number" && value.kind !== "string") || !among || !("items" in among)) return undefined;
  const isOutside = among.items.every((item) => item.kind === value.kind && item.value !== value.value);
  return isOutside ? `not one of ${printExpression(written.in!)}` : undefined;
}
