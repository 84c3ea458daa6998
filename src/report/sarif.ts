/** SARIF 2.1.0, for code scanning and for editors. */
import { groupBy } from "../collections/order.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import { isFailure, type Report } from "../diagnostic/report.js";
import type { Span } from "../diagnostic/span.js";
import type { StoryEvent } from "../diagnostic/story.js";
import { fingerprintsOf } from "./fingerprints.js";
import { PROJECT_FILE, repositoryPath } from "./host.js";
import { asJson } from "./json.js";
import { explained, labelOf, placeOf } from "./notes.js";
import type { FormatOptions } from "./options.js";
import { eventLabel } from "./story.js";
import { printable } from "./text/printable.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const LEVELS = { error: "error", warning: "warning", hint: "note" } as const;
/** GitHub refuses a file in which one result has over 10,000 steps, and shows 1,000. */
const LONGEST_FLOW = 1000;
/** GitHub refuses a run with more. */
const MOST_RESULTS = 25_000;
/** Also a file at the project's root, which nothing tells from a package such as `chart.js`. */
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+$/;
/** A shipped spec, a built-in module, or an absolute path. */
const NO_PROJECT_PATH = /^(?:[a-z]+:|\/)/i;

/** A place, and what happens there. */
interface Stop extends Partial<Span> {
  readonly text?: string;
}

