/** Model-based tests. All that is exported here is documented in docs/model-based-tests.md, and stays. */
export type { Driver, ModelEvent, ModelState } from "../behavior/conformance/driver.js";
export type { BehaviorTestResult } from "../behavior/conformance/result.js";
export { replayTrace, testBehavior } from "../commands/model-based-test.js";
