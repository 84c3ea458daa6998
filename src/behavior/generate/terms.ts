/** A term as a TypeScript expression. */
import type { Term, TermOf } from "../term.js";
import type { MessageVariant, Type } from "../type.js";
import { assuming, controlReference } from "./narrowing.js";
import { membership, OPERATIONS, setFrom } from "./operations.js";
import { bind, controlOf, type CodeContext } from "./context.js";
import { access, arrow, atom, braced, type Code, infix, operand, property, quoted } from "./text.js";
import { isBoxed, isOption } from "./unit.js";

/** For a place whose type is declared, so that a literal needs no `as`. */
export function valueOf(term: Term, scope: CodeContext): Code {
  return generateTerm(term, scope, true);
}

export function generateTerm(term: Term, scope: CodeContext, isTyped = false): Code {
  const { unit } = scope;
  const literal = (text: string): Code => atom(isTyped ? text : `(${text} as ${unit.type(term.type)})`);
  const owner = (of: Term): string => operand(generateTerm(of, scope), "atom");

  switch (term.kind) {
    case "literal":
      if (typeof term.value === "string")
        return (term.type.kind === "string" && term.type.enum ? literal : atom)(quoted(term.value));
      return { text: String(term.value), level: Number(term.value) < 0 ? "prefix" : "atom" };
    case "parameter":
      return atom(unit.parameters[term.index]!);
    case "variable":
      return atom(
        scope.variables?.get(term.index) ?? access("state", unit.machine.variables[term.index]!.name),
      );
    case "local":
      return atom(scope.locals.get(term.local.id)!);
    case "count":
    case "inState":
    case "stateName":
      return controlCode(term, scope);
    case "self":
      return atom(scope.node);
    case "nodeStates":
      return atom(controlOf(unit, term.part));
    case "operation":
      if (term.operation === "member")
        return membership(unit, generateTerm(term.args[0]!, scope), term.args[1]!, (one) =>
          generateTerm(one, scope),
        );
      return OPERATIONS[term.operation]({
        term,
        scope,
        literal,
        arg: (index, inner = scope) => generateTerm(term.args[index]!, inner),
        item: (index) => valueOf(term.args[index]!, scope).text,
      });
    case "old":
      return atom(
        `((${unit.readsState(term.of) ? "" : "_"}state: State) => (${generateTerm(term.of, scope).text}))(${unit.previous})`,
      );
    case "fired":
      return firedCode(term, scope);
    case "field": {
      const { type } = term.of;
      return atom(
        type.kind === "record"
          ? access(owner(term.of), type.fields[term.index]!.name)
          : `${owner(term.of)}[${term.index}]`,
      );
    }
    case "withField":
      return literal(withField(term.of.type, owner(term.of), term.index, valueOf(term.value, scope).text));
    case "message": {
      const { name, fields } = variantOf(term.type, term.variant);
      const members = fields.map((field, index) =>
        property(field.name, valueOf(term.fields[index]!, scope).text),
      );
      if (term.type.kind === "message" && term.type.optional) {
        const [held] = term.fields;
        if (!held) return literal("null");
        return literal(isBoxed(term.type) ? braced(members) : operand(valueOf(held, scope), "atom"));
      }
      return literal(`{ message: ${quoted(name)}, fields: ${braced(members)} }`);
    }
    case "isMessage": {
      if (isOption(term.of.type))
        return infix(atom(owner(term.of)), term.variant === 0 ? "===" : "!==", atom("null"), "equality");
      const [actual, name] = [
        `${owner(term.of)}.message`,
        quoted(variantOf(term.of.type, term.variant).name),
      ];
      // Only what a call returns is never narrowed.
      return term.of.kind === "operation"
        ? infix(atom(actual), "===", atom(name), "equality")
        : atom(unit.helper("equal", actual, name));
    }
    case "messageField": {
      const { name, fields } = variantOf(term.of.type, term.variant);
      const { type } = term.of;
      // The cast undoes what the compiler may have narrowed the value to.
      const whole = (): string => `${owner(term.of)} as ${unit.type(type)}`;
      if (type.kind === "message" && type.optional)
        return atom(unit.helper("unwrap", whole()) + (isBoxed(type) ? ".value" : ""));
      const isEnum = type.kind === "message" && type.enum !== undefined;
      return atom(
        access(
          unit.helper("fieldsOf", isEnum ? whole() : owner(term.of), quoted(name)),
          fields[term.index]!.name,
        ),
      );
    }
    case "binder":
      return binderCode(term, scope);
    case "if":
      return caseCode(
        { arms: [{ condition: term.condition, value: term.then }], otherwise: term.otherwise },
        scope,
        isTyped,
      );
    case "case": {
      const code = caseCode(term, scope, isTyped);
      return term.arms.length > 0 || term.otherwise ? code : literal(code.text);
    }
    case "let": {
      const { name, inner } = bind(scope, term.local, term.body);
      const head = `(${name}: ${unit.type(term.local.type)}): ${unit.type(term.type)}`;
      return atom(`(${arrow(head, valueOf(term.body, inner))})(${valueOf(term.value, scope).text})`);
    }
    case "call":
      return callCode(term, scope);
  }
}

