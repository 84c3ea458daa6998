/** The rules that search a spec, by their code in the catalogue. */
import type { Spec } from "../language/spec.js";
import type { Finding } from "./finding.js";
import { findDependencyCycles } from "./rules/dependency-cycle.js";
import { findEmptyBlocks } from "./rules/empty-block.js";
import { findEngineOperators } from "./rules/engine-operator.js";
import { findMissingDescriptions } from "./rules/missing-description.js";
import { findBadNames } from "./rules/naming.js";
import { findMissingTerminalStates } from "./rules/no-terminal-state.js";
import { findOverlappingGuards } from "./rules/overlapping-guards.js";
import { findReadsAfterWrite } from "./rules/read-after-write.js";
import { findUncheckedNames } from "./rules/unchecked-name.js";
import { findUnreachableStates } from "./rules/unreachable-state.js";
import { findUnusedComponents } from "./rules/unused-component.js";
import { findUnusedStates } from "./rules/unused-state.js";

export const lintRules: Readonly<Record<string, (spec: Spec) => Finding[]>> = {
  "unreachable-state": findUnreachableStates,
  "unused-state": findUnusedStates,
  "no-terminal-state": findMissingTerminalStates,
  "overlapping-guards": findOverlappingGuards,
  "read-after-write": findReadsAfterWrite,
  "unchecked-name": findUncheckedNames,
  "engine-operator": findEngineOperators,
  "unused-component": findUnusedComponents,
  "dependency-cycle": findDependencyCycles,
  naming: findBadNames,
  "missing-description": findMissingDescriptions,
  "empty-block": findEmptyBlocks,
};
