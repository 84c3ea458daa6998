/** Where a `local` variable starts, given where the value of one node does. */
import type { Span } from "../../diagnostic/span.js";
import type { MachineFunction, Variable } from "../machine.js";
import type { Local, Term } from "../term.js";
import type { Type } from "../type.js";
import { literal, type Locals, operation } from "./pending-term.js";

const INT: Type = { kind: "int" };

export interface Nodes {
  /** The name under which an initial value reads `self`. */
  readonly node: Local;
  readonly copies: Term;
  readonly locals: Locals;
  /** Adds a function to the machine, given a maker that takes its index. */
  readonly define: (make: (index: number) => MachineFunction) => number;
}

export function startEachNode(
  { name, type, initial, span }: Pick<Variable, "name" | "type" | "initial" | "span">,
  { node, copies, locals, define }: Nodes,
): Variable["initial"] {
  const number = (value: number): Term => literal(value, span).build();
  if ("value" in initial) {
    const domain = operation("range", [number(1), copies], setType(INT), span);
    return { value: { kind: "binder", binder: "fun", local: node, domain, body: initial.value, type, span } };
  }
  // The starts of n nodes are those of n - 1, each with every value for the last.
  const starts = setType(type);
  const call = (index: number, count: Term): Term => ({
    kind: "call",
    index,
    args: [count],
    type: starts,
    span,
  });
  const index = define((self) => {
    const last = read(node, span);
    const others = locals.fresh("others", type);
    const value = locals.fresh("value", (type as Extract<Type, { kind: "map" }>).value);
    const extended = operation("put", [read(others, span), last, read(value, span)], type, span);
    const fewer = call(self, operation("subtract", [last, number(1)], INT, span));
    const body: Term = {
      kind: "if",
      condition: operation("equal", [last, number(0)], { kind: "bool" }, span),
      then: operation("set", [operation("emptyMap", [], type, span)], starts, span),
      otherwise: operation(
        "unionAll",
        [mapped(others, fewer, mapped(value, initial.each, extended))],
        starts,
        span,
      ),
      type: starts,
      span,
    };
    return { name: `${name}_starts`, parameters: [node], body };
  });
  return { each: call(index, copies) };
}

function setType(of: Type): Type {
  return { kind: "set", of };
}

function read(local: Local, span: Span): Term {
  return { kind: "local", local, type: local.type, span };
}

function mapped(local: Local, domain: Term, body: Term): Term {
  return { kind: "binder", binder: "map", local, domain, body, type: setType(body.type), span: body.span };
}
