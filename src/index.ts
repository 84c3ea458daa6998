/** The library. All that is exported here is documented in docs/library.md, and stays. */
export type { DecisionRecord } from "./decisions/record.js";
export type { Diagnostic } from "./diagnostic/diagnostic.js";
export type { Import } from "./graph/codebase.js";
export { type ChangeOptions as CheckOptions, check, structural } from "./commands/check.js";
export { verify } from "./commands/verify.js";
export type { Config } from "./config/schema.js";
export { graph } from "./commands/graph.js";
export { lint, type LintOptions } from "./commands/lint.js";
export { rationale } from "./commands/rationale.js";
export { type Format, formatReport } from "./report/formats.js";
export type { GraphReport } from "./report/graph.js";
export type { Report } from "./diagnostic/report.js";
