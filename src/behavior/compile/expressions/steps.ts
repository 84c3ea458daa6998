/** `old`, `fired` and `enabled`: what a check can ask about steps. */
import type { Span } from "../../../diagnostic/span.js";
import { counted, didYouMean } from "../../../diagnostic/wording.js";
import type { Expression } from "../../../language/expression.js";
import { rewritten } from "../../../language/patterns/rewrite.js";
import { dottedName } from "../../../language/walk.js";
import type { Transition } from "../../machine.js";
import type { Term } from "../../term.js";
import {
  type PendingTerm,
  pendingTerm,
  joined,
  literal,
  operation,
  someChoice,
  test,
} from "../pending-term.js";
import { type CompileContext, eventsOf, type Environment } from "../environment.js";
import { BOOL, INT } from "../types/open.js";

export const STEP_CALLS = ["old", "fired", "enabled"];

export function inferStepCall(
  scope: Environment,
  name: string,
  args: readonly Expression[],
  span: Span,
): PendingTerm {
  const { context, inside } = scope;
  const [argument] = args;
  if (!argument || args.length > 1)
    return scope.fail("type", `\`${name}\` takes ${counted(1, "argument")}, not ${args.length}`, span);
  const place = inside && context.place;
  if (name === "enabled" && !place)
    return scope.fail("type", "`enabled` can stand only in an invariant, a property or a scenario", span);
  if (name !== "enabled" && (place !== "invariant" || context.bodies.depth > 0)) {
    const help = `a claim on every step is written \`invariant name { … }\`, with \`${name}\` in no function and in no \`old\`; its name is no condition`;
    return scope.fail("type", `\`${name}\` can stand only in an invariant of a behaviour`, span, help);
  }
  if (name === "old") {
    context.place = "check";
    const value = scope.infer(argument);
    context.place = place;
    return pendingTerm(value.type, span, () => ({ kind: "old", of: value.build() }));
  }
  const path = argument.kind === "string" ? [argument.value] : dottedName(argument);
  if (!path) {
    const help = `write \`${name}(pay)\` or \`${name}(Part.pay)\`, which stands for every choice of values`;
    return scope.fail("type", `\`${name}\` takes the name of an event`, argument.span, help);
  }
  const event = path.at(-1)!;
  const owner = path.length > 1 ? context.qualifiers.get(path.slice(0, -1).join(".")) : inside!.namespace;
  const candidates = owner ? [owner, ...owner.inner] : [];
  const owners = candidates.filter((namespace) => eventsOf(namespace).includes(event));
  const isLoss = [...context.channels].some(
    ([channel, { declared }]) => declared?.lossy && path.join(".") === `${channel}_loses`,
  );
  if (owners.length === 0 && !isLoss) {
    const help = didYouMean(event, candidates.flatMap(eventsOf));
    return scope.fail(
      "unknown-name",
      `no transition has the event \`${path.join(".")}\``,
      argument.span,
      help,
    );
  }
  const findTransitions = (): Transition[] =>
    context
      .transitions()
      .filter((one) => one.event === event && (isLoss || owners.some(({ part }) => part === one.part)));
  if (name === "fired")
    return pendingTerm(BOOL, span, () => ({
      kind: "fired",
      event,
      parts: [...new Set(findTransitions().map(({ part }) => part))],
    }));
  const build = (): Term => {
    const cases = findTransitions().map((transition) => mayFire(context, transition, span));
    return { ...joined("or", cases, span), span };
  };
  return { type: BOOL, span, build };
}

function mayFire(context: CompileContext, { part, from, choices, guard }: Transition, span: Span): Term {
  const { locals, parts } = context;
  const { copies, states } = parts()[part]!;
  const constant = (value: boolean | number | string): Term => literal(value, span).build();
  const offered = someChoice(choices, guard ?? constant(true));
  if (!copies) {
    const sources = from.map((state): Term => ({
      kind: "inState",
      part,
      state,
      type: { kind: "bool" },
      span,
    }));
    return test("and", joined("or", sources, span), offered);
  }
  // Some node must be able to, and it takes the place of the one that moves.
  const local = locals.declare("mover", INT).build();
  const node: Term = { kind: "local", local, type: local.type, span };
  const all: Term = { kind: "nodeStates", part, type: { kind: "seq", of: { kind: "string" } }, span };
  const stateName = operation("at", [all, node], { kind: "string" }, span);
  const sources = from.map((state) => test("equal", stateName, constant(states[state]!.name)));
  const ofNode = replaceMover(context, offered, { part, node, stateName });
  const domain = operation("range", [constant(1), copies], { kind: "set", of: local.type }, span);
  return someChoice([{ local, domain }], test("and", joined("or", sources, span), ofNode));
}

/** A function that reads the moving node is written out. A recursive one stays, and is refused as in any check. */
function replaceMover(
  { signatures, locals }: CompileContext,
  root: Term,
  { part, node, stateName }: { part: number; node: Term; stateName: Term },
): Term {
  const functions = [...signatures.values()];
  let replaced = 0;
  const visit = (whole: Term, open: readonly number[]): Term =>
    rewritten(whole, (inner) => {
      const term = inner as Term;
      if (term.kind === "self" || (term.kind === "stateName" && term.part === part)) {
        replaced++;
        return term.kind === "self" ? node : stateName;
      }
      if (term.kind !== "call" || open.includes(term.index)) return undefined;
      const { parameters, body } = functions[term.index]!.build!();
      const before = replaced;
      const written = visit(body, [...open, term.index]);
      if (replaced === before) return undefined;
      // An argument may call the same function, so each call gets names of its own.
      const fresh = new Map(
        parameters.map((one) => [one.id, { ...one, id: locals.declare(one.name, INT).build().id }]),
      );
      return [...fresh.values()].reduceRight<Term>(
        (rest, local, index) => ({
          kind: "let",
          local,
          value: visit(term.args[index]!, open),
          body: rest,
          type: term.type,
          span: term.span,
        }),
        rewritten(written, (piece) => ("id" in piece ? fresh.get(piece.id as number) : undefined)),
      );
    });
  return visit(root, []);
}
