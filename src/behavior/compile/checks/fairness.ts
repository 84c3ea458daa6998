import { warning } from "../../../diagnostic/diagnostic.js";
import { describePlace } from "../../../diagnostic/span.js";
import { didYouMean } from "../../../diagnostic/wording.js";
import type { Fairness as Written } from "../../../language/behavior.js";
import type { Name } from "../../../language/expression.js";
import type { Fairness } from "../../machine.js";
import { search, stateIn } from "../expressions/names.js";
import { eventsOf, type Namespace, type Environment } from "../environment.js";

export function compileFairness(scope: Environment, { strength, action, span }: Written): Fairness[] {
  const actions =
    "event" in action
      ? eventAction(scope, action.event, action.each ?? [])
      : stepAction(scope, action.from, action.to, span);
  return actions.map((found) => ({ strength, action: found, span }));
}

function eventAction(
  scope: Environment,
  { text, span }: Name,
  choices: readonly Name[],
): Fairness["action"][] {
  const own = scope.inside!.namespace;
  const dot = text.lastIndexOf(".");
  const qualified = scope.context.qualifiers.get(text.slice(0, Math.max(dot, 0)));
  const [namespace, event] = qualified ? [qualified, text.slice(dot + 1)] : [own, text];
  const candidates = [namespace, ...namespace.inner];
  const [owner, ...others] = candidates.filter((candidate) => eventsOf(candidate).includes(event));
  if (!owner) {
    scope.fail(
      "unknown-name",
      `no transition has the event \`${text}\``,
      span,
      didYouMean(event, candidates.flatMap(eventsOf)),
    );
    return [];
  }
  const steps = [owner, ...others]
    .flatMap(({ control }) => [...control.arrows.keys()])
    .filter((step) => step.event.text === event);
  for (const choice of choices) {
    const lacking = steps.find((step) => !step.choices.some(({ name }) => name.text === choice.text));
    if (!lacking) continue;
    const names = lacking.choices.map(({ name }) => name.text);
    const help = `write \`on ${text}${names.length > 0 ? `(${names.join(", ")})` : ""}\``;
    const message = `the transition on \`${event}\` at ${describePlace(lacking.span)} has no choice \`${choice.text}\``;
    scope.fail(
      "unknown-name",
      message,
      choice.span,
      steps.length > 1 ? "give the choice one name in every transition on the event" : help,
    );
  }
  const each = choices.length > 0 && { each: [...new Set(choices.map((choice) => choice.text))] };
  if (others.length === 0) return [{ part: owner.part, event, ...each }];
  if (namespace.parent) {
    const help = `name the part, as in \`${owner.prefix}${event}\``;
    scope.fail(
      "unsupported",
      `several parts of this inner composition have the event \`${event}\``,
      span,
      help,
    );
  }
  return [{ event, ...each }];
}

function stepAction(
  scope: Environment,
  source: Name,
  targets: readonly Name[],
  span: Written["span"],
): Fairness["action"][] {
  const own = scope.inside!.namespace;
  const locate = ({ text }: Name): { namespace: Namespace; state: number } | undefined => {
    const find = (namespace: Namespace, name: string): ReturnType<typeof locate> => {
      const found = stateIn(namespace, name);
      return found && { namespace, state: found.state };
    };
    return find(own, text) ?? search(scope, text.split("."), find);
  };
  const unknown = ({ text, span: at }: Name, namespaces: readonly Namespace[]): [] => {
    const known = namespaces.flatMap((space) =>
      space.control.states.map(({ name }) => (space === own ? "" : space.prefix) + name),
    );
    scope.fail("unknown-name", `there is no state \`${text}\` here`, at, didYouMean(text, known));
    return [];
  };
  const start = locate(source);
  if (!start) return unknown(source, [own, ...own.inner]);
  const { namespace, state: from } = start;
  const to = targets.flatMap((target) => {
    const found = target.text === "self" ? start : locate(target);
    return (
      namespace.control.indexes.get(target.text) ??
      (found?.namespace === namespace ? found.state : unknown(target, [namespace]))
    );
  });
  const isTaken = [...namespace.control.arrows.values()].some(
    (arrow) =>
      arrow.from.includes(from) &&
      (arrow.to === "self" ? [from] : arrow.to).some((state) => to.includes(state)),
  );
  if (!isTaken && to.length === targets.length)
    scope.report([
      warning("unused-fairness", "no transition takes this step, so its fairness has no effect", span),
    ]);
  return [{ part: namespace.part!, from, to: [...new Set(to)] }];
}
