/** Walks a spec, and notes each word that declares or names something. */
import type { Effect, Parameter, Transition, TypeSyntax, Variable } from "../language/behavior.js";
import type {
  Application,
  BehaviorDeclaration,
  Declaration,
  PatternDeclaration,
} from "../language/declaration.js";
import type { Expression, Name } from "../language/expression.js";
import { findPattern } from "../language/patterns/find.js";
import type { Home, Member } from "../language/spec.js";
import { listChildren, dottedName } from "../language/walk.js";
import { builtIns } from "../structure/predicates/registry.js";
import {
  keyOfPlace,
  type Mention,
  type Phrase,
  type NameSite,
  type SpecSymbol,
  type SymbolKind,
} from "./symbols.js";
import { listOwnNames, listVariants, type SpecSymbolTable } from "./table.js";

const VALUES = [
  "parameter",
  "variable",
  "state",
  "channel",
  "let",
  "function",
  "variant",
  "type",
  "invariant",
] as const;
const RULE = { language: "rule", kinds: ["let", "component"] } as const;
const VALUE = { language: "value", kinds: VALUES } as const;
const ANY = { language: "any", kinds: ["let", "component", ...VALUES, "behavior", "event"] } as const;
const JUSTIFIED = ["constraint", "component", "behavior", "invariant", "pattern"] as const;

export class Mentions {
  readonly byPlace = new Map<string, Mention>();
  readonly phrases: Phrase[] = [];

  /** `spell` gives the words of a name as they stand in the text; none if the parser made the name up. */
  constructor(
    private readonly table: SpecSymbolTable,
    private readonly spell: (name: Name) => Name[],
  ) {}

  addMember(member: Member): void {
    const { home } = member;
    if (member.kind !== "applies" && this.spell(member.name).length === 1)
      this.declaration(member.name, this.table.ofMember(member));
    this.contents(member, { home, locals: [], ...ANY });
  }

  /** What the flat spec has lost: each part of a system, and the imports. */
  addWritten(declaration: Declaration, home: Home): void {
    if (declaration.kind === "import" && declaration.pattern)
      this.reference(declaration.pattern.name, { home, locals: [], ...ANY }, "pattern");
    if (declaration.kind !== "system") return;
    const site: NameSite = { home: { system: declaration.name.text, components: [] }, locals: [], ...ANY };
    this.declaration(declaration.name, this.table.ofSystem(declaration.name.text));
    for (const name of declaration.uses) this.reference(name, site, "system");
    for (const name of declaration.listed) this.reference(name, site, "component");
    for (const member of declaration.members) this.addWritten(member, site.home);
  }

  private contents(found: Exclude<Declaration, { members: unknown }> | Member, site: NameSite): void {
    switch (found.kind) {
      case "constraint":
        return this.expressions(found.rules, { home: site.home, locals: site.locals, ...RULE });
      case "predicate":
        return this.expressions(found.rules, this.binding(found.parameters, { ...site, ...RULE }));
      case "let":
        return this.expressions([found.value], site);
      case "invariant":
        return this.expressions([found.condition], { ...site, ...VALUE });
      case "function": {
        this.types([...found.parameters.map(({ type }) => type), found.result], site);
        const names = found.parameters.map(({ name }) => name);
        return this.expressions([found.body], this.binding(names, { ...site, ...VALUE }));
      }
      case "type":
        if ("type" in found) return this.types([found.type], site);
        for (const { name } of site.behavior ? [] : listVariants(found))
          this.declaration(name, this.table.declare("variant", name));
        return this.types(
          found.variants.flatMap(({ fields }) => fields.map(({ type }) => type)),
          site,
        );
      case "event":
      case "message":
        return this.types([found.payload], site);
      case "behavior":
        return this.behavior(found, { ...site, behavior: found, ...VALUE });
      case "pattern":
        return this.pattern(found, site);
      case "applies":
        return this.application(found, site);
      case "rationale":
        for (const name of found.justifies) this.reference(name, site, ...JUSTIFIED);
        for (const name of found.supersedes) this.reference(name, site, "rationale");
        for (const one of found.recommendation) if (typeof one !== "string") this.contents(one, site);
        return this.expressions(found.tracesTo, { ...site, kinds: [...JUSTIFIED, "let", "rationale"] });
      default:
    }
  }

  private pattern(pattern: PatternDeclaration, outer: NameSite): void {
    const names = [...pattern.typeParameters, ...pattern.parameters.map(({ name }) => name)];
    const site = this.binding(names, outer, "parameter");
    this.slots(pattern.parameters, site);
    const { behaviors, constraints, applications, invariants, hostInvariants } = pattern;
    const inner = behaviors.flatMap((behavior) => behavior.constraints);
    for (const one of [...behaviors, ...constraints, ...inner, ...applications]) this.contents(one, site);
    const demands = [...invariants, ...hostInvariants].map(({ condition }) => condition);
    this.expressions(demands, { ...site, ...VALUE });
  }

