import { type Outline, statesNever } from "../behaviors.js";
import type { LintRule } from "../rule.js";

export const unusedState: LintRule = {
  code: "unused-state",
  severity: "hint",
  summary: "No transition names a state.",
  detail:
    "It is unreachable, and nothing starts from it either, so it can be removed without touching a " +
    "transition.",
  wrong: `behavior Door {
    states { open { initial: true }  ajar  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  find: (spec) =>
    statesNever(spec, named).map(({ text, span }) => ({
      message: `no transition enters or leaves \`${text}\``,
      span,
      help: "remove it, or add its transitions",
    })),
};

function named({ arrows, initial }: Outline): Set<number> {
  const ends = [...arrows].flatMap(([written, { from, to }]) => [
    ...(written.from === "*" ? [] : from),
    ...(to === "self" ? [] : to),
  ]);
  return new Set([initial, ...ends]);
}
