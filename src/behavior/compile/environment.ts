/** What is known while one machine is compiled, and what can be seen from one place in it. */
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import type { Channel } from "../../language/behavior.js";
import type { FunctionDeclaration } from "../../language/declaration.js";
import type { Expression, Name } from "../../language/expression.js";
import type { Behavior, Home, Spec } from "../../language/spec.js";
import type { Machine, MachineFunction, Part, Transition } from "../machine.js";
import type { Group } from "./composition.js";
import type { Control } from "./control.js";
import type { PendingTerm, Later, PendingLocal, Locals } from "./pending-term.js";
import { type Open, printType, resolved, type Shape, unknown } from "./types/open.js";
import type { Rank, Solver } from "./types/solver.js";

export interface Slot {
  readonly kind: "parameter" | "variable";
  readonly index: number;
  readonly type: Open;
  /** Of a `local` variable: whose nodes have it, and the type of one node's value. */
  readonly local?: { readonly part: number; readonly type: Open };
}

export interface ChannelSlot extends Slot {
  readonly declared?: Channel;
  readonly capacity?: PendingTerm;
  /** The queue without its message at a position, if one can leave from the middle. */
  readonly without?: (queue: PendingTerm, position: PendingTerm) => PendingTerm;
}

/** The names of one group. */
export interface Namespace {
  readonly group: Group;
  readonly control: Control;
  /** Its index among the machine's parts. A composition with no states of its own is no part. */
  readonly part: number | undefined;
  /** What stands before its names in the machine. */
  readonly prefix: string;
  readonly slots: Map<string, Slot>;
  readonly parent: Namespace | undefined;
  /** All that interleave under it, at any depth. */
  readonly inner: Namespace[];
}

export interface Signature {
  readonly index: number;
  readonly name: string;
  readonly parameters: readonly PendingLocal[];
  readonly result: Open;
  build?: Later<MachineFunction>;
}

export interface CompileContext {
  readonly spec: Spec;
  readonly diagnostics: Diagnostic[];
  readonly solver: Solver;
  readonly locals: Locals;
  /** By each name that can stand before the dot of `Part.x`. */
  readonly qualifiers: Map<string, Namespace>;
  readonly channels: Map<string, ChannelSlot>;
  /** The symmetric types, each with the index of the parameter that is its set. */
  readonly symmetric: Map<string, number>;
  /** The functions and constants that are in use, by their declarations. */
  readonly signatures: Map<FunctionDeclaration["name"], Signature>;
  /** Enums and named types, by the names in their declarations: those that were read, and are being read. */
  readonly types: { readonly known: Map<Name, Open>; readonly pending: Set<Name> };
  /** Function bodies that are being inferred, and those that wait so that the stack stays shallow. */
  readonly bodies: { depth: number; readonly postponed: (() => void)[] };
  readonly infer: (expression: Expression, scope: Environment) => PendingTerm;
  /** Compiles another behaviour, as a machine of its own. */
  readonly assemble: (behavior: Behavior, diagnostics: Diagnostic[]) => Machine | undefined;
  readonly parts: Later<readonly Part[]>;
  readonly transitions: Later<readonly Transition[]>;
  /** Set while a check is inferred, since only checks can ask about steps. */
  place?: "invariant" | "check";
}

export class Environment {
  constructor(
    readonly context: CompileContext,
    readonly home: Home,
    /** Absent in a function or constant of the spec, which sees into no behaviour. */
    readonly inside?: { readonly namespace: Namespace; readonly behavior: Behavior },
    readonly locals: ReadonlyMap<string, PendingLocal> = new Map(),
  ) {}

  with(locals: readonly PendingLocal[]): Environment {
    const all = new Map([...this.locals, ...locals.map((local) => [local.name, local] as const)]);
    return new Environment(this.context, this.home, this.inside, all);
  }

  infer(expression: Expression): PendingTerm {
    return this.context.infer(expression, this);
  }

  /** `role` names the value in a message: "a guard", "the value of `n`". */
  check(expression: Expression, type: Open, role: string): PendingTerm {
    return this.expect(this.infer(expression), type, role);
  }

  expect(value: PendingTerm, type: Open, role: string): PendingTerm {
    this.require(value, type, role);
    return value;
  }

  require({ type: found, span }: Pick<PendingTerm, "type" | "span">, wanted: Open, role: string): void {
    if (this.context.solver.unify(found, wanted)) return;
    const isCircular = [found, wanted].some((type) => resolved(type).kind === "unknown");
    const mismatch = `must be \`${printType(wanted)}\`, but this is \`${printType(found)}\``;
    this.fail(
      "type",
      `${role} ${isCircular ? "would have to contain itself" : mismatch}`,
      span,
      suggestConversion(found, wanted),
    );
  }

  /** Calls `decide` once the type is known. If nothing decides it, it is `fallback`. */
  when(type: Open, rank: Rank, fallback: Shape, decide: (shape: Shape) => void): void {
    const { solver } = this.context;
    solver.when(type, decide, rank, () => solver.unify(type, fallback));
  }

  report(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.context.diagnostics.push(diagnostic);
  }

  /** Reports a fault, and gives a stand-in that fits every type, so that the fault causes no others. */
  fail(code: string, message: string, span: Span, help?: string): PendingTerm {
    this.report([error(code, message, span, help)]);
    const build = (): never => {
      throw new Error(`a term was built despite its fault: ${message}`);
    };
    return { type: unknown(), span, build };
  }
}

function suggestConversion(...types: [found: Open, wanted: Open]): string | undefined {
  const shapes = types.map(resolved).filter((type) => type.kind !== "unknown");
  if (shapes.filter((shape) => shape.optional).length === 1)
    return "`some(x)` makes an option of a value, and `o.value` reads the value of an option";
  const enums = shapes.filter((shape) => shape.enum !== undefined);
  if (enums.length === 1 && shapes.every(({ kind }) => kind === "string"))
    return `the values of \`${enums[0]!.enum!}\` go without quotes: ${enums[0]!.names!.join(", ")}`;
  return undefined;
}

/** One for each behaviour of the group; the owner's is last. */
export function scopesOf(
  context: CompileContext,
  namespace: Namespace,
): { behavior: Behavior; scope: Environment }[] {
  return namespace.group.members.map((behavior) => ({
    behavior,
    scope: new Environment(context, behavior.home, { namespace, behavior }),
  }));
}

export function eventsOf({ control }: Namespace): string[] {
  return [...control.arrows.keys()].map(({ event }) => event.text);
}
