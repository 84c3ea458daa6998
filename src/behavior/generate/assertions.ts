/** The invariants of a machine and the bounds of its variables, as tests of a state. */
import { rewritten } from "../../language/patterns/rewrite.js";
import type { Invariant, Variable } from "../machine.js";
import type { Term } from "../term.js";
import type { FieldType, Type } from "../type.js";
import { freshName } from "./names.js";
import { membership } from "./operations.js";
import { topScope } from "./context.js";
import { generateTerm } from "./terms.js";
import { access, atom, block, fits, infix, key, operand, quoted } from "./text.js";
import { isBoxed, type OutputFile } from "./unit.js";

const ASSERTIONS = `/** What the state breaks. A condition that has no value is broken. */
export function violations(state: State): string[] {
  const broken = (conditions: Record<string, (state: State) => boolean>, label: string): string[] =>
    Object.entries(conditions).flatMap(([name, holds]) => {
      try {
        return holds(state) ? [] : [label + name];
      } catch (thrown) {
        return [label + name + " (" + (thrown as Error).message + ")"];
      }
    });
  return [...broken(bounds, "the bounds of "), ...broken(invariants, "the invariant ")];
}

export function assertInvariants(state: State): void {
  const broken = violations(state);
  if (broken.length > 0) throw new Error("the state breaks " + broken.join(" and "));
}`;

export function assertions(unit: OutputFile): string[][] {
  const { invariants, variables } = unit.machine;
  const names = new Set<string>();
  const ofInvariants = invariants.flatMap((invariant) => {
    let { name } = invariant;
    for (let number = 2; names.has(name); number++) name = `${invariant.name} ${number}`;
    names.add(name);
    return entry(
      name,
      unit.readsState(invariant.condition) ? "state" : "_state",
      invariantTest(unit, invariant),
    );
  });
  const ofBounds = variables.flatMap((variable) => {
    const test = boundsTest(unit, variable);
    return test ? entry(variable.name, "state", test) : [];
  });
  return [table("invariants", ofInvariants), table("bounds", ofBounds), stepClaims(unit), [ASSERTIONS]];
}

function stepClaims(unit: OutputFile): string[] {
  const entries = unit.machine.stepClaims.flatMap(({ name, condition }) => {
    const kinds = new Set<string>();
    const afterwards = rewritten(condition, (node) => {
      const { kind, type, span } = node as Term;
      if (kind !== "old" && kind !== "fired") return undefined;
      kinds.add(kind);
      return { kind: "literal", value: true, type, span };
    });
    const parameters = [
      `${kinds.has("old") ? unit.previous : "_previous"}: State`,
      `${kinds.has("fired") ? "" : "_"}event: Event`,
      `${unit.readsState(afterwards) ? "" : "_"}state: State`,
    ];
    return [
      `${key(name)}: (${parameters.join(", ")}): boolean =>`,
      `  ${generateTerm(condition, topScope(unit)).text},`,
    ];
  });
  return entries.length === 0 ? [] : table(unit.declare("stepInvariants"), entries);
}

function table(name: string, entries: readonly string[]): string[] {
  return entries.length === 0
    ? [`export const ${name} = {};`]
    : block(`export const ${name} =`, entries, "};");
}

function entry(name: string, parameter: string, test: string): string[] {
  const head = `${key(name)}: (${parameter}: State): boolean =>`;
  return fits(`${head} ${test},`) ? [`${head} ${test},`] : [head, `  ${test},`];
}

function invariantTest(unit: OutputFile, { condition }: Invariant): string {
  const code = generateTerm(condition, topScope(unit));
  return condition.type.kind === "bool" ? code.text : `${operand(code, "comparison")} !== undefined`;
}

function boundsTest(
  unit: OutputFile,
  variable: Variable,
  value = atom(access("state", variable.name)),
): string {
  const {
    type,
    bounds: { min, max, among },
    localTo,
  } = variable;
  if (localTo !== undefined && type.kind === "map") {
    const own = freshName("own", (name) => unit.identifiers.has(name));
    const test = boundsTest(unit, { ...variable, type: type.value, localTo: undefined }, atom(own));
    return test && `[...${value.text}.values()].every((${own}) => ${test})`;
  }
  const scope = topScope(unit);
  const tests = [
    ...naturalTests(unit, type, value.text),
    min && infix(value, ">=", generateTerm(min, scope), "comparison").text,
    max && infix(value, "<=", generateTerm(max, scope), "comparison").text,
    among && membership(unit, value, among, (term) => generateTerm(term, scope)).text,
  ];
  return [...new Set(tests.filter(Boolean))].join(" && ");
}

/** That no `Nat` anywhere in the value is below 0. */
function naturalTests(unit: OutputFile, type: Type, value: string): string[] {
  const every = (items: string, of: Type): string[] => {
    const item = freshName("item", (name) => unit.identifiers.has(name));
    const tests = naturalTests(unit, of, item);
    return tests.length === 0 ? [] : [`${items}.every((${item}) => ${tests.join(" && ")})`];
  };
  const ofFields = (owner: string, fields: readonly FieldType[]): string[] =>
    fields.flatMap((field) => naturalTests(unit, field.type, access(owner, field.name)));
  switch (type.kind) {
    case "bool":
    case "string":
      return [];
    case "int":
      return type.natural ? [`${value} >= 0`] : [];
    case "set":
      return every(`[...${value}]`, type.of);
    case "seq":
      return every(value, type.of);
    case "map":
      return [...every(`[...${value}.keys()]`, type.key), ...every(`[...${value}.values()]`, type.value)];
    case "tuple":
      return type.items.flatMap((item, index) => naturalTests(unit, item, `${value}[${index}]`));
    case "record":
      return ofFields(value, type.fields);
    case "message":
      if (type.optional) {
        const { fields } = type.variants[1]!;
        const tests = isBoxed(type) ? ofFields(value, fields) : naturalTests(unit, fields[0]!.type, value);
        return tests.map((test) => `(${value} === null || ${test})`);
      }
      return type.variants.flatMap(({ name, fields }) =>
        ofFields(`${value}.fields`, fields).map(
          (test) => `(${value}.message !== ${quoted(name)} || ${test})`,
        ),
      );
  }
}
