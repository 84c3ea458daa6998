import type { BehaviorReport } from "../diagnostic/verdicts.js";
import type { Outcome } from "./outcome.js";
import { buildStory } from "./story.js";

export function reportOutcome({ machine, states, checks }: Outcome): BehaviorReport {
  return {
    name: machine.name,
    states,
    checks: checks.map(({ name, verdict, trace, run }) => ({
      name,
      verdict,
      ...(trace && { trace: buildStory(machine, trace) }),
      ...(run && { run: buildStory(machine, run) }),
    })),
  };
}
