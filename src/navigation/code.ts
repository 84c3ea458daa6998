/** The code that a place in a spec stands for. */
import { memoizeWeakly } from "../collections/memoize.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import type { Place, Span } from "../diagnostic/span.js";
import type { Expression } from "../language/expression.js";
import type { Home } from "../language/spec.js";
import { descendantsOf } from "../language/walk.js";
import { createRuleContext } from "../structure/compile/rules.js";
import { compileScope, isScopeFunction } from "../structure/compile/scopes.js";
import { Evaluator } from "../structure/evaluator.js";
import type { Members } from "../structure/scope/entity.js";
import type { Workspace } from "../workspace/workspace.js";
import type { SpecIndex } from "./spec-index.js";
import { touches } from "./symbols.js";

export interface ScopeInCode {
  readonly span: Span;
  readonly members: Members;
  /** Why it stands for nothing. */
  readonly faults: readonly Diagnostic[];
}

/** Not the workspace's own, which refuses a spec with any error. */
const evaluators = memoizeWeakly((workspace: Workspace) =>
  memoizeWeakly(({ spec }: SpecIndex) => new Evaluator(spec, workspace.codebase())),
);

export function findScope(workspace: Workspace, index: SpecIndex, place: Place): ScopeInCode | undefined {
  const { spec } = index;
  const evaluate = (span: Span, find: (evaluator: Evaluator) => Members): ScopeInCode => {
    const faults: Diagnostic[] = [];
    const members = attempt(faults, () => {
      const evaluator = evaluators(workspace)(index);
      evaluator.effort.begin(span);
      return find(evaluator);
    });
    return { span, members: members ?? [], faults };
  };
  const ofExpression = (
    expression: Expression,
    home: Home,
    span = expression.span,
  ): ScopeInCode | undefined => {
    const scope = attempt([], () => compileScope(expression, createRuleContext(spec, home, expression.span)));
    return scope && evaluate(span, ({ scopes }) => scopes.membersOf(scope));
  };

  const mention = index.findMention(place);
  if (mention?.symbol) {
    const { member } = mention.symbol;
    if (member?.kind === "component")
      return evaluate(mention.span, ({ scopes }) => [scopes.component(member)]);
    const found = member?.kind === "let" ? ofExpression(member.value, member.home, mention.span) : undefined;
    // A `let` may as well be a constant of a behaviour.
    return found?.faults.length && spec.behaviors.length > 0 ? undefined : found;
  }
  const path = spec.components.flatMap(({ paths }) => paths).find(({ span }) => touches(span, place));
  if (path)
    return evaluate(path.span, ({ scopes }) => [
      scopes.paths.region({ ...path, text: path.text.replace(/^!/, "") }),
    ]);
  for (const { implements: name, home } of spec.behaviors)
    if (name && touches(name.span, place))
      return ofExpression({ kind: "name", name: name.text, span: name.span }, home);

  const phrase = index.phrases.findLast(({ expression }) => touches(expression.span, place));
  if (!phrase || phrase.site.language === "value") return undefined;
  const { expression, parent, site } = phrase;
  const call = index.phrases.findLast(
    ({ expression: one }) =>
      one.kind === "call" && isScopeFunction(one.callee.text) && touches(one.span, place),
  )?.expression;
  if (parent?.kind === "binary" && parent.operator === "matches" && parent.right === expression)
    return undefined;
  const whole = call ?? expression;
  const isBound = (part: Expression): boolean =>
    part.kind === "name" && site.locals.some(({ name }) => name.text === part.name);
  return [...descendantsOf(whole)].some(isBound) ? undefined : ofExpression(whole, site.home);
}
