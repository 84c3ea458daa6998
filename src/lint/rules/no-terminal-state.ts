import type { Spec } from "../../language/spec.js";
import { outlineBehaviors } from "../behaviors.js";
import type { Finding } from "../finding.js";

export function findMissingTerminalStates(spec: Spec): Finding[] {
  return outlineBehaviors(spec)
    .filter(
      ({ states, members }) =>
        states.length > 0 && !members.some((member) => member.states.some(({ terminal }) => terminal)),
    )
    .map(({ owner: { name } }) => ({
      message: `\`${name.text}\` marks no state terminal`,
      span: name.span,
      help: "mark where it ends with `{ terminal: true }`",
    }));
}
