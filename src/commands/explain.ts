/** `arch explain`: what one diagnostic code means, or all of them. It reads no project. */
import { everyCode, explainCode, type ExplainedCode } from "../lint/explain.js";

export function explain(code?: string): { readonly version: 1; readonly codes: readonly ExplainedCode[] } {
  return { version: 1, codes: code === undefined ? everyCode() : [explainCode(code)] };
}
