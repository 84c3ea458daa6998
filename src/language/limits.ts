/** Bounds on a spec, far above real use, that keep every later stage within its stack and its memory. */
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { counted } from "../diagnostic/wording.js";

export const MAX_SPEC_BYTES = 4 * 1024 * 1024;
export const MAX_SPEC_FILES = 5000;
export const MAX_TOKENS = 1_000_000;

/** Brackets and blocks inside one another. */
export const MAX_NESTING = 100;

/** The height of one expression's tree, in which each operator of `a + b + c` is a level. */
export const MAX_EXPRESSION_HEIGHT = 500;
const MAX_EXPRESSION_PARTS = 250_000;

/** Past this many, errors tell nothing new, and each costs a search for the nearest spelling. */
export const MAX_FAULTS = 100;

export function tooDeep(at: Span, limit: number): Refusal {
  const help = "name some of its parts with `let`, `predicate` or `function`";
  return new Refusal(error("limit", `this is nested more than ${limit} levels deep`, at, help));
}

/** A part that the tree holds twice counts twice, as it does for every stage that walks it. */
export function withinLimits<Node extends { readonly span: Span }>(
  root: Node,
  partsOf: (node: Node) => readonly Node[],
): Node {
  const pending: [Node, number][] = [[root, 0]];
  for (const [node, depth] of pending) {
    if (depth > MAX_EXPRESSION_HEIGHT) throw tooDeep(root.span, MAX_EXPRESSION_HEIGHT);
    for (const part of partsOf(node)) pending.push([part, depth + 1]);
    if (pending.length <= MAX_EXPRESSION_PARTS) continue;
    const message = `written out, this has more than ${counted(MAX_EXPRESSION_PARTS, "part")}`;
    throw new Refusal(error("limit", message, root.span, "split it up"));
  }
  return root;
}

/** Stops asking `faults` for more once there are too many errors, and says so. */
export function firstFaults(faults: Iterable<Diagnostic>): Diagnostic[] {
  const kept: Diagnostic[] = [];
  let errors = 0;
  for (const fault of faults) {
    if (fault.severity === "error" && ++errors > MAX_FAULTS) {
      const { file, line, column } = fault;
      const message = `more errors follow these ${MAX_FAULTS}`;
      return [...kept, error("limit", message, { file, line, column }, "fix these, and run it again")];
    }
    kept.push(fault);
  }
  return kept;
}
