import { controlVariables } from "../itf.js";
import type { Machine } from "../machine.js";
import { type TermReads, readFinder, readsMovingNode, termsReachedFrom } from "../reads.js";
import type { Term } from "../term.js";
import type { FieldType, Type } from "../type.js";
import type { Helper } from "./helpers.js";
import { freshName } from "./names.js";
import { braced, key, quoted } from "./text.js";

/** What the module or TypeScript means by these, an enum cannot. */
const TYPE_NAMES = new Set(
  `State Event Driver Record Readonly ReadonlyArray ReadonlyMap ReadonlySet Partial Extract any bigint boolean infer
  keyof never number object readonly string symbol unique unknown`.split(/\s+/),
);

export function isOption(type: Type): boolean {
  return type.kind === "message" && type.optional === true;
}

/** An option in an option is `{ value }`, or `some(none)` would be `none`. */
export function isBoxed(option: Extract<Type, { kind: "message" }>): boolean {
  return isOption(option.variants[1]!.fields[0]!.type);
}

/** The file that is being written: its top-level names, and what its code has asked for so far. */
export class OutputFile {
  readonly identifiers = new Set<string>();
  readonly parameters: readonly string[];
  readonly controlKeys: readonly string[];
  readonly readsOf: (term: Term) => TermReads;
  readonly helpers = new Set<Helper>();
  readonly calledFunctions = new Set<number>();
  /** The alias of each enum and union of messages, by its name and members. */
  readonly messageTypes = new Map<string, { alias: string; members: readonly string[] }>();
  private previousName: string | undefined;
  private readonly functions: readonly string[];
  private readonly controlTypes: readonly string[];

  constructor(readonly machine: Machine) {
    this.parameters = machine.parameters.map(({ name }) => this.declare(name));
    this.functions = machine.functions.map(({ name }) => this.declare(name));
    this.controlTypes = machine.parts.map(({ name }) =>
      this.declare(machine.parts.length > 1 ? `${name}StateName` : "StateName"),
    );
    this.controlKeys = controlVariables(machine);
    this.readsOf = readFinder(machine);
  }

  /** What a claim on a step calls the state before it. */
  get previous(): string {
    return (this.previousName ??= this.declare("previous"));
  }

  helper(name: Helper, ...args: string[]): string {
    this.helpers.add(name);
    return `${name}(${args.join(", ")})`;
  }

  function(index: number): string {
    this.calledFunctions.add(index);
    return this.functions[index]!;
  }

  controlType(part: number): string {
    return this.controlTypes[part]!;
  }

  readsState(term: Term): boolean {
    const { variables, control } = this.readsOf(term);
    if (variables.size > 0 || !control) return variables.size > 0;
    // `self` is passed by itself.
    return termsReachedFrom(this.machine, term).some((one) => "part" in one && one.kind !== "self");
  }

  /** Whether it asks for the node that moves, or its state. */
  readsNode(term: Term): boolean {
    return readsMovingNode(this.machine, term);
  }

  type(type: Type): string {
    switch (type.kind) {
      case "bool":
        return "boolean";
      case "int":
        return "number";
      case "string":
        return type.enum ? this.unionType(type.enum.name, type.enum.values.map(quoted)) : "string";
      case "set":
        return `ReadonlySet<${this.type(type.of)}>`;
      case "seq":
        return `ReadonlyArray<${this.type(type.of)}>`;
      case "map":
        return `ReadonlyMap<${this.type(type.key)}, ${this.type(type.value)}>`;
      case "tuple":
        return `readonly [${type.items.map((item) => this.type(item)).join(", ")}]`;
      case "record":
        return this.objectType(type.fields);
      case "message":
        if (type.optional) {
          const { fields } = type.variants[1]!;
          return `${isBoxed(type) ? this.objectType(fields) : this.type(fields[0]!.type)} | null`;
        }
        return this.unionType(
          type.enum ?? "Message",
          type.variants.map(
            ({ name, fields }) =>
              `{ readonly message: ${quoted(name)}; readonly fields: ${this.objectType(fields)} }`,
          ),
        );
    }
  }

  objectType(fields: readonly FieldType[]): string {
    if (fields.length === 0) return "Record<string, never>";
    return braced(
      fields.map(({ name, type }) => `readonly ${key(name)}: ${this.type(type)}`),
      ";",
    );
  }

  private unionType(name: string, members: readonly string[]): string {
    const text = [name, ...members].join();
    if (!this.messageTypes.has(text))
      this.messageTypes.set(text, { alias: this.declare(TYPE_NAMES.has(name) ? `${name}_` : name), members });
    return this.messageTypes.get(text)!.alias;
  }

  declare(name: string): string {
    const identifier = freshName(name, (one) => this.identifiers.has(one));
    this.identifiers.add(identifier);
    return identifier;
  }
}
