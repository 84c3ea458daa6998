import type { LintRule } from "./rule.js";
import { arity } from "./rules/arity.js";
import { cycle } from "./rules/cycle.js";
import { defaultValue } from "./rules/default-value.js";
import { dependencyCycle } from "./rules/dependency-cycle.js";
import { duplicate } from "./rules/duplicate.js";
import { emptyBlock } from "./rules/empty-block.js";
import { engineOperator } from "./rules/engine-operator.js";
import { guessedType } from "./rules/guessed-type.js";
import { missingDescription } from "./rules/missing-description.js";
import { mixedOperators } from "./rules/mixed-operators.js";
import { multipleInitialStates } from "./rules/multiple-initial-states.js";
import { naming } from "./rules/naming.js";
import { noInitialState } from "./rules/no-initial-state.js";
import { noTerminalState } from "./rules/no-terminal-state.js";
import { noValue } from "./rules/no-value.js";
import { nonBooleanInvariant } from "./rules/non-boolean-invariant.js";
import { overlappingGuards } from "./rules/overlapping-guards.js";
import { patternParameter } from "./rules/pattern-parameter.js";
import { readAfterWrite } from "./rules/read-after-write.js";
import { recursion } from "./rules/recursion.js";
import { shadowedState } from "./rules/shadowed-state.js";
import { syntax } from "./rules/syntax.js";
import { terminalTransition } from "./rules/terminal-transition.js";
import { typeFault } from "./rules/type.js";
import { unknownName } from "./rules/unknown-name.js";
import { unknownPattern } from "./rules/unknown-pattern.js";
import { unmappedState } from "./rules/unmapped-state.js";
import { unreachableState } from "./rules/unreachable-state.js";
import { unsupported } from "./rules/unsupported.js";
import { unusedComponent } from "./rules/unused-component.js";
import { unusedFairness } from "./rules/unused-fairness.js";
import { unusedState } from "./rules/unused-state.js";

const RULES = [
  syntax,
  unknownName,
  duplicate,
  typeFault,
  arity,
  recursion,
  cycle,
  unsupported,
  noInitialState,
  multipleInitialStates,
  terminalTransition,
  noValue,
  unmappedState,
  unknownPattern,
  patternParameter,
  guessedType,
  defaultValue,
  shadowedState,
  mixedOperators,
  nonBooleanInvariant,
  unusedFairness,
  unreachableState,
  unusedState,
  noTerminalState,
  overlappingGuards,
  readAfterWrite,
  engineOperator,
  unusedComponent,
  dependencyCycle,
  naming,
  missingDescription,
  emptyBlock,
];

export const lintRules: ReadonlyMap<string, LintRule> = new Map(RULES.map((rule) => [rule.code, rule]));
