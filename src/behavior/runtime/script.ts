/**
 * Compiles terms to JavaScript, once, so that a search runs as machine code and not in an interpreter.
 * The source holds numbers and names of our own making only: no text of the spec ever enters it.
 */
import { compileFunction } from "node:vm";
import type { Machine } from "../machine.js";
import { type TermReads, readFinder } from "../reads.js";
import type { Local, Term, TermOf } from "../term.js";
import type { Heap } from "./heap.js";
import type { Layout } from "./layout.js";
import { loopSource } from "./loop-source.js";
import { MEMO_INPUTS } from "./memo.js";
import { FIRST_CREDIT, isWorthRemembering, type MemoKey, rememberedSource } from "./memo-source.js";
import { planOperation } from "./operations.js";
import type { Support } from "./support.js";

export function nameOf({ id }: Pick<Local, "id">): string {
  return `l${id}`;
}

/** In the source, `s` is the state that terms read, and `copy` is the copy of a part that moves. */
export class Script {
  private readonly declarations: string[] = [];
  private readonly declared = new Map<Term | string, string>();
  /** Not inside a term that is remembered whole, nor in a function, whose depth of calls is limited. */
  private mayRemember = true;
  /** These functions are written last, and not where they are called, since a chain of calls may be long. */
  private readonly called = new Set<number>();
  private readonly readsOf: (term: Term) => TermReads;

  constructor(
    private readonly machine: Machine,
    private readonly layout: Layout,
    private readonly heap: Heap,
    private readonly support: Support,
  ) {
    this.readsOf = readFinder(machine);
  }

  /** Evaluates `result` among all that was declared, with the names of `scope` bound. */
  run(result: string, scope: Readonly<Record<string, unknown>>): unknown {
    for (const index of this.called) this.writeFunction(index);
    const bound = { heap: this.heap, memo: this.heap.memo, support: this.support, ...scope };
    // Constants, unlike parameters, let V8 inline the calls on them.
    const source = `"use strict"; const { ${Object.keys(bound).join(", ")} } = scope; let copy = 0;
      ${this.declarations.join("\n")}
      return ${result};`;
    return Reflect.apply(compileFunction(source, ["scope"]), undefined, [bound]);
  }

  expression(term: Term): string {
    if (term.kind === "literal")
      return `(${typeof term.value === "string" ? this.heap.string(term.value) : Number(term.value)})`;
    const { variables, locals, control } = this.readsOf(term);
    const inputs = variables.size + locals.size;
    if (control || term.kind === "parameter") return this.evaluation(term);
    if (inputs === 0) return this.constant(term);
    return this.mayRemember && isWorthRemembering(term, inputs)
      ? this.remembered(term)
      : this.evaluation(term);
  }

  /** The key under which to remember the items of `domain` that meet a guard; none if it reads too much. */
  guardKey(guard: Term, item: Local): MemoKey | undefined {
    const { variables, locals, control } = this.readsOf(guard);
    const inputs = [
      "domain",
      ...[...locals].filter((id) => id !== item.id).map((id) => nameOf({ id })),
      ...[...variables].map((index) => this.variable(index)),
    ];
    if (control || inputs.length > MEMO_INPUTS) return undefined;
    const term = this.heap.memo.newTerm();
    return {
      credit: this.declare(`credit ${term}`, (name) => `let ${name} = ${FIRST_CREDIT};`),
      term,
      inputs,
    };
  }

  /** Evaluated when first needed, since one that fails may never be. Its work is done once, so no state is charged. */
  private constant(term: Term): string {
    const name = this.declare(
      term,
      (name) => `let ${name}; function ${name}_() {
        const before = support.work; ${name} = ${this.withoutMemo(() => this.evaluation(term))};
        support.work = before; return ${name};
      }`,
    );
    return `(${name} ?? ${name}_())`;
  }

  private remembered(term: Term): string {
    const { variables, locals } = this.readsOf(term);
    const names = [...locals].map((id) => nameOf({ id }));
    const inputs = [...[...variables].map((index) => this.variable(index)), ...names];
    const evaluation = this.withoutMemo(() => this.evaluation(term));
    const name = this.declare(term, (name) =>
      rememberedSource(name, names, this.heap.memo.newTerm(), inputs, evaluation),
    );
    return `${name}(${names.join(", ")})`;
  }

  private withoutMemo(source: () => string): string {
    const { mayRemember } = this;
    this.mayRemember = false;
    const written = source();
    this.mayRemember = mayRemember;
    return written;
  }

  private declare(key: Term | string, declaration: (name: string) => string): string {
    let name = this.declared.get(key);
    if (name !== undefined) return name;
    name = `d${this.declared.size}`;
    this.declared.set(key, name);
    this.declarations.push(declaration(name));
    return name;
  }

