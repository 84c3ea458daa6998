/** Binds and types the effects of a transition. */
import { describePlace, type Span } from "../../../diagnostic/span.js";
import { didYouMean, listed } from "../../../diagnostic/wording.js";
import type { Effect } from "../../../language/behavior.js";
import { duplicateNames } from "../../../language/bind.js";
import type { Expression } from "../../../language/expression.js";
import { printExpression } from "../../../language/print.js";
import type { Term } from "../../term.js";
import type { Exchange } from "../composition.js";
import { type Draft, draft, letIn, operation, test } from "../draft.js";
import { checkStored } from "../expressions/literals.js";
import { findNodeMember, meaningOf, valueOf } from "../expressions/names.js";
import { findLocal, inferSelf, writeLocal } from "../expressions/nodes.js";
import { pathInto, type Selector } from "../expressions/paths.js";
import type { Scope } from "../scope.js";
import { BOOL, closed, INT, type Shape } from "../types/open.js";
import { addressOf } from "./channels.js";

export interface Change {
  readonly kind: "change";
  readonly variable: number;
  readonly old: Draft;
  /** The variable's value after this change, given that before it. */
  readonly apply: (value: Term) => Term;
  /** Of an assignment: the steps to the part that it writes, as text. */
  readonly path?: readonly string[];
  /** Of a `receive`: whether the message at the head of the queue is the one that it waits for. */
  readonly accepts?: (head: Term) => Term;
  readonly span: Span;
}

export type Action =
  | Change
  | {
      readonly kind: "branch";
      readonly condition: Draft;
      readonly then: Action[];
      readonly otherwise: Action[];
    };

export function changesIn(actions: readonly Action[]): Change[] {
  return actions.flatMap((action) =>
    action.kind === "change" ? action : changesIn([...action.then, ...action.otherwise]),
  );
}

export function emitsOf(effects: readonly Effect[]): string[] {
  return effects.flatMap((effect) => {
    if (effect.kind === "if") return emitsOf([...effect.then, ...effect.otherwise]);
    return effect.kind === "emit" ? effect.event.text : [];
  });
}

export function actionsOf(scope: Scope, effects: readonly Effect[]): Action[] {
  const actions = effects.flatMap((effect) => actionOf(scope, effect) ?? []);
  refuseOverlaps(scope, actions);
  return actions;
}

function actionOf(scope: Scope, effect: Effect): Action | undefined {
  switch (effect.kind) {
    case "assign":
      return assignment(scope, effect);
    case "send":
      return sending(scope, effect);
    case "receive":
      return receiving(scope, effect);
    case "emit":
      for (const arg of effect.args) scope.infer(arg);
      return undefined;
    case "if":
      return {
        kind: "branch",
        condition: scope.check(effect.condition, BOOL, "a condition"),
        then: actionsOf(scope, effect.then),
        otherwise: actionsOf(scope, effect.otherwise),
      };
  }
}

function assignment(
  scope: Scope,
  { target, value, span }: Extract<Effect, { kind: "assign" }>,
): Change | undefined {
  const selectors: Selector[] = [];
  let root: Expression = target;
  while (
    (root.kind === "index" || root.kind === "member") &&
    !meaningOf(scope, root) &&
    !findNodeMember(scope, root)
  ) {
    selectors.unshift(root.kind === "index" ? { key: root.key } : { field: root.field });
    root = root.object;
  }
  const ofNode = findNodeMember(scope, root);
  const slot = ofNode ? findLocal(ofNode) : meaningOf(scope, root);
  if (slot?.kind !== "variable") {
    if (!slot && root.kind === "name" && !scope.locals.has(root.name)) scope.infer(target);
    else
      scope.fail(
        "type",
        `\`${printExpression(root)}\` is not a variable, so it cannot be assigned`,
        root.span,
      );
    scope.infer(value);
    return undefined;
  }
  const node =
    slot.local &&
    (ofNode
      ? scope.check(ofNode.number, INT, "a node's number")
      : inferSelf(scope, slot.local.part, root.span));
  const part = pathInto(scope, slot.local?.type ?? slot.type, selectors, target.span);
  const stored = checkStored(scope, value, part.type, `the value of \`${printExpression(target)}\``);
  return {
    kind: "change",
    variable: slot.index,
    old: valueOf(scope, { ...slot, local: undefined }, span),
    apply: (whole) => {
      const replace = (old: Term): Term => part.replace(old, stored.build());
      return node ? writeLocal(scope.context.locals, whole, node.build(), replace, !ofNode) : replace(whole);
    },
    path: [
      ...(node ? [ofNode ? printExpression(ofNode.number) : "self"] : []),
      ...selectors.map((step) =>
        "key" in step ? printExpression(step.key) : JSON.stringify(step.field.text),
      ),
    ],
    span,
  };
}

