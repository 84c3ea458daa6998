/** What `arch explain` knows: the lint rules, and every other code. */
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { didYouMean } from "../diagnostic/wording.js";
import { otherCodes } from "./other-codes.js";
import { lintRules } from "./registry.js";
import type { Explanation, LintRule } from "./rule.js";

export interface ExplainedCode extends Explanation {
  readonly code: string;
  /** Present if the code is a lint rule's. */
  readonly lint?: Pick<LintRule, "severity" | "wrong" | "right"> & { readonly pedantic: boolean };
}

export function everyCode(): ExplainedCode[] {
  return [
    ...[...lintRules.values()].map(({ code, summary, detail, severity, pedantic = false, wrong, right }) => ({
      ...{ code, summary, detail },
      lint: { severity, pedantic, wrong, right },
    })),
    ...Object.entries(otherCodes).map(([code, [summary, detail]]) => ({ code, summary, detail })),
  ];
}

export function explainCode(typed: string): ExplainedCode {
  const all = everyCode();
  const found = all.find(({ code }) => code === typed.toLowerCase());
  if (found) return found;
  const codes = all.map(({ code }) => code);
  const longer = codes.find((code) => code.split("-").includes(typed.toLowerCase()));
  const help =
    didYouMean(typed, codes) ?? (longer ? `did you mean \`${longer}\`?` : "`arch explain` lists the codes");
  throw new Refusal(error("usage", `there is no code \`${typed}\``, {}, help));
}