export function asSarif(
  { diagnostics: all, status }: Report,
  { prefix = "", toolVersion }: FormatOptions,
): string {
  const diagnostics = gravestOf(all);
  const byRule = groupBy(diagnostics, labelOf);
  const ruleIndexes = new Map([...byRule.keys()].map((id, index) => [id, index]));
  const fingerprints = fingerprintsOf(diagnostics, prefix);
  const results = diagnostics.map((diagnostic, index) => ({
    ruleId: labelOf(diagnostic),
    ruleIndex: ruleIndexes.get(labelOf(diagnostic)),
    ...toSarifResult(diagnostic, prefix),
    partialFingerprints: { "archIntent/v1": fingerprints[index] },
  }));
  const invocation = {
    executionSuccessful: status === "pass" || status === "fail",
    toolExecutionNotifications: notificationsOf(diagnostics, all.length),
  };
  const rules = [...byRule].map(([id, group]) => toSarifRule(id, group));
  const driver = { name: "arch-intent", semanticVersion: toolVersion, rules };
  const run = { tool: { driver }, invocations: [invocation], columnKind: "utf16CodeUnits", results };
  return asJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

function gravestOf(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  if (diagnostics.length <= MOST_RESULTS) return diagnostics;
  const rankOf = (one: Diagnostic): number =>
    2 * Object.keys(LEVELS).indexOf(one.severity) + Number(isFailure(one));
  return diagnostics.toSorted((a, b) => rankOf(a) - rankOf(b)).slice(0, MOST_RESULTS);
}

function notificationsOf(shown: readonly Diagnostic[], total: number): object[] {
  const faults = shown
    .filter((diagnostic) => diagnostic.severity === "error" && !isFailure(diagnostic))
    .map((diagnostic) => ({ level: "error", message: messageOf(explained(diagnostic)) }));
  if (shown.length === total) return faults;
  const text = `Only the gravest ${shown.length} of ${total} results are listed: --format json has them all.`;
  return [...faults, { level: "warning", message: messageOf(text) }];
}

function toSarifRule(id: string, diagnostics: readonly [Diagnostic, ...Diagnostic[]]): object {
  const [{ code, severity }] = diagnostics;
  const title = code === "violation" ? `Breaks the constraint ${id}` : id;
  const rules = new Set(diagnostics.flatMap(({ rule }) => (rule ? [printable(rule.text)] : [])));
  const reasons = new Set(
    diagnostics.flatMap(({ reasons = [] }) =>
      reasons.map(({ decision, text }) => printable(`${decision}: ${text}`)),
    ),
  );
  return {
    id,
    shortDescription: descriptionOf(title),
    fullDescription: descriptionOf([...rules].join("; ") || title),
    help: messageOf([title, ...rules, ...reasons].join("\n")),
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

/** GitHub takes 1,024 characters, and escaping may double them. */
function descriptionOf(text: string): { text: string } {
  return messageOf(text.slice(0, 500).replace(/\p{Cs}/u, ""));
}

/** GitHub needs a file for every location, and shows only those of the repository. */
function toSarifResult(diagnostic: Diagnostic, prefix: string): object {
  const isShown = <Some extends Stop>(stop: Some): stop is Some & { file: string } =>
    !!stop.file && !NO_PROJECT_PATH.test(stop.file) && !repositoryPath(stop.file, prefix).startsWith("../");
  const related = relatedTo(diagnostic).filter(isShown);
  const home = isShown(diagnostic) ? diagnostic : (related[0] ?? { file: PROJECT_FILE });
  let place: Stop & { file: string } = home;
  const flow = listStops(diagnostic)
    .filter((_, index, all) => index < LONGEST_FLOW / 2 || index >= all.length - LONGEST_FLOW / 2)
    .map((stop) => {
      // A step with no such file stays where the one before it was.
      if (isShown(stop)) place = stop;
      return { location: locationOf({ ...place, text: stop.text }, prefix) };
    });
  const realPlace = diagnostic.file && home !== diagnostic ? `\nat: ${placeOf(diagnostic)}` : "";
  return {
    level: LEVELS[diagnostic.severity],
    message: messageOf(explained(diagnostic) + realPlace),
    locations: [locationOf({ ...home, text: undefined }, prefix)],
    ...(related.length > 0 && {
      relatedLocations: related.map((stop, index) => ({ id: index + 1, ...locationOf(stop, prefix) })),
    }),
    ...(flow.length > 0 && { codeFlows: [{ threadFlows: [{ locations: flow }] }] }),
  };
}

function relatedTo({ rule, reasons = [] }: Diagnostic): Stop[] {
  return [
    ...(rule ? [{ ...rule, text: `rule: ${rule.text}` }] : []),
    ...reasons.map((reason) => ({ ...reason, text: `${reason.decision}: ${reason.text}` })),
    ...reasons.flatMap(({ decision, record }) =>
      record ? { ...record, text: record.title ?? decision } : [],
    ),
  ];
}

function listStops({ file, line, chain = [], trace }: Diagnostic): Stop[] {
  if (!trace) {
    if (chain.length <= 2) return [];
    return chain.map((step, index) => ({
      // A chain ends in a package or a file, and a cycle where it began.
      file: index === chain.length - 1 && step !== file && PACKAGE_NAME.test(step) ? undefined : step,
      line: step === file ? line : 1,
      text: step,
    }));
  }
  const { steps, loop = 0, loopStep } = trace;
  const stops = steps.map((step): Stop => {
    const outcome = [step.state, ...step.changes].join(", ");
    return step.event === null ? { file, line, text: `start in ${outcome}` } : stopAt(step, `to ${outcome}`);
  });
  return loopStep ? [...stops, stopAt(loopStep, `back to step ${loop + 1}, for ever`)] : stops;
}

function stopAt(event: StoryEvent, outcome: string): Stop {
  return { file: event.file, line: event.line, text: `${eventLabel(event)} ${outcome}` };
}

/** GitHub documents all four bounds of a region as required. */
function locationOf(stop: Stop & { file: string }, prefix: string): object {
  const { file, line = 1, column = 1, endLine = line, endColumn = column, text } = stop;
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    physicalLocation: { artifactLocation: { uri: uriOf(repositoryPath(file, prefix)) }, region },
    ...(text !== undefined && { message: messageOf(printable(text)) }),
  };
}

function uriOf(path: string): string {
  return path
    .replace(/\p{Cs}/gu, "\uFFFD")
    .split("/")
    .map(encodeURIComponent)
    .join("/");
}

/** In a SARIF message, `{0}` is a placeholder and `[a](b)` is a link. */
function messageOf(text: string): { text: string } {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}
