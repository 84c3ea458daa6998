/** Names by which a host knows a finding again after lines have moved. */
import { createHash } from "node:crypto";
import type { Diagnostic } from "../diagnostic/diagnostic.js";

/** One for each diagnostic, all distinct: repeats are numbered in their order. */
export function fingerprintsOf(diagnostics: readonly Diagnostic[], prefix = ""): string[] {
  const seen = new Map<string, number>();
  return diagnostics.map((diagnostic) => {
    const identity = identityOf(diagnostic, prefix.replace(/\/$/, ""));
    const repeat = seen.get(identity) ?? 0;
    seen.set(identity, repeat + 1);
    return createHash("sha256").update(`${identity}${repeat}`).digest("hex").slice(0, 32);
  });
}

function identityOf(
  { code, constraint, behavior, file, target, check, message }: Diagnostic,
  prefix: string,
): string {
  // The numbers in a message are lines and counts, which change while the fault stays.
  const subject = target ?? check ?? message.replace(/\b\d[\d,]*/g, "");
  return JSON.stringify([prefix, code, constraint, behavior, file, subject]);
}