function variantOf(type: Type, variant: number): MessageVariant {
  return (type as Extract<Type, { kind: "message" }>).variants[variant]!;
}

function withField(type: Type, owner: string, index: number, value: string): string {
  if (type.kind === "record") return braced([`...${owner}`, property(type.fields[index]!.name, value)]);
  const { items } = type as Extract<Type, { kind: "tuple" }>;
  return `[${items.map((_, place) => (place === index ? value : `${owner}[${place}]`)).join(", ")}]`;
}

function controlCode(
  term: TermOf<"count" | "inState" | "stateName">,
  { unit, node, narrowed }: CodeContext,
): Code {
  const { copies, states } = unit.machine.parts[term.part]!;
  const control = controlOf(unit, term.part);
  if (term.kind === "stateName") return atom(copies ? unit.helper("itemAt", control, node) : control);
  const name = quoted(states[term.state]!.name);
  if (term.kind === "count") return atom(unit.helper("countOf", copies ? control : `[${control}]`, name));
  if (copies) return atom(`${control}.includes(${name})`);
  if (narrowed.has(controlReference(term.part))) return atom(unit.helper("equal", control, name));
  return infix(atom(control), "===", atom(name), "equality");
}

function caseCode(
  { arms, otherwise, fault = "no case fits" }: Pick<TermOf<"case">, "arms" | "otherwise" | "fault">,
  outer: CodeContext,
  isTyped: boolean,
): Code {
  let [scope, text] = [outer, ""];
  for (const { condition, value } of arms) {
    const chosen = generateTerm(value, assuming(scope, condition, true), isTyped);
    text += `${operand(generateTerm(condition, scope), "or")} ? ${operand(chosen, "or")} : `;
    scope = assuming(scope, condition, false);
  }
  text += otherwise ? generateTerm(otherwise, scope, isTyped).text : scope.unit.helper("fail", quoted(fault));
  return { text, level: "conditional" };
}

function binderCode({ binder, local, domain, body, type }: TermOf<"binder">, scope: CodeContext): Code {
  const { unit } = scope;
  const { name, inner } = bind(scope, local, body);
  // A declared result keeps the compiler from inferring a narrower type than the spec has.
  const isTest = binder === "forall" || binder === "exists";
  const callback = arrow(isTest ? `(${name})` : `(${name}): ${unit.type(body.type)}`, valueOf(body, inner));
  const source = operand(generateTerm(domain, scope), "atom");
  if (binder === "choose") return atom(unit.helper("choose", source, callback));
  if (binder === "fun") return atom(unit.helper("mapOver", source, callback));
  const method = { forall: "every", exists: "some", filter: "filter", map: "map" }[binder];
  const result = `${domain.type.kind === "seq" ? source : `[...${source}]`}.${method}(${callback})`;
  return type.kind === "set" ? setFrom(unit, type.of, result) : atom(result);
}

function callCode({ index, args }: TermOf<"call">, scope: CodeContext): Code {
  const { unit, variables, node } = scope;
  const { body } = unit.machine.functions[index]!;
  const known =
    variables && [...variables].map(([slot, name]) => property(unit.machine.variables[slot]!.name, name));
  const all = [
    ...(unit.readsState(body) ? [known ? `${braced(known)} as State` : "state"] : []),
    ...(unit.readsNode(body) ? [node] : []),
    ...args.map((arg) => valueOf(arg, scope).text),
  ];
  return atom(`${unit.function(index)}(${all.join(", ")})`);
}

/** The helper keeps TypeScript from narrowing `event`. */
function firedCode({ event, parts }: TermOf<"fired">, { unit }: CodeContext): Code {
  const isNamed = unit.helper("equal", "event.name", quoted(event));
  if (unit.machine.parts.length === 1) return atom(isNamed);
  const names = parts.map((part) => quoted(unit.machine.parts[part]!.name));
  return atom(`(${isNamed} && [${names.join(", ")}].includes(event.part))`);
}
