/** A whole file: systems, components, imports, and where every other declaration may stand. */
import type { IToken } from "chevrotain";
import type { Reported } from "../../diagnostic/diagnostic.js";
import type { TypeSyntax } from "../behavior.js";
import type {
  ComponentDeclaration,
  Declaration,
  ImportDeclaration,
  SystemDeclaration,
} from "../declaration.js";
import type { Expression, Name } from "../expression.js";
import { levelOf } from "../precedence.js";
import type { Clauses } from "./blocks.js";
import { append, type Mutable } from "./data.js";
import { RationaleGrammar } from "./rationales.js";
import * as t from "./tokens.js";

export class FileGrammar extends RationaleGrammar {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  parse(file: string, tokens: IToken[], takenWords: readonly string[]): Reported<Declaration[]> {
    this.file = file;
    this.takenWords = takenWords;
    this.diagnostics = [];
    this.spoiledItems = 0;
    this.input = tokens;
    return { value: this.declarations(), diagnostics: this.diagnostics };
  }

  private readonly declarations = this.RULE("declarations", (): Declaration[] => {
    const members: Declaration[] = [];
    const clauses = { system: () => members.push(this.SUBRULE(this.system)), ...this.memberClauses(members) };
    this.itemsUntil(
      () => false,
      () => this.member(clauses),
    );
    return members;
  });

  private member(clauses: Clauses, freeProperty?: () => unknown): void {
    // Intent's visibility marks hide nothing from a check.
    if (this.at(t.Word, 2) && !this.accept("pub")) this.accept("internal");
    const isProperty = (this.atWord("type") || this.atWord("enum")) && this.at(t.Colon, 2);
    if (freeProperty && isProperty) freeProperty();
    else this.clause(clauses, freeProperty);
  }

  private memberClauses(members: Declaration[]): Clauses {
    const parsers: Record<string, () => Declaration> = {
      component: () => this.SUBRULE(this.component),
      constraint: () => this.SUBRULE(this.constraint),
      predicate: () => this.SUBRULE(this.predicate),
      let: () => ({ kind: "let", ...this.property() }),
      behavior: () => this.SUBRULE(this.behavior),
      pattern: () => this.SUBRULE(this.pattern),
      applies: () => this.SUBRULE(this.application),
      invariant: () => this.SUBRULE(this.invariant),
      function: () => this.SUBRULE(this.function),
      enum: () => this.SUBRULE(this.enum),
      type: () => this.SUBRULE(this.namedType),
      rationale: () => this.SUBRULE(this.rationale),
      event: () => ({ kind: "event", name: this.name(), ...this.payload() }),
      message: () => ({ kind: "message", name: this.dottedName(), ...this.payload() }),
      import: () => this.import(),
      distilled: () =>
        this.oneOf("constraint", "pattern") === "constraint"
          ? this.SUBRULE(this.constraint, { ARGS: [true] })
          : this.SUBRULE(this.pattern, { ARGS: [true] }),
    };
    return Object.fromEntries(
      Object.entries(parsers).map(([keyword, parse]) => [keyword, () => members.push(parse())]),
    );
  }

  private payload(): { payload?: TypeSyntax } {
    return this.accept(t.Colon) || this.at(t.OpenBrace) ? { payload: this.SUBRULE(this.type) } : {};
  }

  private import(): ImportDeclaration {
    if (!this.accept("pattern")) return { kind: "import", source: this.name(t.Text) };
    const pattern = { name: this.name(), ...(this.accept("as") && { alias: this.name() }) };
    this.keyword("from");
    return { kind: "import", pattern, source: this.name(t.Text) };
  }

  private readonly system = this.RULE("system", (): SystemDeclaration => {
    const system: Mutable<SystemDeclaration> = {
      kind: "system",
      name: this.name(),
      ...{ listed: [], uses: [], properties: [], members: [] },
    };
    const clauses = {
      description: () => (system.description = this.text()),
      components: () =>
        append(
          system.listed,
          this.oneOrMore(() => this.dottedName()),
        ),
      uses: () =>
        append(
          system.uses,
          this.oneOrMore(() => this.name()),
        ),
      ...this.memberClauses(system.members),
    };
    const property = (): unknown => system.properties.push(this.property());
    this.block(() => this.member(clauses, property), { holdsDeclarations: true });
    return system;
  });

  private readonly component = this.RULE("component", (): ComponentDeclaration => {
    const component: Mutable<ComponentDeclaration> = {
      kind: "component",
      name: this.name(),
      ...{ paths: [], contains: [], dependsOnly: [], members: [] },
    };
    const clauses = {
      implements: () => append(component.paths, this.oneOrMoreTexts()),
      depends_only: () => component.dependsOnly.push(this.clauseAsRule(component.name, "depends_only")),
      contains: () => component.contains.push(this.clauseAsRule(component.name, "contains")),
      description: () => (component.description = this.text()),
      ...this.memberClauses(component.members),
    };
    this.block(() => this.member(clauses), { holdsDeclarations: true });
    return component;
  });

  /** `depends_only [A]` in the component C is the rule `C.depends_only([A])`. */
  private clauseAsRule(component: Name, keyword: string): Expression {
    const first = this.LA(this.at(t.Colon, 0) ? -1 : 0);
    const method = { text: keyword, span: this.spanFrom(first) };
    const subject: Expression = { kind: "name", name: component.text, span: component.span };
    const args = [this.rule(levelOf("|"))];
    const bare: Expression = { kind: "method", subject, method, args, span: this.spanFrom(first) };
    return this.bounded(this.withModifiers(bare, first));
  }
}
