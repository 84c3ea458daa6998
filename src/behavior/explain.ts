/** The diagnostics of a search: what broke, why it stopped, and what never happens. */
import { type Diagnostic, error, warning } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { counted, listed } from "../diagnostic/wording.js";
import { type Machine, stateLabel } from "./machine.js";
import type { CheckOutcome, Cutoff, Factor, Idle, Outcome, Trace } from "./outcome.js";
import { blamedOn } from "./patterns/blame.js";
import { controlOf, buildStory } from "./story.js";

export function explain({ machine, checks, cutoff, idle }: Outcome): Diagnostic[] {
  const open = checks.filter(({ verdict }) => verdict === "incomplete");
  const unsearched = open.filter(({ kind }) => kind !== "scenario");
  const diagnostics = [
    ...checks.filter(({ verdict }) => verdict === "violated").map((check) => counterexample(machine, check)),
    ...(cutoff && unsearched.length > 0 ? [cutShort(machine, cutoff, unsearched)] : []),
    ...open.flatMap(({ kind, name, span, cause }) =>
      cause
        ? [
            error(
              "incomplete",
              `${machine.name}: \`${name}\` is undecided: ${cause.message}`,
              span,
              kind === "scenario"
                ? "give its events values, make the model smaller, or raise the limit"
                : "split the property, or raise --max-memory",
            ),
          ]
        : [],
    ),
    ...(idle ? idleness(machine, idle) : []),
  ];
  return blamedOn(machine.instance, diagnostics).map((diagnostic) => ({
    ...diagnostic,
    behavior: machine.name,
  }));
}

function counterexample(machine: Machine, check: CheckOutcome): Diagnostic {
  const { name, span, cause, trace = { steps: [] } } = check;
  const [message, help] = describeOutcome(machine, check);
  const full = `${machine.name} ${message}${cause ? `: ${cause.message}` : ""}${omission(trace)}`;
  return {
    ...error("counterexample", full, cause?.span ?? span, help),
    check: name,
    trace: buildStory(machine, trace),
  };
}

function omission({ omitted, steps }: Trace): string {
  return omitted ? ` (the run has ${counted(omitted + steps.length, "step")}, and only its end is told)` : "";
}

function describeOutcome(
  machine: Machine,
  { kind, name, trace, cause, witness, missingFairness, outOfReach }: CheckOutcome,
): [message: string, help: string] {
  if (kind === "types")
    return ["breaks its types", "guard the step so that this cannot happen, or widen the bounds"];
  if (kind === "scenario")
    return [`breaks the scenario \`${name}\``, "change the machine, or the scenario if this run is right"];
  if (kind === "refines") {
    return [
      `does not refine ${machine.refinement!.abstractName}`,
      "change the transition or the `map`, or let the abstract behaviour take this step",
    ];
  }
  if (kind === "deadlock") {
    const stuck = controlOf(machine, trace!.steps.at(-1)!.state);
    return [
      `can get stuck in ${stuck}`,
      "add a transition out of it, mark it `terminal: true`, or write `deadlock: allowed`",
    ];
  }
  if (cause)
    return [`cannot evaluate \`${name}\``, "guard the expression, so that it has a value in every state"];
  if (outOfReach) {
    const reason =
      outOfReach === "start"
        ? "no run reaches its condition"
        : "after this run, its condition is out of reach";
    return [
      `breaks the property \`${name}\`: ${reason}`,
      "add a transition that leads there, or loosen a guard on the way",
    ];
  }
  if (missingFairness) {
    const help = `the loop passes over a way out for ever; if the real system would not, add fairness { ${missingFairness.join("  ")} }`;
    return [`breaks the property \`${name}\``, help];
  }
  return [
    `breaks the ${kind} \`${name}\`${witness ? ` for ${witness}` : ""}`,
    `rule this run out with a guard, or weaken the ${kind} if the run is right`,
  ];
}

const REMEDIES: Readonly<Record<Cutoff["limit"], string>> = {
  states: "raise --max-states",
  depth: "raise --length",
  memory: "raise --max-memory",
  value: "use smaller values",
  work: "use smaller domains",
  effort: "raise --max-states, which allows more work too",
};

const MOST_FACTORS = 4;

function describeFactor(
  { variables, parts, span }: Machine,
  factor: Factor,
): { name: string; advice: string; span: Span } {
  if ("part" in factor) {
    const { name, copies } = parts[factor.part]!;
    return copies
      ? {
          name: `the ${counted(factor.copies, "node")} of ${name}`,
          advice: "use fewer nodes",
          span: copies.span,
        }
      : { name: `the control state of ${name}`, advice: "make the model smaller", span };
  }
  const { name, type, localTo, span: declared } = variables[factor.variable]!;
  const [kind, advice] =
    localTo !== undefined
      ? ["each node's ", "use fewer nodes"]
      : type.kind === "seq" && type.of.kind === "message"
        ? ["the channel ", "let it hold fewer messages"]
        : type.kind === "set"
          ? ["the set ", "use fewer items, since each doubles the states"]
          : ["", "allow fewer values"];
  return { name: `${kind}\`${name}\``, advice, span: declared };
}

function cutShort(
  machine: Machine,
  { limit, message, culprit }: Cutoff,
  open: readonly CheckOutcome[],
): Diagnostic {
  const factors = culprit?.factors.map((factor) => describeFactor(machine, factor)) ?? [];
  const names = factors.slice(0, MOST_FACTORS).map(({ name }) => name);
  if (factors.length > MOST_FACTORS) names.push(`${factors.length - MOST_FACTORS} more`);
  const [first] = factors;
  const last = names.pop();
  const blame = !first
    ? ""
    : culprit!.keepsGrowing
      ? `, and ${last!} keeps growing`
      : `, and its states come mostly from ${names.length > 0 ? `the combinations of ${names.join(", ")} and ` : ""}${last!}`;
  const undecided = `nothing is proved of ${listed(
    open.map(({ name }) => name),
    "or",
  )}`;
  const advice = culprit?.keepsGrowing ? "stop it with a guard" : (first?.advice ?? "make the model smaller");
  const help = `${undecided}: ${advice}, or ${REMEDIES[limit]}`;
  return error(
    "incomplete",
    `the search of ${machine.name} was cut short: ${message}${blame}`,
    first?.span ?? machine.span,
    help,
  );
}

function idleness(machine: Machine, { transitions, states, premises }: Idle): Diagnostic[] {
  return [
    ...transitions.map(({ event, span }) =>
      warning(
        "dead-transition",
        `in ${machine.name}, this transition on \`${event}\` never fires`,
        span,
        "no reachable state enables it: fix its guard, or remove it",
      ),
    ),
    ...states.map(({ part, state }) => {
      const message = `${machine.name} never reaches the state \`${stateLabel(machine, part, state)}\``;
      return warning(
        "unreachable-state",
        message,
        machine.parts[part]!.states[state]!.span,
        "let a transition lead there, or remove it",
      );
    }),
    ...premises.map(({ check, premise }) => {
      const message = `in ${machine.name}, this premise of \`${check}\` never holds, so what follows it is never tested`;
      return warning("vacuous", message, premise.span, "see whether the machine should be able to get there");
    }),
  ];
}