/** Effects are simultaneous, so two that write one place have no order to decide between them. */
/** Whether writes under two separate `if`s meet shows only in the search. */
function refuseOverlaps(scope: Scope, actions: readonly Action[]): void {
  const earlier = new Map<number, Change[]>();
  const certain = new Set(actions);
  for (const changes of actions.map((action) => changesIn([action]))) {
    for (const change of changes) {
      const rival = earlier
        .get(change.variable)
        ?.find((other) => (certain.has(other) || certain.has(change)) && overlap(other, change));
      if (!rival) continue;
      const help = `effects are simultaneous: keep one, or part them with \`if\` and \`else\`; the other is at ${describePlace(rival.span)}`;
      scope.fail("duplicate", "one step assigns this twice", change.span, help);
    }
    for (const change of changes)
      earlier.set(change.variable, [...(earlier.get(change.variable) ?? []), change]);
  }
}

export function overlap({ path: first }: Change, { path: second }: Change): boolean {
  if (!first || !second) return first !== second;
  return first.every((step, depth) => depth >= second.length || step === second[depth]);
}

function channelOf(
  scope: Scope,
  { channel, message, span }: Exchange,
): {
  change: Omit<Change, "apply">;
  messages: Shape;
  variant: number;
  payload: Shape;
} {
  const slot = scope.context.channels.get(channel.text)!;
  const messages = (slot.type as Shape).args[0] as Shape;
  const variant = messages.names!.indexOf(message.text);
  const change = { kind: "change", variable: slot.index, old: valueOf(scope, slot, span), span } as const;
  return { change, messages, variant, payload: messages.args[variant] as Shape };
}

function sending(scope: Scope, send: Extract<Effect, { kind: "send" }>): Change {
  const { change, messages, variant, payload } = channelOf(scope, send);
  const { span } = send;
  const names = payload.names!;
  const address = `\`${addressOf(send)}\``;
  scope.report(
    duplicateNames(
      "field",
      send.fields.map(({ name }) => name),
    ),
  );
  const given = new Map(
    send.fields.map(({ name: { text, span: at }, value }) => {
      const type = payload.args[names.indexOf(text)];
      const field = type
        ? checkStored(scope, value, type, `\`${text}\` of ${address}`)
        : scope.fail("unknown-name", `${address} has no field \`${text}\``, at, didYouMean(text, names));
      return [text, field];
    }),
  );
  const missing = names.filter((name) => !given.has(name));
  if (missing.length > 0) scope.fail("type", `${address} also needs ${listed(missing, "and")}`, span);
  const message = draft(messages, span, () => ({
    kind: "message",
    variant,
    fields: names.map((name) => given.get(name)!.build()),
  }));
  return { ...change, apply: (queue) => operation("append", [queue, message.build()], queue.type, span) };
}

function receiving(scope: Scope, receive: Extract<Effect, { kind: "receive" }>): Change {
  const { change, variant, payload } = channelOf(scope, receive);
  const { span } = receive;
  const fields = payload.names!.map((name, index) =>
    scope.context.locals.declare(name, payload.args[index]!),
  );
  const filter = receive.filter && scope.with(fields).check(receive.filter, BOOL, "a filter");
  const accepts = (of: Term): Term => {
    const isAwaited: Term = { kind: "isMessage", of, variant, type: closed(BOOL), span };
    if (!filter) return isAwaited;
    const passes = fields.reduceRight(
      (body, local, index) =>
        letIn(
          local,
          draft(local.type, span, () => ({ kind: "messageField", of, variant, index })),
          body,
          span,
        ),
      filter,
    );
    return test("and", isAwaited, passes.build());
  };
  return { ...change, accepts, apply: (queue) => operation("tail", [queue], queue.type, span) };
}