  private evaluation(term: Term): string {
    const all = (terms: readonly Term[]): string[] => terms.map((one) => this.expression(one));
    switch (term.kind) {
      case "literal":
        return this.expression(term);
      case "parameter":
        return this.expression(this.machine.parameters[term.index]!.value);
      case "variable":
        return this.variable(term.index);
      case "local":
        return nameOf(term.local);
      case "count":
        return `(${this.copiesIn(term)
          .map((test) => `(${test} ? 1 : 0)`)
          .join(" + ")})`;
      case "inState":
        return `(${this.copiesIn(term).join(" || ")} ? 1 : 0)`;
      case "stateName":
        return this.stateName(term.part);
      case "self":
        return "(copy + 1)";
      case "nodeStates":
        throw new Error("the states of all nodes were read at once");
      case "operation": {
        if (term.args[0]?.kind === "nodeStates") return this.nodeState(term, term.args[0].part);
        const { template, operands } = planOperation(term);
        return template(all(operands), { kind: operands[0]?.type.kind, site: this.siteOf(term) });
      }
      case "field":
        return `heap.item(${this.expression(term.of)}, ${term.index})`;
      case "withField":
        return `heap.withItem(${this.expression(term.of)}, ${term.index}, ${this.expression(term.value)})`;
      case "message":
        return `heap.row([${[term.variant, ...all(term.fields)].join(", ")}])`;
      case "isMessage":
        return `(heap.item(${this.expression(term.of)}, 0) === ${term.variant} ? 1 : 0)`;
      case "messageField":
        return `support.messageField(${this.expression(term.of)}, ${term.variant}, ${term.index}, ${this.siteOf(term)})`;
      case "if":
        return `(${this.expression(term.condition)} ? ${this.expression(term.then)} : ${this.expression(term.otherwise)})`;
      case "case": {
        const arms = term.arms.map(
          ({ condition, value }) => `if (${this.expression(condition)}) return ${this.expression(value)};`,
        );
        const otherwise = term.otherwise
          ? this.expression(term.otherwise)
          : `support.fail(${this.siteOf(term)}, ${JSON.stringify(term.fault ?? "no case fits")})`;
        return this.block(term, `${arms.join("\n")} return ${otherwise};`);
      }
      case "let":
        return this.block(
          term,
          `const ${nameOf(term.local)} = ${this.expression(term.value)}; return ${this.expression(term.body)};`,
        );
      case "binder":
        return this.block(
          term,
          loopSource(
            term,
            nameOf(term.local),
            this.expression(term.domain),
            this.expression(term.body),
            this.siteOf(term),
          ),
        );
      case "old":
        return this.block(term, `swap(); try { return ${this.expression(term.of)}; } finally { swap(); }`);
      case "fired": {
        const fits = this.machine.transitions.map(({ event, part }) =>
          Number(event === term.event && term.parts.includes(part)),
        );
        return `${this.declare(`fired ${fits.join()}`, (name) => `const ${name} = [${fits.join()}];`)}[taken[0]]`;
      }
      case "call":
        this.called.add(term.index);
        return `f${term.index}(${all(term.args).join(", ")})`;
    }
  }

  /** Only an integer may need more than four bytes. Told so, V8 does not compute with the others as doubles. */
  private variable(index: number): string {
    return this.machine.variables[index]!.type.kind === "int" ? `s[${index}]` : `(s[${index}] | 0)`;
  }

  /** Statements as an expression: a call of a function that takes the locals which they read. */
  private block(term: Term, statements: string): string {
    const locals = [...this.readsOf(term).locals].map((id) => nameOf({ id })).join(", ");
    return `${this.declare(`${locals} ${statements}`, (name) => `function ${name}(${locals}) { ${statements} }`)}(${locals})`;
  }

  private writeFunction(index: number): void {
    const { parameters, body } = this.machine.functions[index]!;
    const result = this.withoutMemo(() => this.expression(body));
    this.declarations.push(
      `function f${index}(${parameters.map(nameOf).join(", ")}) { support.spend(1); return ${result}; }`,
    );
  }

  private copiesIn({ part, state }: TermOf<"count" | "inState">): string[] {
    const { start, copies } = this.layout.parts[part]!;
    return Array.from({ length: copies }, (_, copy) => `s[${start + copy}] === ${state}`);
  }

  private nodeState(term: TermOf<"operation">, part: number): string {
    const { copies } = this.layout.parts[part]!;
    const missing = `support.fail(${this.siteOf(term)}, "there is no node " + node)`;
    const name = this.stateName(part, "node - 1");
    return this.block(
      term,
      `const node = ${this.expression(term.args[1]!)}; return node >= 1 && node <= ${copies} ? ${name} : ${missing};`,
    );
  }

  private stateName(part: number, copy = "copy"): string {
    const { start, copies } = this.layout.parts[part]!;
    const codes = this.machine.parts[part]!.states.map(({ name }) => this.heap.string(name));
    const table = this.declare(`names ${part}`, (name) => `const ${name} = [${codes.join(", ")}];`);
    return `${table}[s[${start}${copies > 1 ? ` + ${copy}` : ""}]]`;
  }

  private siteOf(term: Term): number {
    return this.support.sites.push(term) - 1;
  }
}
