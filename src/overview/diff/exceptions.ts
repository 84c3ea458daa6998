/** The exceptions that are made outside the spec: in the config, and in comments. */
import { groupBy } from "../../collections/order.js";
import { printString } from "../../language/print.js";
import type { RuleChange } from "../../report/diff/diff.js";
import type { InlineAllow } from "../../structure/inline-allows.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type RuleEdit, findReasons, type Respell } from "./rules.js";

type Config = Workspace["project"]["config"];

const LEVELS = ["off", "hint", "warning", "error"];

export function compareConfigs(before: Config, after: Config, respell: Respell): RuleChange[] {
  const changes: RuleChange[] = [];
  const add = (key: string, change: RuleEdit["change"], detail: string): number =>
    changes.push({ change, name: `config ${key}`, detail, reasons: [] });
  const list = (value: string | readonly string[] = []): string[] => [value].flat().map(printString);
  for (const key of ["exclude", "external"] as const) {
    const [was, is] = [list(before[key]), list(after[key])];
    const gained = is.filter((one) => !was.includes(one) && !was.map(respell).includes(one));
    const dropped = was.filter((one) => !is.includes(one) && !is.includes(respell(one)));
    if (gained.length > 0) add(key, "weakened", `gains ${gained.join(", ")}`);
    if (dropped.length > 0) add(key, "tightened", `drops ${dropped.join(", ")}`);
  }
  const [was, is] = [before, after].map(({ codebase = "." }) => list(codebase).sort().join(", "));
  if (was !== is && respell(was!) !== is) add("codebase", "changed", `${is}; was ${was}`);
  const allows = after.inlineAllow ?? true;
  if (allows !== (before.inlineAllow ?? true))
    add("inlineAllow", allows ? "weakened" : "tightened", `${allows}`);
  for (const code of Object.keys({ ...before.lint, ...after.lint })) {
    const [old, now] = [before.lint?.[code], after.lint?.[code]];
    if (old === now) continue;
    const isLower = now === "off" || (old && now && LEVELS.indexOf(now) < LEVELS.indexOf(old));
    const change = isLower ? "weakened" : old && now ? "tightened" : "changed";
    add("lint", change, `${code}: ${now ?? "its default"}; was ${old ?? "its default"}`);
  }
  return changes;
}

/** Comments are counted by constraint and file, so one that moves with its import tells nothing. */
export function compareComments(
  before: Workspace,
  after: Workspace,
  pathToday: (path: string) => string,
  nameToday: (constraint: string) => string,
): RuleChange[] {
  const list = (workspace: Workspace): Comment[] =>
    [...workspace.inlineAllows().allows].flatMap(([name, all]) => all.map((one) => ({ ...one, name })));
  const old = list(before).map((one) => ({
    ...one,
    name: nameToday(one.name),
    span: { ...one.span, file: pathToday(one.span.file) },
  }));
  const [gone, fresh] = [new Set(old), new Set(list(after))];
  const extended: [Comment, Comment][] = [];
  for (const byReason of [true, false]) {
    const key = ({ name, span, reason }: Comment): string =>
      JSON.stringify([name, span.file, byReason && reason]);
    const candidates = groupBy(gone, key);
    for (const one of fresh) {
      const match = candidates.get(key(one))?.shift();
      if (!match) continue;
      if (match.expires !== one.expires) extended.push([match, one]);
      gone.delete(match);
      fresh.delete(one);
    }
  }
  const spec = after.spec();
  const tell = (change: RuleEdit["change"], verb: string, { name, span, reason }: Comment): RuleChange => ({
    change,
    name,
    detail: `${verb} arch-allow at ${span.file}:${span.line}: ${reason}`,
    reasons: findReasons(
      spec,
      spec.constraints.filter((one) => one.name.text === name),
    ),
  });
  const stated = new Set(spec.constraints.map(({ name }) => name.text));
  return [
    ...[...fresh].map((one) => tell("weakened", "gains", one)),
    ...extended.map(([{ expires: was = "never" }, one]) =>
      (one.expires ?? "never") > was ? tell("weakened", "extends", one) : tell("tightened", "shortens", one),
    ),
    ...[...gone].filter(({ name }) => stated.has(name)).map((one) => tell("tightened", "drops", one)),
  ];
}

interface Comment extends InlineAllow {
  /** Of its constraint. */
  readonly name: string;
}
