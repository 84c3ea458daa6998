/** `arch explain` reads no project, so its use case is the lint stage's own. */
export { everyCode, explainCode, type ExplainedCode } from "../../lint/explain.js";
