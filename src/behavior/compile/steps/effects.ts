/** Binds and types the effects of a transition. */
import { describePlace } from "../../../diagnostic/span.js";
import { didYouMean, listed } from "../../../diagnostic/wording.js";
import type { Effect } from "../../../language/behavior.js";
import { duplicateNames } from "../../../language/bind.js";
import type { Expression, Name } from "../../../language/expression.js";
import { printExpression } from "../../../language/print.js";
import { descendantsOf } from "../../../language/walk.js";
import type { Term } from "../../term.js";
import type { Exchange } from "../composition.js";
import {
  applied,
  type PendingTerm,
  pendingTerm,
  type Later,
  letIn,
  type PendingLocal,
  operation,
  test,
} from "../pending-term.js";
import { checkStored } from "../expressions/literals.js";
import { findNodeMember, resolveName, compileMeaning } from "../expressions/names.js";
import { findLocal, inferSelf, writeLocal } from "../expressions/nodes.js";
import { pathInto, type Selector } from "../expressions/paths.js";
import type { Environment } from "../environment.js";
import { BOOL, closed, INT, type Shape } from "../types/open.js";
import { type Action, type Change, changesIn, overlap } from "./actions.js";
import { addressOf } from "./channels.js";
import { readDelivery } from "./delivery.js";
import { valueAfter } from "./updates.js";

export function emitsOf(effects: readonly Effect[]): string[] {
  return effects.flatMap((effect) => {
    if (effect.kind === "if") return emitsOf([...effect.then, ...effect.otherwise]);
    return effect.kind === "emit" ? effect.event.text : [];
  });
}

/** `before` are the actions that lead up to this block. A `let` or an `as` names a value for the rest of it. */
export function compileActions(
  outer: Environment,
  effects: readonly Effect[],
  before: readonly Action[] = [],
): Action[] {
  let scope = outer;
  const actions: Action[] = [];
  const define = ({ text, span }: Name, value: PendingTerm, written?: Expression): void => {
    if (scope.locals.has(text) || resolveName(scope, { kind: "name", name: text, span })?.kind === "variable")
      scope.fail("duplicate", `the name \`${text}\` is taken here`, span, "choose another");
    scope = scope.with([abbreviation(scope, text, value, written)]);
  };
  for (const effect of effects) {
    if (effect.kind === "let") define(effect.name, scope.infer(effect.value), effect.value);
    else if (effect.kind === "receive") {
      const { change, message } = compileReceive(scope, effect, [...before, ...actions]);
      actions.push(change);
      if (effect.alias) define(effect.alias, message);
    } else {
      const action = compileAction(scope, effect, effect.kind === "if" ? [...before, ...actions] : []);
      if (action) actions.push(action);
    }
  }
  refuseOverlaps(scope, actions);
  return actions;
}

function compileAction(
  scope: Environment,
  effect: Exclude<Effect, { kind: "let" | "receive" }>,
  before: readonly Action[],
): Action | undefined {
  switch (effect.kind) {
    case "assign":
      return assignment(scope, effect);
    case "send":
      return compileSend(scope, effect);
    case "emit":
      for (const arg of effect.args) scope.infer(arg);
      return undefined;
    case "if":
      return {
        kind: "branch",
        condition: scope.check(effect.condition, BOOL, "a condition"),
        then: compileActions(scope, effect.then, before),
        otherwise: compileActions(scope, effect.otherwise, before),
      };
  }
}

function assignment(
  scope: Environment,
  { target, value, span }: Extract<Effect, { kind: "assign" }>,
): Change | undefined {
  const selectors: Selector[] = [];
  let root: Expression = target;
  while (
    (root.kind === "index" || root.kind === "member") &&
    !resolveName(scope, root) &&
    !findNodeMember(scope, root)
  ) {
    selectors.unshift(root.kind === "index" ? { key: root.key } : { field: root.field });
    root = root.object;
  }
  const ofNode = findNodeMember(scope, root);
  const slot = ofNode ? findLocal(ofNode) : resolveName(scope, root);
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
    old: compileMeaning(scope, { ...slot, local: undefined }, span),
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
function refuseOverlaps(scope: Environment, actions: readonly Action[]): void {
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

function resolveChannel(
  scope: Environment,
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
  const change = {
    kind: "change",
    variable: slot.index,
    old: compileMeaning(scope, slot, span),
    span,
  } as const;
  return { change, messages, variant, payload: messages.args[variant] as Shape };
}

function compileSend(scope: Environment, send: Extract<Effect, { kind: "send" }>): Change {
  const { change, messages, variant, payload } = resolveChannel(scope, send);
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
  const message = pendingTerm(messages, span, () => ({
    kind: "message",
    variant,
    fields: names.map((name) => given.get(name)!.build()),
  }));
  return { ...change, apply: (queue) => operation("append", [queue, message.build()], queue.type, span) };
}

/** The `receive`, and the record of its message's fields. */
function compileReceive(
  scope: Environment,
  receive: Extract<Effect, { kind: "receive" }>,
  earlier: readonly Action[],
): { change: Change; message: PendingTerm } {
  const { locals } = scope.context;
  const { change, messages, variant, payload } = resolveChannel(scope, receive);
  const { span, alias } = receive;
  const rivals = changesIn(earlier).filter(
    ({ variable, accepts }) => accepts && variable === change.variable,
  );
  const { next, holdsNext, take, choices } = readDelivery(scope, receive, rivals.length);
  const delivered = pendingTerm(messages, span, () =>
    next(valueAfter(locals, earlier, rivals, change.old.build())),
  );
  const field = (index: number, of: Later<Term>): PendingTerm =>
    pendingTerm(payload.args[index]!, span, () => ({ kind: "messageField", of: of(), variant, index }));
  const message = applied(
    "record",
    payload.args.map((_, index) => field(index, delivered.build)),
    payload,
    span,
  );
  const fields = payload.names!.map((name, index) => locals.declare(name, payload.args[index]!));
  const visible = [...fields, ...(alias ? [abbreviation(scope, alias.text, message)] : [])];
  const filter = receive.filter && scope.with(visible).check(receive.filter, BOOL, "a filter");
  const accepts = (queue: Term): Term => {
    const of = next(queue);
    const isAwaited: Term = { kind: "isMessage", of, variant, type: closed(BOOL), span };
    const passes =
      filter &&
      fields.reduceRight(
        (body, local, index) =>
          letIn(
            local,
            field(index, () => of),
            body,
            span,
          ),
        filter,
      );
    return test("and", holdsNext(queue), passes ? test("and", isAwaited, passes.build()) : isAwaited);
  };
  return { change: { ...change, accepts, choices, apply: take }, message };
}

/** Terms are written out at each use, so `let`s that each use the last one twice would double without end. */
const MAX_COPIES = 500;

/** A name that is evaluated only where it is used. `written` is its expression, if it has one. */
function abbreviation(
  scope: Environment,
  name: string,
  value: PendingTerm,
  written?: Expression,
): PendingLocal {
  let copies = 1;
  for (const part of written ? descendantsOf(written) : [])
    if (part.kind === "name") copies += scope.locals.get(part.name)?.stands?.copies ?? 0;
  if (copies > MAX_COPIES) {
    const help = "compute it in a function, with `let_in`";
    scope.fail(
      "limit",
      `\`${name}\` builds on other \`let\`s more than ${MAX_COPIES} times`,
      value.span,
      help,
    );
    copies = 0;
  }
  return { ...scope.context.locals.declare(name, value.type), stands: { value, copies } };
}
