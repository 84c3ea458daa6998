/** What `arch explain` knows: the lint rules, and every other code. */
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { didYouMean } from "../diagnostic/wording.js";
import { catalogue, lintCodes } from "./codes/catalogue.js";
import type { Explanation, LintExplanation } from "./codes/explanation.js";

export interface ExplainedCode extends Pick<Explanation, "summary" | "detail"> {
  readonly code: string;
  /** Present if the code is a lint rule's. */
  readonly lint?: Pick<LintExplanation, "severity" | "wrong" | "right"> & { readonly pedantic: boolean };
}

export function everyCode(): ExplainedCode[] {
  return [...catalogue].map(([code, { summary, detail }]) => {
    const rule = lintCodes.get(code);
    if (!rule) return { code, summary, detail };
    const { severity, pedantic = false, wrong, right } = rule;
    return { code, summary, detail, lint: { severity, pedantic, wrong, right } };
  });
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
