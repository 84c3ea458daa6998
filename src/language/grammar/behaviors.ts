/** Behaviours, and the patterns that hold them. */
import type { Scenario } from "../behavior.js";
import type { BehaviorBody, BehaviorDeclaration, Demand, PatternDeclaration } from "../declaration.js";
import type { Name } from "../expression.js";
import type { Clauses } from "./blocks.js";
import { ConstraintGrammar } from "./constraints.js";
import type { Mutable } from "./data.js";
import * as t from "./tokens.js";

export abstract class BehaviorGrammar extends ConstraintGrammar {
  /** A pattern's behaviour may go without a name, and then takes the pattern's. */
  protected readonly behavior = this.RULE("behavior", (fallback?: Name): BehaviorDeclaration => {
    const name = fallback && this.at(t.OpenBrace) ? fallback : this.name();
    const body: Mutable<BehaviorBody> = {
      composes: this.accept("composes") ? this.oneOrMore(() => this.dottedName()) : [],
      ...(this.accept("refines") && { refines: this.refined() }),
      ...{
        parameters: [],
        variables: [],
        types: [],
        functions: [],
        states: [],
        transitions: [],
        deadlockAllowed: false,
      },
      ...{ invariants: [], properties: [], fairness: [], scenarios: [] },
      ...{ applications: [], constraints: [], mappings: [] },
    };
    const clauses = this.behaviorClauses(body);
    this.block(() => this.clause(clauses), { holdsDeclarations: true });
    return { kind: "behavior", name, ...body };
  });

  private behaviorClauses(body: Mutable<BehaviorBody>): Clauses {
    const state = (): unknown => body.states.push(this.SUBRULE(this.state));
    return {
      parameters: () => this.block(() => body.parameters.push(this.SUBRULE(this.parameter))),
      variables: () => this.block(() => body.variables.push(this.SUBRULE(this.variable))),
      local: () => this.block(() => body.variables.push({ ...this.SUBRULE(this.variable), local: true })),
      symmetric: () => this.block(() => (body.symmetric = [...(body.symmetric ?? []), this.symmetricType()])),
      states: () =>
        this.at(t.OpenBracket) ? this.enclosed(t.OpenBracket, t.CloseBracket, state) : this.block(state),
      transitions: () => this.block(() => body.transitions.push(this.SUBRULE(this.transition))),
      enum: () => body.types.push(this.SUBRULE(this.enum)),
      type: () => body.types.push(this.SUBRULE(this.namedType)),
      function: () => body.functions.push(this.SUBRULE(this.function)),
      let: () => {
        const name = this.name();
        this.CONSUME(t.Assign);
        body.functions.push({ kind: "function", name, parameters: [], body: this.value(), isLet: true });
      },
      channel: () => (body.channels = [...(body.channels ?? []), this.SUBRULE(this.channel)]),
      invariant: () => body.invariants.push(this.SUBRULE(this.invariant)),
      property: () => body.properties.push({ name: this.name(), formula: this.bracedValue() }),
      fairness: () => this.block(() => body.fairness.push(this.SUBRULE(this.fairness))),
      scenario: () => body.scenarios.push(this.SUBRULE(this.scenario)),
      applies: () => body.applications.push(this.SUBRULE(this.application)),
      constraint: () => body.constraints.push(this.SUBRULE(this.constraint)),
      map: () => this.block(() => this.mapping(body)),
      ...this.onceEach({
        description: () => (body.description = this.text()),
        nodes: () => (body.nodes = this.value()),
        deadlock: () => (body.deadlockAllowed = this.oneOf("allowed", "forbidden") === "allowed"),
        refines: () => (body.refines = this.refined()),
        implements: () => (body.implements = this.nameOrText()),
      }),
    };
  }

  private symmetricType(): NonNullable<BehaviorBody["symmetric"]>[number] {
    const name = this.name();
    this.CONSUME(t.Colon);
    return { name, size: this.value() };
  }

  private refined(): BehaviorBody["refines"] {
    const name = this.nameOrText();
    if (!this.accept("with")) return name;
    this.keyword("data");
    return { ...name, withData: true };
  }

  private mapping(body: Mutable<BehaviorBody>): void {
    const abstract = this.dottedName();
    if (this.accept(t.Assign)) {
      body.dataMappings = [...(body.dataMappings ?? []), { name: abstract, value: this.value() }];
      return;
    }
    this.CONSUME(t.Arrow);
    body.mappings.push({ abstract, concrete: this.oneOrMore(() => this.dottedName()) });
  }

  private readonly scenario = this.RULE("scenario", (): Scenario => {
    const scenario: Mutable<Scenario> = { name: this.nameOrText(), events: [] };
    const clauses = this.onceEach({
      given: () => (scenario.given = this.bracedValue()),
      events: () => (scenario.events = this.enclosed(t.OpenBracket, t.CloseBracket, () => this.value())),
      refuses: () => (scenario.refuses = this.enclosed(t.OpenBracket, t.CloseBracket, () => this.value())),
      then: () => (scenario.then = this.bracedValue()),
    });
    this.block(() => this.clause(clauses));
    return scenario;
  });

  private readonly demand = this.RULE("demand", (): Demand => ({
    name: this.name(),
    ...(this.at(t.Text) && { message: this.text() }),
    condition: this.bracedValue(),
  }));

  protected readonly pattern = this.RULE("pattern", (isDistilled?: boolean): PatternDeclaration => {
    const name = this.name();
    const typeParameters = this.at(t.Less) ? this.enclosed(t.Less, t.Greater, () => this.name()) : [];
    const pattern: Mutable<PatternDeclaration> = {
      kind: "pattern",
      name,
      typeParameters,
      ...{
        parameters: [],
        behaviors: [],
        constraints: [],
        applications: [],
        invariants: [],
        hostInvariants: [],
      },
    };
    const distilled = this.noDistillation();
    const clauses: Clauses = {
      description: () => (pattern.description = this.text()),
      parameters: () => this.block(() => pattern.parameters.push(this.SUBRULE(this.parameter))),
      behavior: () => pattern.behaviors.push(this.SUBRULE(this.behavior, { ARGS: [name] })),
      constraint: () => pattern.constraints.push(this.SUBRULE(this.constraint)),
      applies: () => pattern.applications.push(this.SUBRULE(this.application)),
      invariant: () => pattern.invariants.push(this.SUBRULE(this.demand)),
      host: () =>
        this.block(() => {
          this.keyword("invariant");
          pattern.hostInvariants.push(this.SUBRULE(this.demand));
        }),
    };
    const ofDistilled: Clauses = {
      applies_to: () =>
        this.block(() =>
          distilled.properties.push({ name: { ...name, text: "applies_to" }, value: this.rule() }),
        ),
      ...this.distillationClauses(distilled),
    };
    // Elsewhere they would be read and then dropped.
    const known = isDistilled || this.RECORDING_PHASE ? { ...clauses, ...ofDistilled } : clauses;
    const property = (): unknown => distilled.properties.push(this.property());
    this.block(() => this.clause(known, isDistilled || this.RECORDING_PHASE ? property : undefined), {
      holdsDeclarations: true,
    });
    return isDistilled ? { ...pattern, distilled } : pattern;
  });
}
