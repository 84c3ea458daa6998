import type { BehaviorReport } from "../diagnostic/verdicts.js";
import type { Outcome } from "./outcome.js";
import { storyOf } from "./story.js";

export function reportOutcome({ machine, states, checks }: Outcome): BehaviorReport {
  return {
    name: machine.name,
    states,
    checks: checks.map(({ name, verdict, trace, run }) => ({
      name,
      verdict,
      ...(trace && { trace: storyOf(machine, trace) }),
      ...(run && { run: storyOf(machine, run) }),
    })),
  };
}
