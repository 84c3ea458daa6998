/** Moves the failures whose debts are known to `excused`, and reports what is new in the others. */
import { groupBy } from "../collections/order.js";
import type { Occurrence } from "../diagnostic/debt.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Excused, Findings } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";

/** The debts that each way of excusing knows. Of a failure that both have a share in, the last gets the count. */
export type Covers = Partial<Record<"baseline" | "since", Pick<ReadonlySet<Occurrence>, "has">>>;

export function excuse(findings: Findings, occurrences: readonly Occurrence[], covers: Covers): Findings {
  const ways = (["baseline", "since"] as const).filter((by) => covers[by]);
  const byFailure = groupBy(occurrences, ({ failure }) => failure);
  const excused: Excused[] = [...(findings.excused ?? [])];
  const diagnostics = findings.diagnostics.flatMap((failure) => {
    const behind: readonly Occurrence[] = byFailure.get(failure) ?? [];
    const by = ways.findLast((way) => behind.some((one) => covers[way]!.has(one)));
    if (by === undefined) return [failure];
    const added = behind.filter((one) => !ways.some((way) => covers[way]!.has(one)));
    excused.push({ by, failure, ...(added.length > 0 && { inPart: true }) });
    return describeNew(added);
  });
  const broken = new Set(diagnostics.map(({ constraint }) => constraint));
  const constraints = findings.constraints?.map((each) =>
    each.status === "fail" && !broken.has(each.name) ? { ...each, status: "pass" as const } : each,
  );
  const counts = ways.map(
    (way) => [way, excused.filter(({ by, inPart }) => by === way && !inPart).length] as const,
  );
  const summary = {
    ...findings.summary,
    excused: { ...findings.summary?.excused, ...Object.fromEntries(counts) },
  };
  return { ...findings, diagnostics, excused, constraints, summary };
}

/** Each at its own import. */
export function describeNew(added: readonly Occurrence[]): Diagnostic[] {
  return [...groupBy(added, ({ identity }) => identity).values()].map(describeTogether);
}

/** An old tangle that has grown is reported at what is new in it. */
function describeTogether(added: readonly [Occurrence, ...Occurrence[]]): Diagnostic {
  const [{ link, describe }] = added;
  if (!link) return describe();
  const { between, parts = between, ...place } = link;
  const tangle = added.flatMap((one) => one.link ?? []);
  const others = tangle.slice(1, 5).map((other) => `${describePlace(other)} -> ${other.target}`);
  return {
    ...describe(),
    ...place,
    subject: between[0],
    chain: undefined,
    tangle,
    message: `dependencies must not form a cycle: ${parts.join(" -> ")} is a new link in an old tangle`,
    help:
      others.length > 0
        ? `remove this import, or another that is new in the tangle: ${others.join(", ")}${tangle.length > 5 ? ", …" : ""}`
        : `remove this import; \`arch why ${between[1]} ${between[0]}\` shows the way back`,
  };
}
