/** Constraints, predicates, invariants and `applies`: the declarations that may stand almost anywhere. */
import type {
  Application,
  ConstraintDeclaration,
  Distillation,
  InvariantDeclaration,
  PredicateDeclaration,
} from "../declaration.js";
import type { Expression, Field } from "../expression.js";
import type { Clauses } from "./blocks.js";
import type { Mutable } from "./data.js";
import * as t from "./tokens.js";
import { TransitionGrammar } from "./transitions.js";

export abstract class ConstraintGrammar extends TransitionGrammar {
  protected readonly constraint = this.RULE("constraint", (isDistilled?: boolean): ConstraintDeclaration => {
    const name = this.name();
    const rules: Expression[] = [];
    const found: { severity?: "error" | "warning"; description?: string } = {};
    const distilled = this.noDistillation();
    const clauses: Clauses = {
      ...this.onceEach({
        severity: () => (found.severity = this.oneOf("error", "warning")),
        description: () => (found.description = this.text()),
      }),
      // What Intent distils holds its rules in a block of their own.
      constraint: () => this.block(() => rules.push(this.rule())),
      ...this.distillationClauses(distilled),
    };
    const property = (): unknown => distilled.properties.push(this.property());
    const atClause = (): boolean =>
      (this.at(t.Colon, 2) && (isDistilled === true || !this.atWord("promoted"))) ||
      (this.atWord("description") && this.at(t.Text, 2)) ||
      (isDistilled === true && this.at(t.OpenBrace, 2) && Object.hasOwn(clauses, this.LA(1).image));
    this.block(() => {
      if (this.RECORDING_PHASE) this.clause(clauses, property);
      else if (atClause()) this.clause(clauses, isDistilled ? property : undefined);
      else rules.push(this.rule());
    });
    const severity = isDistilled && !distilled.promoted ? "warning" : "error";
    return { kind: "constraint", name, severity, ...found, rules, ...(isDistilled && { distilled }) };
  });

  protected noDistillation(): Mutable<Distillation> {
    return { promoted: false, properties: [], observation: [] };
  }

  protected distillationClauses(distilled: Mutable<Distillation>): Clauses {
    return this.onceEach({
      promoted: () => (distilled.promoted = this.flag()),
      observation: () => (distilled.observation = this.texts()),
    });
  }

  /** `key: value`. */
  protected property(): Field {
    const name = this.name();
    if (!this.accept(t.Assign)) this.CONSUME(t.Colon);
    return { name, value: this.rule() };
  }

  protected readonly predicate = this.RULE("predicate", (): PredicateDeclaration => {
    const name = this.name();
    const parameters = this.enclosed(t.OpenParen, t.CloseParen, () => this.name());
    return { kind: "predicate", name, parameters, rules: this.block(() => this.rule()) };
  });

  protected readonly invariant = this.RULE("invariant", (): InvariantDeclaration => ({
    kind: "invariant",
    name: this.name(),
    condition: this.bracedValue(),
  }));

  protected readonly application = this.RULE("application", (): Application => {
    const name = this.dottedName();
    const typeArguments = this.at(t.Less) ? this.typeArguments() : [];
    const args = this.OPTION(() => this.block(() => this.property())) ?? [];
    return { kind: "applies", name, typeArguments, args };
  });
}
