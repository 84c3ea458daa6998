/** Finds a string that is compared with something which can never be that string, as a misspelt one is. */
import { remembered } from "../collections/memoize.js";
import { type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import { didYouMean } from "../diagnostic/wording.js";
import type { Machine, Parameter, Variable } from "./machine.js";
import { constantValue } from "./runtime/constants.js";
import { LimitReached } from "./runtime/limits.js";
import { Fault } from "./runtime/support.js";
import { type Local, listSubterms, type Term } from "./term.js";
import { itemsOf, printValue, type Value } from "./value.js";

type Holder = Variable | Parameter;

/** What a value can be made of: the strings, and the variables and bounded parameters that they come through. */
interface Origins {
  readonly strings: Set<string>;
  readonly holders: Set<Holder>;
}

/** `isWhole` is false where a composition may add transitions, so that only bounds tell what a variable holds. */
export function findStrayStrings(machine: Machine, isWhole: boolean): Diagnostic[] {
  const nodes = listNodes(machine);
  const comparisons = nodes.flatMap((node) => ("operation" in node ? listComparisons(node as Term) : []));
  if (comparisons.length === 0) return [];
  const trace = traceOrigins(machine, nodes, isWhole);
  return comparisons.flatMap(({ subject, literal }) => {
    if (literal.kind !== "literal" || literal.type.kind !== "string" || literal.type.enum) return [];
    const text = String(literal.value);
    const origins = trace(subject);
    const [holder, ...others] = origins?.holders ?? [];
    if (!origins || !holder || origins.strings.has(text)) return [];
    const message =
      holder.bounds.among && others.length === 0
        ? `the \`in\` of \`${holder.name}\` lacks ${printValue(text)}`
        : `nothing ever puts ${printValue(text)} in \`${holder.name}\``;
    const help =
      didYouMean(text, origins.strings) ?? "correct the string; with an `enum`, a wrong value is an error";
    return [warning("vacuous", `${message}, so the two are never equal`, literal.span, help)];
  });
}

/** Every term, formula, choice and update. An abstract machine has variables of its own, and is left out. */
function listNodes(machine: Machine): object[] {
  const nodes = new Set<object>([machine]);
  for (const node of nodes)
    for (const [key, part] of Object.entries(node) as [string, unknown][])
      if (typeof part === "object" && part && !["type", "span", "instance", "refinement"].includes(key))
        nodes.add(part);
  return [...nodes];
}

function listComparisons(term: Term): { subject: Term; literal: Term }[] {
  if (term.kind !== "operation" || !["equal", "unequal", "member"].includes(term.operation)) return [];
  const [left, right] = term.args as [Term, Term];
  const isListed =
    term.operation === "member" && right.kind === "operation" && ["set", "items"].includes(right.operation);
  const items = isListed
    ? right.args.flatMap((arg) => (arg.type.kind === "seq" ? listSubterms(arg) : arg))
    : [right];
  return [{ subject: right, literal: left }, ...items.map((literal) => ({ subject: left, literal }))].filter(
    ({ literal }) => literal.kind === "literal" && literal.type.kind === "string",
  );
}

/** No operation makes a string, so each comes from a literal. Nothing is known where one may come from elsewhere. */
function traceOrigins(
  machine: Machine,
  nodes: readonly object[],
  isWhole: boolean,
): (term: Term) => Origins | undefined {
  const inputs = new Map<Local["id"], Term[]>();
  const feed = ({ id }: Local, term: Term): unknown => remembered(inputs, id, () => []).push(term);
  for (const node of nodes) {
    const { local, domain, value } = node as { local?: Local; domain?: Term; value?: Term };
    const source = domain ?? value;
    if (local && source) feed(local, source);
    const term = node as Term;
    if (term.kind === "call")
      term.args.forEach((arg, index) => feed(machine.functions[term.index]!.parameters[index]!, arg));
  }
  const updates = machine.transitions.flatMap((transition) => transition.updates);
  const bounded = new Map<Term, string[] | undefined>();

  const listSources = (term: Term): readonly Term[] | undefined => {
    if (term.kind === "local") return inputs.get(term.local.id);
    if (term.kind === "call") return [machine.functions[term.index]!.body];
    if (["parameter", "stateName", "nodeStates"].includes(term.kind)) return undefined;
    if (term.kind !== "variable") return listSubterms(term);
    const { initial } = machine.variables[term.index]!;
    const written = updates.filter(({ variable }) => variable === term.index).map(({ value }) => value);
    return isWhole ? ["each" in initial ? initial.each : initial.value, ...written] : undefined;
  };

  return (subject) => {
    const origins: Origins = { strings: new Set(), holders: new Set() };
    const terms = new Set([subject]);
    for (const term of terms) {
      if (term.type.kind === "bool" || term.type.kind === "int") continue;
      if (term.kind === "literal") origins.strings.add(String(term.value));
      const holder =
        term.kind === "variable" || term.kind === "parameter"
          ? machine[`${term.kind}s`][term.index]
          : undefined;
      if (holder && origins.holders.has(holder)) continue;
      if (holder) origins.holders.add(holder);
      const among = holder?.bounds.among;
      const strings = among ? remembered(bounded, among, () => evaluateStrings(machine, among)) : [];
      const sources = among ? [] : listSources(term);
      if (!strings || !sources) return undefined;
      for (const string of strings) origins.strings.add(string);
      for (const source of sources) terms.add(source);
    }
    return origins;
  };
}

/** Nothing if the bound has no value, which the search reports. */
function evaluateStrings(machine: Machine, bound: Term): string[] | undefined {
  const collect = (value: Value): string[] =>
    typeof value === "object" ? itemsOf(value).flatMap(collect) : typeof value === "string" ? [value] : [];
  try {
    return collect(constantValue(machine, bound));
  } catch (thrown) {
    if (thrown instanceof Fault || thrown instanceof LimitReached || thrown instanceof RangeError)
      return undefined;
    throw thrown;
  }
}
