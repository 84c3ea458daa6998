/**
 * Compiles terms to JavaScript, once, so that a search runs as machine code and not in an interpreter.
 * The source holds numbers and names of our own making only: no text of the spec ever enters it.
 */
import { compileFunction } from "node:vm";
import type { Machine } from "../machine.js";
import { type Reads, readsIn } from "../reads.js";
import type { Local, Term, TermOf } from "../term.js";
import type { Heap } from "./heap.js";
import type { Layout } from "./layout.js";
import { OPERATIONS } from "./operations.js";
import type { Support } from "./support.js";

export function nameOf({ id }: Pick<Local, "id">): string {
  return `l${id}`;
}

/** In the source, `s` is the state that terms read, and `copy` is the copy of a part that moves. */
export class Script {
  private readonly declarations: string[] = [];
  private readonly declared = new Map<Term | string, string>();
  private readonly readsOf: (term: Term) => Reads;

  constructor(
    private readonly machine: Machine,
    private readonly layout: Layout,
    private readonly heap: Heap,
    private readonly support: Support,
  ) {
    this.readsOf = readsIn(machine);
  }

  /** Evaluates `result` among all that was declared, with the names of `scope` bound. */
  run(result: string, scope: Readonly<Record<string, unknown>>): unknown {
    const bound = { heap: this.heap, support: this.support, ...scope };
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
    if (variables.size > 0 || locals.size > 0 || control || term.kind === "parameter")
      return this.evaluation(term);
    // A constant is evaluated when first needed, since one that fails may never be.
    const name = this.declare(
      term,
      (name) => `let ${name}; function ${name}_() { return ${name} = ${this.evaluation(term)}; }`,
    );
    return `(${name} ?? ${name}_())`;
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
        return `s[${term.index}]`;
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
      case "operation":
        return OPERATIONS[term.operation](all(term.args), {
          kind: term.args[0]?.type.kind,
          site: this.siteOf(term),
        });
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
        return this.block(term, this.loop(term));
      case "call":
        return `${this.function(term.index)}(${all(term.args).join(", ")})`;
    }
  }

  /** Statements as an expression: a call of a function that takes the locals which they read. */
  private block(term: Term, statements: string): string {
    const locals = [...this.readsOf(term).locals].map((id) => nameOf({ id })).join(", ");
    return `${this.declare(`${locals} ${statements}`, (name) => `function ${name}(${locals}) { ${statements} }`)}(${locals})`;
  }

  private loop(term: TermOf<"binder">): string {
    const [item, body, site] = [nameOf(term.local), this.expression(term.body), this.siteOf(term)];
    const isUnordered = term.binder === "choose" && term.type.kind !== "int";
    const domain = isUnordered
      ? `support.ascending(${this.expression(term.domain)}, ${site})`
      : this.expression(term.domain);
    const [each, after] = {
      forall: [`if (!${body}) return 0;`, "1"],
      exists: [`if (${body}) return 1;`, "0"],
      choose: [`if (${body}) return ${item};`, `support.fail(${site}, "there is nothing to choose")`],
      filter: [`if (${body}) found.push(${item});`, "heap.row(found)"],
      map: [`found.push(${body});`, term.type.kind === "set" ? "heap.set(found)" : "heap.row(found)"],
      fun: [`found.push(${body});`, "heap.row(heap.items(domain).concat(found))"],
    }[term.binder] as [string, string];
    return `const domain = ${domain}${each.includes("found") ? ", found = []" : ""};
      for (let index = 0, size = support.spend(heap.length(domain)); index < size; index++) {
        const ${item} = heap.item(domain, index); ${each}
      }
      return ${after};`;
  }

  private function(index: number): string {
    const { parameters, body } = this.machine.functions[index]!;
    return this.declare(
      `function ${index}`,
      (name) =>
        `function ${name}(${parameters.map(nameOf).join(", ")}) { support.spend(1); return ${this.expression(body)}; }`,
    );
  }

  private copiesIn({ part, state }: TermOf<"count" | "inState">): string[] {
    const { start, copies } = this.layout.parts[part]!;
    return Array.from({ length: copies }, (_, copy) => `s[${start + copy}] === ${state}`);
  }

  private stateName(part: number): string {
    const { start, copies } = this.layout.parts[part]!;
    const codes = this.machine.parts[part]!.states.map(({ name }) => this.heap.string(name));
    const table = this.declare(`names ${part}`, (name) => `const ${name} = [${codes.join(", ")}];`);
    return `${table}[s[${start}${copies > 1 ? " + copy" : ""}]]`;
  }

  private siteOf(term: Term): number {
    return this.support.sites.push(term) - 1;
  }
}
