import type { Spec } from "../../language/spec.js";
import { findIdleStates, type Outline } from "../behaviors.js";
import type { Finding } from "../finding.js";

export function findUnusedStates(spec: Spec): Finding[] {
  return findIdleStates(spec, named).map(({ text, span }) => ({
    message: `no transition enters or leaves \`${text}\``,
    span,
    help: "remove it, or add its transitions",
  }));
}

function named({ arrows, initial }: Outline): Set<number> {
  const ends = [...arrows].flatMap(([written, { from, to }]) => [
    ...(written.from === "*" ? [] : from),
    ...(to === "self" ? [] : to),
  ]);
  return new Set([initial, ...ends]);
}
