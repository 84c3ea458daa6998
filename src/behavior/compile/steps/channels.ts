/** Channels are variables: sequences of the messages that the machine sends or receives on them. */
import { groupBy } from "../../../collections/order.js";
import { didYouMean } from "../../../diagnostic/wording.js";
import { lookUp } from "../../../language/names.js";
import type { Variable } from "../../machine.js";
import { type Exchange, exchangesOf } from "../composition.js";
import { applied, type Later } from "../draft.js";
import { Scope } from "../scope.js";
import { closed, recordOf, seqOf, type Shape, unknown } from "../types/open.js";
import { writtenType } from "../types/written.js";

interface Use {
  readonly exchange: Exchange;
  readonly scope: Scope;
}

export const addressOf = ({ channel, message }: Exchange): string => `${channel.text}.${message.text}`;

export function declareChannels(scopes: readonly Scope[], firstIndex: number): Later<Variable>[] {
  const uses = scopes.flatMap((scope) =>
    exchangesOf(scope.inside!.behavior).map((exchange) => ({ exchange, scope })),
  );
  return [...groupBy(uses, ({ exchange }) => exchange.channel.text)].map(([name, onChannel], offset) => {
    const [{ exchange, scope }] = onChannel;
    const { span } = exchange.channel;
    const messages = groupBy(onChannel, (use) => use.exchange.message.text);
    const type = seqOf({
      kind: "message",
      names: [...messages.keys()],
      args: [...messages.values()].map(payloadOf),
    });
    if (scopes[0]!.inside!.namespace.slots.has(name))
      scope.fail(
        "duplicate",
        `the channel \`${name}\` has the name of a variable or a parameter`,
        span,
        "rename one",
      );
    scope.context.channels.set(name, { kind: "variable", index: firstIndex + offset, type });
    return () => ({
      name,
      type: closed(type),
      initial: { value: applied("seq", [], type, span).build() },
      bounds: {},
      span,
    });
  });
}

/** The fields of a message are those of its declaration, or else those of its first `send`. */
function payloadOf(uses: readonly [Use, ...Use[]]): Shape {
  const [{ exchange, scope }] = uses;
  const { spec } = scope.context;
  const address = addressOf(exchange);
  const declared = uses.map((use) => lookUp(spec, "messages", address, use.scope.home)).find(Boolean);
  if (declared) {
    const payload =
      declared.payload && writtenType(declared.payload, new Scope(scope.context, declared.home));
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
