import type { RationaleDeclaration } from "../declaration.js";
import type { Expression, Name } from "../expression.js";
import { BehaviorGrammar } from "./behaviors.js";
import { append, type Mutable } from "./data.js";
import * as t from "./tokens.js";

export abstract class RationaleGrammar extends BehaviorGrammar {
  protected readonly rationale = this.RULE("rationale", (): RationaleDeclaration => {
    const found: Mutable<RationaleDeclaration> = {
      kind: "rationale",
      name: this.name(),
      ...{ observation: [], decidedBecause: [], rejected: [], revisitWhen: [], recommendation: [] },
      ...{ tracesTo: [], supersedes: [], justifies: [] },
    };
    const clauses = {
      ...this.onceEach({
        id: () => (found.id = this.identifier().text),
        status: () => (found.status = this.nameOrText()),
        discovered: () => (found.discovered = this.textOrDigits().text),
        record: () => (found.record = this.name(t.Text)),
        source: () => (found.source = this.text()),
      }),
      observation: () => append(found.observation, this.texts()),
      decided: () => append(found.decidedBecause, this.textsAfter("because")),
      revisit: () => append(found.revisitWhen, this.textsAfter("when")),
      rejected: () => this.block(() => found.rejected.push(this.alternative())),
      recommendation: () => append(found.recommendation, this.recommendations()),
      traces_to: () => append(found.tracesTo, this.traces()),
      supersedes: () =>
        append(
          found.supersedes,
          this.oneOrMore(() => this.identifier()),
        ),
      justifies: () =>
        append(
          found.justifies,
          this.oneOrMore(() => this.nameOrText()),
        ),
    };
    this.block(() => this.clause(clauses));
    return found;
  });

  private identifier(): Name {
    return this.at(t.Numeral) ? this.textOrDigits() : this.nameOrText();
  }

  private textsAfter(keyword: string): string[] {
    this.keyword(keyword);
    return this.texts();
  }

  private alternative(): RationaleDeclaration["rejected"][number] {
    const name = this.nameOrText().text;
    this.CONSUME(t.Colon);
    return { name, reason: this.text() };
  }

  private recommendations(): RationaleDeclaration["recommendation"] {
    if (!this.at(t.OpenBrace)) return this.texts();
    const recommendation = (): RationaleDeclaration["recommendation"][number] => {
      if (this.accept("constraint")) return this.SUBRULE(this.constraint);
      return this.accept("invariant") ? this.SUBRULE(this.invariant) : this.text();
    };
    return this.block(recommendation, { holdsDeclarations: true });
  }

  private traces(): Expression[] {
    const trace = (): Expression => {
      const first = this.LA(1);
      if (!this.at(t.Colon, 2)) return this.rule();
      return { kind: "record", fields: [this.property()], span: this.spanFrom(first) };
    };
    if (this.at(t.OpenBrace)) return this.block(trace);
    return this.at(t.OpenBracket) ? this.enclosed(t.OpenBracket, t.CloseBracket, trace) : [trace()];
  }
}