  private application({ name, typeArguments, args }: Application, site: NameSite): void {
    this.reference(name, site, "pattern");
    this.types(typeArguments, site, "component", "behavior", "event");
    const parameters = findPattern(this.table.spec, name, site.home)?.parameters ?? [];
    const locals = parameters.map((parameter) => this.table.declare("parameter", parameter.name));
    for (const argument of args) this.use(this.spell(argument.name), { home: site.home, locals, kinds: [] });
    this.expressions(
      args.map(({ value }) => value),
      { ...site, ...ANY },
    );
  }

  private behavior(behavior: BehaviorDeclaration, site: NameSite): void {
    for (const [kind, name] of listOwnNames(behavior))
      if (kind !== "event") this.declaration(name, this.table.findOwn(behavior, kind, name.text));
    for (const name of [...behavior.composes, ...(behavior.refines ? [behavior.refines] : [])])
      this.reference(name, site, "behavior");
    this.slots([...behavior.parameters, ...behavior.variables], site);
    const { types, functions, invariants, applications, dataMappings = [] } = behavior;
    for (const one of [...types, ...functions, ...invariants, ...applications]) this.contents(one, site);
    for (const transition of behavior.transitions) this.transition(transition, site);
    for (const { action } of behavior.fairness) {
      if ("event" in action) {
        this.reference(action.event, site, "event");
        const locals = this.table.listChoices(behavior, action.event.text);
        for (const name of action.each ?? []) this.use([name], { home: site.home, locals, kinds: [] });
      } else for (const name of [action.from, ...action.to]) this.reference(name, site, "state");
    }
    for (const { abstract, concrete } of behavior.mappings)
      for (const name of [abstract, ...concrete]) this.reference(name, site, "state");
    for (const { name } of dataMappings) this.reference(name, site, "variable");
    for (const { events, refuses = [], given, then } of behavior.scenarios) {
      for (const event of [...events, ...refuses]) this.event(event, site);
      this.expressions([given, then], site);
    }
    this.expressions(
      [
        behavior.nodes,
        ...behavior.properties.map(({ formula }) => formula),
        ...dataMappings.map(({ value }) => value),
        ...(behavior.symmetric ?? []).map(({ size }) => size),
        ...(behavior.channels ?? []).map(({ capacity }) => capacity),
      ],
      site,
    );
  }

  private slots(slots: readonly (Parameter & Variable)[], site: NameSite): void {
    for (const { type, default: fallback, initial, bounds } of slots) {
      this.types([type], site);
      this.expressions([fallback, initial, bounds.min, bounds.max, bounds.in], site);
    }
  }

  private transition({ from, to, event, choices, guard, after, effects }: Transition, outer: NameSite): void {
    for (const name of [from, to].flat()) if (typeof name !== "string") this.reference(name, outer, "state");
    this.reference(event, outer, "event");
    let site = outer;
    for (const { name, domain } of choices) {
      this.expressions([domain], site);
      const choice = this.table
        .listChoices(site.behavior!, event.text)
        .find((one) => one.name.text === name.text)!;
      this.declaration(name, choice);
      site = { ...site, locals: [...site.locals, choice] };
    }
    this.expressions([guard, after], site);
    this.effects(effects, site);
  }

  private effects(effects: readonly Effect[], outer: NameSite): void {
    let site = outer;
    for (const effect of effects) {
      if ("channel" in effect) this.reference(effect.channel, site, "channel");
      if ("value" in effect) this.expressions([effect.value], site);
      if (effect.kind === "assign") this.expressions([effect.target], site);
      else if (effect.kind === "let") site = this.binding([effect.name], site);
      else if (effect.kind === "send")
        this.expressions(
          effect.fields.map(({ value }) => value),
          site,
        );
      else if (effect.kind === "emit") {
        this.reference(effect.event, site, "event");
        this.expressions(effect.args, site);
      } else if (effect.kind === "receive") {
        site = this.binding(effect.alias ? [effect.alias] : [], site);
        this.expressions([effect.filter], site);
      } else {
        this.expressions([effect.condition], site);
        for (const branch of [effect.then, effect.otherwise]) this.effects(branch, site);
      }
    }
  }

  /** `pay`, `Part.pay`, or either with its chosen values. */
  private event(event: Expression, site: NameSite): void {
    const subject = event.kind === "method" ? listWords(event.subject) : [];
    const words =
      event.kind === "call"
        ? [event.callee]
        : event.kind === "method"
          ? [...subject, event.method]
          : listWords(event);
    this.use(words, { home: site.home, behavior: site.behavior, locals: [], kinds: ["event"] });
    if ("args" in event) this.expressions(event.args, site);
  }

  private types(types: readonly (TypeSyntax | undefined)[], site: NameSite, ...more: SymbolKind[]): void {
    for (const type of types) {
      if (!type) continue;
      const locals = site.locals.filter(({ kind }) => kind === "parameter");
      if (type.kind === "named")
        this.use(this.spell({ text: type.name, span: type.span }), {
          ...site,
          locals,
          language: "type",
          kinds: ["type", ...more],
        });
      this.types(
        type.kind === "named"
          ? type.args
          : type.kind === "tuple"
            ? type.items
            : type.fields.map((field) => field.type),
        site,
        ...more,
      );
    }
  }

