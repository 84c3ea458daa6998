/** The place of an `applies`, and what the names in its arguments stand for there. */
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import type { Expression } from "../expression.js";
import { MAX_NESTING } from "../limits.js";
import { lookUp } from "../names.js";
import { overrideAmong, overrideNames, type Overrides } from "../overrides.js";
import type { Behavior, Home, Instance, Pattern, Spec } from "../spec.js";
import { substitutedFrom } from "./arguments.js";
import { movedTo, substituted } from "./rewrite.js";
import type { TypeBindings } from "./types.js";

const MAX_INLINED = 1000;

export interface ApplicationSite extends Pick<Instance, "host" | "owner"> {
  /** The name of the host: none at the top level. */
  readonly prefix?: string;
  readonly home: Home;
  /** The parameters of the host, or of the pattern that holds the `applies`. */
  readonly values: ReadonlyMap<string, Expression>;
  readonly types: TypeBindings;
  readonly outer?: Instance;
  /** The patterns that are being applied, outermost first. */
  readonly path: readonly Pattern[];
}

export function parameterValues(host: Behavior, overrides: Overrides): Map<string, Expression> {
  const values = new Map<string, Expression>();
  for (const { name, default: usual } of host.parameters) {
    const value = overrideAmong(overrideNames(name.text, [host]), overrides) ?? usual;
    if (value) values.set(name.text, substitutedFrom(values, value));
  }
  return values;
}

/** A machine reads its arguments far from where they are written, so they take the values of `let`s along. */
export function withLetsInlined(spec: Spec, argument: Expression, from: Home): Expression {
  let budget = MAX_INLINED;
  const inlined = (expression: Expression, home: Home, path: readonly unknown[]): Expression =>
    substituted(expression, ({ name, span }) => {
      const constant = lookUp(spec, "lets", name, home);
      if (!constant || path.includes(constant)) return undefined;
      if (budget-- === 0 || path.length === MAX_NESTING) {
        const message = `this argument goes through more than ${MAX_INLINED} \`let\`s, or ${MAX_NESTING} in a chain`;
        throw new Refusal(error("limit", message, argument.span, "write its value out"));
      }
      return movedTo(inlined(constant.value, constant.home, [...path, constant]), span);
    });
  return inlined(argument, from, []);
}
