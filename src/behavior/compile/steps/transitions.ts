import type { Transition as Written } from "../../../language/behavior.js";
import { duplicateNames } from "../../../language/bind.js";
import { printExpression } from "../../../language/print.js";
import type { Transition } from "../../machine.js";
import { type Later, test } from "../pending-term.js";
import { asSet } from "../expressions/collections.js";
import type { Environment } from "../environment.js";
import { BOOL } from "../types/open.js";
import { withChannels } from "./delivery.js";
import { compileActions, emitsOf } from "./effects.js";
import { updatesOf, waitsOf } from "./updates.js";

export function compileTransition(outer: Environment, written: Written): Later<Transition[]> {
  const { locals } = outer.context;
  const { part, control } = outer.inside!.namespace;
  if (part === undefined && written.from === "*")
    outer.fail("unknown-name", "this behaviour has no states of its own for `*` to stand for", written.span);
  outer.report(
    duplicateNames(
      "parameter",
      written.choices.map(({ name }) => name),
    ),
  );
  let scope = outer;
  const choices = written.choices.map(({ name, domain: values }) => {
    const domain = asSet(scope, scope.infer(values), `the domain of \`${name.text}\``);
    const local = locals.declare(name.text, domain.item);
    scope = scope.with([local]);
    return { local, domain };
  });
  const guard = written.guard && scope.check(written.guard, BOOL, "a guard");
  const actions = compileActions(scope, written.effects);
  return () => {
    const conditions = [...(guard ? [guard.build()] : []), ...waitsOf(locals, actions)];
    const waits = conditions.length > (guard ? 1 : 0);
    return withChannels(outer.context, actions, {
      part: part!,
      ...control.arrows.get(written)!,
      event: written.event.text,
      choices: choices.map(({ local, domain }) => ({ local: local.build(), domain: domain.build() })),
      ...(conditions.length > 0 && { guard: conditions.reduce((left, right) => test("and", left, right)) }),
      updates: updatesOf(locals, actions),
      emits: [...new Set(emitsOf(written.effects))],
      written: {
        ...(written.guard && { guard: printExpression(written.guard) }),
        ...(written.after && { after: printExpression(written.after) }),
        ...(waits && { waits }),
      },
      span: written.span,
    });
  };
}
