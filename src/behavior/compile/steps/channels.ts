/** Channels are variables: sequences of the messages that the machine sends or receives on them. */
import { groupBy } from "../../../collections/order.js";
import { didYouMean } from "../../../diagnostic/wording.js";
import type { Channel } from "../../../language/behavior.js";
import { duplicateNames } from "../../../language/bind.js";
import { printExpression } from "../../../language/print.js";
import { describePlace } from "../../../diagnostic/span.js";
import { lookUp } from "../../../language/names.js";
import type { Variable } from "../../machine.js";
import { type Exchange, exchangesOf } from "../composition.js";
import { applied, type Later } from "../pending-term.js";
import { Environment } from "../environment.js";
import { closed, INT, recordOf, seqOf, type Shape, unknown } from "../types/open.js";
import { writtenType } from "../types/written.js";
import { addRemoval } from "./delivery.js";

interface Use {
  readonly exchange: Exchange;
  readonly scope: Environment;
}

export const addressOf = ({ channel, message }: Exchange): string => `${channel.text}.${message.text}`;

export function declareChannels(scopes: readonly Environment[], firstIndex: number): Later<Variable>[] {
  const uses = scopes.flatMap((scope) =>
    exchangesOf(scope.inside!.behavior).map((exchange) => ({ exchange, scope })),
  );
  const declarations = agreedChannels(scopes, new Set(uses.map(({ exchange }) => exchange.channel.text)));
  return [...groupBy(uses, ({ exchange }) => exchange.channel.text)].map(([name, onChannel], offset) => {
    const [{ exchange, scope }] = onChannel;
    const { span } = exchange.channel;
    const messages = groupBy(onChannel, (use) => use.exchange.message.text);
    const type = seqOf({
      kind: "message",
      names: [...messages.keys()],
      args: [...messages.values()].map(inferPayload),
    });
    if (scopes[0]!.inside!.namespace.slots.has(name))
      scope.fail(
        "duplicate",
        `the channel \`${name}\` has the name of a variable or a parameter`,
        span,
        "rename one",
      );
    const stated = declarations.get(name);
    const { capacity, lossy, ordered = true } = stated?.declared ?? {};
    if (capacity?.kind === "number" && capacity.value < 1)
      scope.fail("type", "`capacity` must be at least 1", capacity.span);
    scope.context.channels.set(name, {
      ...{ kind: "variable", index: firstIndex + offset, type, declared: stated?.declared },
      capacity: capacity && stated!.scope.check(capacity, INT, "`capacity`"),
      without: lossy === true || !ordered ? addRemoval(scope, name, type, span) : undefined,
    });
    return () => ({
      name,
      type: closed(type),
      initial: { value: applied("seq", [], type, span).build() },
      bounds: {},
      span,
    });
  });
}

/** A channel belongs to the whole machine, so any part may declare it. The whole has the last word. */
function agreedChannels(
  scopes: readonly Environment[],
  used: ReadonlySet<string>,
): Map<string, { declared: Channel; scope: Environment }> {
  const all = scopes.flatMap((scope) => {
    const { channels = [] } = scope.inside!.behavior;
    scope.report(
      duplicateNames(
        "channel",
        channels.map(({ name }) => name),
      ),
    );
    return channels.map((declared) => ({ declared, scope }));
  });
  const whole = scopes[0]!.inside!.namespace.group.owner;
  const describe = ({ capacity, lossy, duplicates, ordered }: Channel): string =>
    JSON.stringify([capacity && printExpression(capacity), lossy, duplicates, ordered]);
  return new Map(
    [...groupBy(all, ({ declared }) => declared.name.text)].map(([name, same]) => {
      const own = same.find(({ scope }) => scope.inside!.behavior === whole);
      const { declared, scope } = own ?? same[0];
      if (!used.has(name))
        scope.fail(
          "unknown-name",
          `nothing is sent or received on \`${name}\``,
          declared.name.span,
          didYouMean(name, used),
        );
      const rival = own ? undefined : same.find((other) => describe(other.declared) !== describe(declared));
      if (rival) {
        const help = `the other is at ${describePlace(declared.name.span)}; make them agree, or state it in \`${whole.name.text}\``;
        scope.fail(
          "duplicate",
          `the parts of \`${whole.name.text}\` differ on the channel \`${name}\``,
          rival.declared.name.span,
          help,
        );
      }
      return [name, { declared, scope }];
    }),
  );
}

/** The fields of a message are those of its declaration, or else those of its first `send`. */
function inferPayload(uses: readonly [Use, ...Use[]]): Shape {
  const [{ exchange, scope }] = uses;
  const { spec } = scope.context;
  const address = addressOf(exchange);
  const declared = uses.map((use) => lookUp(spec, "messages", address, use.scope.home)).find(Boolean);
  if (declared) {
    const payload =
      declared.payload && writtenType(declared.payload, new Environment(scope.context, declared.home));
    return payload?.kind === "record" ? payload : recordOf(new Map(payload && [["value", payload]]));
  }
  const sends = [...uses.map((use) => use.exchange), ...spec.behaviors.flatMap(exchangesOf)].filter(
    (other) => other.kind === "send",
  );
  const first = sends.find((send) => addressOf(send) === address);
  if (!first) {
    const help = didYouMean(address, [
      ...spec.messages.map(({ name }) => name.text),
      ...sends.map(addressOf),
    ]);
    scope.fail(
      "unknown-name",
      `the message \`${address}\` is neither declared nor sent`,
      exchange.span,
      help,
    );
  }
  return recordOf(new Map(first?.fields.map(({ name }) => [name.text, unknown()])));
}
