/** Binds the events of a scenario to the parts that have them. */
import { warning } from "../../../diagnostic/diagnostic.js";
import { counted, didYouMean } from "../../../diagnostic/wording.js";
import type { Scenario as Written } from "../../../language/behavior.js";
import type { Expression } from "../../../language/expression.js";
import { printExpression } from "../../../language/print.js";
import { dottedName } from "../../../language/walk.js";
import type { Scenario, ScenarioEvent, Transition } from "../../machine.js";
import type { Term } from "../../term.js";
import { innerTypes, type Type } from "../../type.js";
import { eventsOf, type Namespace, type Environment } from "../environment.js";
import { BOOL } from "../types/open.js";

type FromTransitions<T> = (transitions: readonly Transition[]) => T;

export function compileScenario(
  scope: Environment,
  written: Written,
  name: string,
): FromTransitions<Scenario> {
  const { span } = written.name;
  const events = written.events.flatMap((event) => compileEvent(scope, event));
  const refuses = (written.refuses ?? []).flatMap((event) => compileEvent(scope, event));
  const given = written.given && scope.check(written.given, BOOL, "the `given` of a scenario");
  const condition = written.then && scope.check(written.then, BOOL, "the `then` of a scenario");
  if (written.events.length === 0 && !written.refuses?.length && !given && !condition)
    scope.report([
      warning("vacuous", "this scenario asks for nothing", span, "give it `events`, `refuses` or `then`"),
    ]);
  return (transitions) => ({
    name,
    span,
    parts: partsOf(within(scope.inside!.namespace)),
    events: events.map((build) => build(transitions)),
    refuses: refuses.map((build) => build(transitions)),
    ...(written.given && { given: { condition: given!.build(), text: printExpression(written.given) } }),
    ...(written.then && { then: { condition: condition!.build(), text: printExpression(written.then) } }),
  });
}

function within(namespace: Namespace): Namespace[] {
  return [namespace, ...namespace.inner];
}

function partsOf(namespaces: readonly Namespace[]): number[] {
  return namespaces.flatMap(({ part }) => part ?? []);
}

function compileEvent(scope: Environment, written: Expression): FromTransitions<ScenarioEvent>[] {
  const { span } = written;
  const path = pathOf(written);
  if (!path) {
    scope.fail("type", "this is not an event", span, "write `pay`, `Part.pay` or `pay(2)`");
    return [];
  }
  const [qualifier, event] = [path.slice(0, -1).join("."), path.at(-1)!];
  const namespace = qualifier === "" ? scope.inside!.namespace : scope.context.qualifiers.get(qualifier);
  const candidates = namespace ? within(namespace) : [];
  const parts = partsOf(candidates.filter((candidate) => eventsOf(candidate).includes(event)));
  if (parts.length === 0) {
    const help = namespace
      ? didYouMean(event, candidates.flatMap(eventsOf))
      : didYouMean(qualifier, scope.context.qualifiers.keys());
    scope.fail("unknown-name", `no transition has the event \`${path.join(".")}\``, span, help);
    return [];
  }
  const args = "args" in written ? written.args.map((value) => scope.infer(value)) : [];
  return [
    (transitions) => {
      const values = args.map((value) => value.build());
      const named = transitions.filter((each) => each.event === event && parts.includes(each.part));
      const fitting = named.filter((transition) => takes(transition, values));
      if (fitting.length === 0) refuseValues(scope, named[0]!, values, written);
      return { text: printExpression(written), transitions: fitting, values, span };
    },
  ];
}

function pathOf(event: Expression): readonly string[] | undefined {
  if (event.kind === "string") return [event.value];
  if (event.kind === "call") return [event.callee.text];
  if (event.kind !== "method") return dottedName(event);
  const subject = dottedName(event.subject);
  return subject && [...subject, event.method.text];
}

/** An event that is written without values stands for every choice of them. */
function takes(transition: Transition, values: readonly Term[]): boolean {
  const choices = transition.choices.filter(({ channel }) => !channel);
  if (values.length === 0) return true;
  return (
    values.length === choices.length &&
    choices.every(({ local }, index) => isAlike(local.type, values[index]!.type))
  );
}

/** A string must not stand for a symmetric value, or it would tell that one from the others. */
function isAlike(chosen: Type, written: Type): boolean {
  const [these, those] = [innerTypes(chosen), innerTypes(written)];
  if (chosen.kind === "string" && written.kind === "string") return chosen.symmetric === written.symmetric;
  return (
    chosen.kind === written.kind &&
    these.every((inner, index) => inner.kind !== those[index]?.kind || isAlike(inner, those[index]))
  );
}

function refuseValues(
  scope: Environment,
  { event, choices: all, span: { line } }: Transition,
  values: readonly Term[],
  { span }: Expression,
): void {
  const choices = all.filter(({ channel }) => !channel);
  const help = `see its transition on line ${line}; a bare \`${event}\` stands for every choice`;
  if (values.length === choices.length)
    scope.fail("type", `these values are not of the type that \`${event}\` chooses from`, span, help);
  else scope.fail("arity", `\`${event}\` takes ${counted(choices.length, "value")}`, span, help);
}
