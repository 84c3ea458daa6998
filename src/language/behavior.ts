/** The syntax tree of the inside of a behaviour. */
import type { Span } from "../diagnostic/span.js";
import type { Expression, Field, Name } from "./expression.js";

export type TypeSyntax =
  /** `Int`, `Set(T)`, `Map<K, V>`. `[T]` is `Seq(T)`. */
  | {
      readonly kind: "named";
      readonly name: string;
      readonly args: readonly TypeSyntax[];
      readonly span: Span;
    }
  | { readonly kind: "tuple"; readonly items: readonly TypeSyntax[]; readonly span: Span }
  | {
      readonly kind: "record";
      readonly fields: readonly { readonly name: Name; readonly type: TypeSyntax }[];
      readonly span: Span;
    };

export interface Bounds {
  readonly min?: Expression;
  readonly max?: Expression;
  readonly in?: Expression;
}

export interface Parameter {
  readonly name: Name;
  readonly type?: TypeSyntax;
  readonly default?: Expression;
  readonly bounds: Bounds;
}

export interface Variable {
  readonly name: Name;
  readonly type?: TypeSyntax;
  readonly initial?: Expression;
  /** Declared under `local`: each node has its own. */
  readonly local?: true;
  readonly bounds: Bounds;
}

export interface State {
  readonly name: Name;
  readonly initial: boolean;
  readonly terminal: boolean;
}

export type Effect = { readonly span: Span } &
  /** `target` is a name, with any number of `[key]` and `.field` after it. */
  (
    | { readonly kind: "assign"; readonly target: Expression; readonly value: Expression }
    | {
        readonly kind: "if";
        readonly condition: Expression;
        readonly then: readonly Effect[];
        readonly otherwise: readonly Effect[];
      }
    | { readonly kind: "emit"; readonly event: Name; readonly args: readonly Expression[] }
    | {
        readonly kind: "send";
        readonly channel: Name;
        readonly message: Name;
        readonly fields: readonly Field[];
      }
    | {
        readonly kind: "receive";
        readonly channel: Name;
        readonly message: Name;
        /** `as m`. */
        readonly alias?: Name;
        readonly filter?: Expression;
      }
    | { readonly kind: "let"; readonly name: Name; readonly value: Expression }
  );

/** `channel Q { capacity: 2, lossy: true }`. */
export interface Channel {
  readonly name: Name;
  readonly capacity?: Expression;
  readonly lossy: boolean;
  readonly duplicates: boolean;
  readonly ordered: boolean;
}

export interface Transition {
  readonly from: "*" | readonly Name[];
  readonly to: "self" | readonly Name[];
  readonly event: Name;
  /** `on prepare(r in Nodes)`. */
  readonly choices: readonly { readonly name: Name; readonly domain: Expression }[];
  readonly guard?: Expression;
  readonly effects: readonly Effect[];
  readonly after?: Expression;
  readonly span: Span;
}

export interface Property {
  readonly name: Name;
  readonly formula: Expression;
}

/** State and event names here may be dotted, to reach into the parts of a composition. */
export interface Fairness {
  readonly strength: "weak" | "strong";
  readonly action:
    | {
        readonly event: Name; /** `on tick(p)`: choices, each value of which has a clause of its own. */
        readonly each?: readonly Name[];
      }
    | { readonly from: Name; readonly to: readonly Name[] };
  readonly span: Span;
}

export interface Scenario {
  readonly name: Name;
  /** Each is an event's name, dotted or not, or a call that also gives its chosen values. */
  readonly events: readonly Expression[];
  readonly given?: Expression;
  /** Written as `events` are. */
  readonly refuses?: readonly Expression[];
  readonly then?: Expression;
}

/** `Abstract.s -> [a, b]`. */
export interface StateMapping {
  readonly abstract: Name;
  readonly concrete: readonly Name[];
}
