/** The library. All that is exported here is documented in docs/library.md, and stays. */
export type { DecisionRecord } from "./decisions/record.js";
export type { Diagnostic } from "./diagnostic/diagnostic.js";
export type { Import } from "./graph/codebase.js";
export { type ChangeOptions as CheckOptions, check, structural, verify } from "./project/check.js";
export type { Config } from "./project/config/schema.js";
export { graph } from "./project/graph.js";
export { lint, type LintOptions } from "./project/lint.js";
export { rationale } from "./project/rationale.js";
export { type Format, formatReport } from "./report/formats.js";
export type { GraphReport } from "./report/graph.js";
export type { Report } from "./diagnostic/report.js";
