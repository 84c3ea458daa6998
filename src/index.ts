/** The library. All that is exported here is documented in docs/library.md, and stays. */
export type { DecisionRecord } from "./decisions/record.js";
export type { Diagnostic } from "./diagnostic/diagnostic.js";
export type { Import } from "./graph/codebase.js";
export { type ChangeOptions as CheckOptions, check, structural, verify } from "./project/use-cases/check.js";
export type { Config } from "./project/config/schema.js";
export { graph } from "./project/use-cases/graph.js";
export { lint, type LintOptions } from "./project/use-cases/lint.js";
export { rationale } from "./project/use-cases/rationale.js";
export { type Format, formatReport } from "./report/formats.js";
export type { GraphReport } from "./report/graph.js";
export type { Report } from "./diagnostic/report.js";
