import { outlinesOf } from "../behaviors.js";
import type { LintRule } from "../rule.js";

export const noTerminalState: LintRule = {
  code: "no-terminal-state",
  severity: "warning",
  pedantic: true,
  summary: "A behaviour marks no state terminal.",
  detail:
    "Its states with no way out then count as terminal, so a forgotten transition is not found as a " +
    "deadlock. A machine that runs for ever by design can ignore this.",
  wrong: `behavior Door {
    states { open { initial: true }  shut }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  find: (spec) =>
    outlinesOf(spec)
      .filter(
        ({ states, members }) =>
          states.length > 0 && !members.some((member) => member.states.some(({ terminal }) => terminal)),
      )
      .map(({ owner: { name } }) => ({
        message: `\`${name.text}\` marks no state terminal`,
        span: name.span,
        help: "mark where it ends with `{ terminal: true }`",
      })),
};
