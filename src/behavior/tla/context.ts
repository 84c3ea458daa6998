/** The names of one module. TLA+ has one namespace and no shadowing, so every name is handed out here. */
import type { Span } from "../../diagnostic/span.js";
import type { Machine, Transition } from "../machine.js";
import { readsMovingNode } from "../reads.js";
import type { Local } from "../term.js";
import { type Helper, HELPERS } from "./helpers.js";
import { applied, freeName, quoted, setOf } from "./text.js";

const OWN_NAMES =
  "vars Init InitOK Next Spec TypeOK NoDeadlock Refines RefinesStep Image AbstractSteps Strings Rank";

export class TlaContext {
  readonly machine: Machine;
  controls: readonly string[];
  readonly nodeSets: readonly string[];
  readonly parameters: readonly string[];
  variables: readonly string[];
  readonly functions: readonly string[];
  readonly invariants: readonly string[];
  readonly properties: readonly string[];
  readonly stepClaims: readonly (readonly [property: string, action: string])[];
  readonly actions: ReadonlyMap<Transition, string>;
  /** By variable: the operator that tells whether a value is within its bounds. */
  readonly fits: readonly string[];
  /** By function: the operator that tells whether a call can be evaluated. */
  readonly defined: readonly string[];
  /** The copy that moves, in an action of a part with `nodes`. */
  readonly node: string;
  /** The name of each symmetric value, and that of their renamings. */
  readonly symmetricValues: ReadonlyMap<string, string>;
  readonly symmetry: string;

  // What printing has met so far.
  readonly helpers = new Set<Helper>();
  readonly strings = new Set<string>();
  readonly partialFunctions = new Set<number>();
  readonly beyondApalache = new Map<Span, string>();
  ranksStrings = false;
  /** Bound names that stand for variables, where a formula speaks of candidates for the initial state. */
  readonly standIns = new Map<number, string>();
  /** The transition that `fired` asks about. */
  firing: Transition | undefined;
  private unprimed: Pick<TlaContext, "controls" | "variables"> | undefined;

  private readonly taken = new Set([...OWN_NAMES.split(" "), ...Object.keys(HELPERS)]);
  private readonly locals = new Map<number, string>();

  constructor(machine: Machine) {
    const claimAll = (named: readonly { name: string }[], suffix = ""): string[] =>
      named.map(({ name }) => this.claim(name + suffix));
    const { parts } = machine;
    this.machine = machine;
    this.controls = parts.length > 1 ? claimAll(parts, "_state") : [this.claim("state")];
    this.parameters = claimAll(machine.parameters);
    this.variables = claimAll(machine.variables);
    this.functions = claimAll(machine.functions);
    this.invariants = claimAll(machine.invariants);
    this.properties = claimAll(machine.properties);
    this.stepClaims = machine.stepClaims.map(({ name }) => [this.claim(name), this.claim(`${name}_step`)]);
    this.actions = new Map(machine.transitions.map((step) => [step, this.claim(step.event || "step")]));
    this.nodeSets = parts.length > 1 ? claimAll(parts, "_Nodes") : [this.claim("Nodes")];
    this.fits = claimAll(machine.variables, "_fits");
    this.defined = claimAll(machine.functions, "_defined");
    this.node = this.claim("node");
    const values = machine.symmetric?.flatMap((type) => type.values) ?? [];
    this.symmetricValues = new Map(values.map((value) => [value, this.claim(value)]));
    this.symmetry = values.length > 0 ? this.claim("Symmetry") : "";
  }

  private claim(wanted: string): string {
    const name = freeName(wanted, (candidate) => this.taken.has(candidate));
    this.taken.add(name);
    return name;
  }

  /** Lends a name while `print` runs. All text that ends up under its binder must be printed in there. */
  fresh(wanted: string, print: (name: string) => string): string {
    const name = this.claim(wanted);
    const text = print(name);
    this.taken.delete(name);
    return text;
  }

  /** While `print` runs, terms read the state after a step, or else the one before it. */
  withPrimes(isPrimed: boolean, print: () => string): string {
    const { controls, variables, unprimed } = this;
    const plain = unprimed ?? { controls, variables };
    const mark = (name: string): string => (isPrimed ? `${name}'` : name);
    this.controls = plain.controls.map(mark);
    this.variables = plain.variables.map(mark);
    this.unprimed = isPrimed ? plain : undefined;
    const text = print();
    Object.assign(this, { controls, variables, unprimed });
    return text;
  }

  /** A prime on a call would reach its arguments too, so their values are bound first. */
  call(operator: string, args: readonly string[]): string {
    if (!this.unprimed) return applied(operator, args);
    if (args.length === 0) return `${operator}'`;
    const [result, ...names] = ["result", ...args.map(() => "argument")].map((name) => this.claim(name));
    const bound = names.map((name, index) => `${name} \\in {(${args[index]!})}`);
    return `(CHOOSE ${result!} \\in {${applied(operator, names)}' : ${bound.join(", ")}}: TRUE)`;
  }

  bind(local: Local, print: (name: string) => string): string {
    return this.fresh(local.name, (name) => {
      this.locals.set(local.id, name);
      return print(name);
    });
  }

  bindAll([first, ...rest]: readonly Local[], print: (names: string[]) => string): string {
    if (!first) return print([]);
    return this.bind(first, (name) => this.bindAll(rest, (names) => print([name, ...names])));
  }

  local({ id }: Local): string {
    return this.locals.get(id)!;
  }

  helper(name: Helper, args: readonly string[]): string {
    this.helpers.add(name);
    return applied(name, args);
  }

  string(text: string): string {
    this.strings.add(text);
    return quoted(text);
  }

  hasNodes(part: number): boolean {
    return this.machine.parts[part]!.copies !== undefined;
  }

  /** A function that reads the node that moves takes it first. */
  nodeArgument(index: number): string[] {
    return readsMovingNode(this.machine, this.machine.functions[index]!.body) ? [this.node] : [];
  }

  /** The control state of the part, or of its copy that moves. */
  control(part: number, prime = ""): string {
    return this.controls[part]! + prime + (this.hasNodes(part) ? `[${this.node}]` : "");
  }

  state(part: number, state: number): string {
    return this.string(this.machine.parts[part]!.states[state]!.name);
  }

  isAmong(subject: string, part: number, states: readonly number[]): string {
    const names = states.map((state) => this.state(part, state));
    return names.length === 1 ? `${subject} = ${names[0]!}` : `${subject} \\in ${setOf(names)}`;
  }

  /** Quantifies over the copies of a part, if it has any. */
  overNodes(quantifier: "\\A" | "\\E", part: number, body: string): string {
    return this.hasNodes(part) ? `${quantifier} ${this.node} \\in ${this.nodeSets[part]!}: ${body}` : body;
  }
}