  private expressions(
    expressions: readonly (Expression | undefined)[],
    site: NameSite,
    parent?: Expression,
  ): void {
    for (const expression of expressions) if (expression) this.expression(expression, site, parent);
  }

  private expression(expression: Expression, site: NameSite, parent?: Expression): void {
    this.phrases.push({ expression, parent, site });
    const visit = (parts: readonly (Expression | undefined)[], inside = site): void =>
      this.expressions(parts, inside, expression);
    if (dottedName(expression)) return this.use(listWords(expression), site);
    if ("variable" in expression) {
      visit([expression.domain]);
      return visit(listChildren(expression).slice(-1), this.binding([expression.variable], site));
    }
    switch (expression.kind) {
      case "let": {
        let inside = site;
        for (const { name, value } of expression.bindings) {
          visit([value], inside);
          inside = this.binding([name], inside);
        }
        return visit([expression.body], inside);
      }
      case "member":
        this.use(listNodeWords(expression), {
          home: site.home,
          behavior: site.behavior,
          locals: [],
          kinds: ["variable", "state"],
        });
        break;
      case "call": {
        const { callee, args } = expression;
        const [first, second, third] = args;
        const callable = {
          ...site,
          locals: [],
          kinds:
            site.language === "rule"
              ? (["predicate"] as const)
              : (["function", "variant", "predicate"] as const),
        };
        const isOwn = this.table.resolve([callee.text], callable).length > 0;
        this.use([callee], callable);
        if (!isOwn && first && ["fired", "enabled"].includes(callee.text))
          return args.forEach((event) => this.event(event, site));
        if (isOwn || callee.text !== "sum" || first?.kind !== "name") break;
        visit([second]);
        return visit([third], this.binding(listWords(first), site));
      }
      case "method": {
        const { subject, method, args } = expression;
        const callable: NameSite = {
          ...site,
          locals: [],
          language: "method",
          kinds: ["predicate", "function", "variant"],
        };
        const words = [...listWords(subject), method];
        const isQualified =
          this.table.resolve(
            words.map(({ text }) => text),
            callable,
          )[words.length - 1] !== undefined;
        const builtIn = builtIns.get(method.text);
        if (builtIn && !builtIn.yieldsToUser) this.use([method], { ...callable, kinds: [] });
        else if (isQualified && words.length > 1) {
          this.use(words, callable);
          return visit(args);
        } else this.use([method], callable);
        break;
      }
      case "binary": {
        const subject = [...listWords(expression.left), ...listNodeWords(expression.left)];
        if (expression.operator === "matches" && expression.right.kind === "name") {
          this.use(listWords(expression.right), { ...site, kinds: ["let"] });
        } else if (subject.at(-1)?.text === "state") {
          const owner = subject.slice(0, -1);
          for (const item of "items" in expression.right ? expression.right.items : [expression.right])
            if (item.kind === "string")
              this.use([...owner, { text: item.value, span: item.span }], {
                ...site,
                locals: [],
                kinds: ["state"],
              });
        }
        break;
      }
      default:
    }
    visit(listChildren(expression));
  }

  private binding(names: readonly Name[], site: NameSite, kind: SymbolKind = "local"): NameSite {
    const locals = names.map((name) => this.table.declare(kind, name));
    for (const local of locals) this.declaration(local.name, local);
    return { ...site, locals: [...site.locals, ...locals] };
  }

  private declaration(name: Name, symbol: SpecSymbol | undefined): void {
    this.add({ ...name, symbol, qualifier: [] });
  }

  private reference(name: Name, { home, behavior }: NameSite, ...kinds: SymbolKind[]): void {
    this.use(this.spell(name), { home, behavior, locals: [], kinds });
  }

  private use(words: readonly Name[], site: NameSite): void {
    const path = words.map(({ text }) => text);
    const chain = words.length > 0 ? this.table.resolve(path, site) : [];
    for (const [index, word] of words.entries()) {
      const symbol = chain[index];
      const mayBeVariant = symbol?.kind === "state" && path.length === 1 && site.kinds.includes("variant");
      const rival = mayBeVariant ? this.table.resolve(path, { ...site, kinds: ["variant"] })[0] : undefined;
      this.add({ ...word, symbol, site, qualifier: path.slice(0, index), rival });
    }
  }

  /** The first note on a place stands: a clause repeats its component's name, and an alias its pattern. */
  private add(mention: Mention): void {
    const key = keyOfPlace(mention.span);
    if (!this.byPlace.has(key)) this.byPlace.set(key, mention);
  }
}

function listWords(expression: Expression): Name[] {
  if (expression.kind === "name") return [{ text: expression.name, span: expression.span }];
  return expression.kind === "member" && dottedName(expression)
    ? [...listWords(expression.object), expression.field]
    : [];
}

/** `Part.busy` for `Part.node[i].busy`. */
function listNodeWords(expression: Expression): Name[] {
  if (expression.kind !== "member" || expression.object.kind !== "index") return [];
  const words = listWords(expression.object.object);
  return words.at(-1)?.text === "node" ? [...words.slice(0, -1), expression.field] : [];
}
