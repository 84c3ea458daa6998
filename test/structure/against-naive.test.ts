import fc from "fast-check";
import { expect, it } from "vitest";
import { randomBelow } from "../../src/collections/random.js";
import type { Codebase } from "../../src/graph/codebase.js";
import { type Forward, type NameFacts, STARRED_NAMES } from "../../src/graph/facts/name-facts.js";
import { linkReexports } from "../../src/graph/reexports.js";
import { checkStructure } from "../../src/structure/check.js";
import { Evaluator } from "../../src/structure/evaluator.js";
import * as naive from "./naive.js";
import type { Edge, Failure, Member, World } from "./naive.js";
import { codebaseOf, specOf } from "./support.js";

type Random = (bound: number) => number;
interface Scope {
  text: string;
  members: (world: World) => Member[];
}
/** `why` gives the reasons why it is not as wanted; none if it is. */
interface Rule {
  text: string;
  why: (world: World, wanted: boolean) => Failure[];
}

const files = ["a/1", "a/2", "a/in/1", "a/in/2", "b/1", "b/2", "c/1", "c/2", "d/1", "d/2"].map(
  (name) => `src/${name}.ts`,
);
const under = (...folders: string[]) => files.filter((file) => folders.some((one) => file.includes(one)));
const components = `component A { implements "a"  component In { implements "a/in" } }
component B { implements "b" }  component C { implements ["c", "b/2.ts"] }`;
const [a, inner, b, c] = [["/a/"], ["/in/"], ["/b/"], ["/c/", "/b/2"]].map((folders) => ({
  id: `component:${folders.join()}`,
  files: under(...folders),
})) as [Member, Member, Member, Member];
const fileMembers = (paths: string[]) => paths.map((file) => ({ id: `file:${file}`, files: [file] }));
const folder = (name: string) => ({ id: `folder:${name}`, files: under(`/${name}/`) });
const leaves = Object.entries({
  A: [a],
  "A.In": [inner],
  B: [b],
  C: [c],
  all: [a, b, c],
  '"d"': [folder("d")],
  '"b/1.ts"': fileMembers(["src/b/1.ts"]),
  '"**/1.ts"': [{ id: "glob", files: under("1.ts") }],
  'files("**")': fileMembers(files),
  'files("a/**")': fileMembers(under("/a/")),
  'folders("*")': ["a", "b", "c", "d"].map(folder),
}).map(([text, members]): Scope => ({ text, members: () => members }));

const ignorable: Record<string, (edge: Edge) => boolean> = {
  types: ({ typeOnly }) => typeOnly,
  dynamic: ({ dynamic }) => dynamic,
  lazy: ({ dynamic, lazy }) => dynamic || lazy === true,
  relative: ({ specifier }) => specifier === "./x",
  aliased: ({ specifier }) => specifier === "@/x",
};

const holds = (rule: Rule, world: World) => rule.why(world, true).length === 0;
const every = (parts: Failure[][]) => parts.flat();
const some = (parts: Failure[][]) => (parts.some(({ length }) => length === 0) ? [] : parts.flat());
const orRule = (failures: Failure[]) => (failures.length > 0 ? failures : [naive.atRule]);
const binding = (world: World, name: string, member: Member) => ({
  ...world,
  bound: { ...world.bound, [name]: member },
});

/** Makes a rule's text and its naive meaning side by side. */
class Maker {
  constructor(
    private readonly random: Random,
    private readonly variables: string[] = [],
  ) {}

  pick<Item>(items: readonly Item[]) {
    return items[this.random(items.length)]!;
  }

  scope(depth = 2): Scope {
    const choice = this.random(depth > 0 ? 9 : 5);
    if (choice < 2 && this.variables.length > 0) {
      const name = this.pick(this.variables);
      return { text: name, members: ({ bound }) => [bound[name]!] };
    }
    if (choice < 5) return this.pick(leaves);
    const [left, right] = [this.scope(depth - 1), this.scope(depth - 1)];
    if (choice === 5) {
      const [name, maker] = this.inside();
      const condition = maker.rule(0);
      return {
        text: `{ ${name} in ${left.text} | ${condition.text} }`,
        members: (world) => left.members(world).filter((one) => holds(condition, binding(world, name, one))),
      };
    }
    const [sign, join] = this.pick([
      ["|", naive.union],
      ["&", naive.intersection],
      ["\\", naive.difference],
    ] as const);
    return {
      text: `(${left.text} ${sign} ${right.text})`,
      members: (world) => join(left.members(world), right.members(world)),
    };
  }

  rule(depth: number): Rule {
    if (depth === 0) return this.random(2) ? this.relation(this.random(3) > 0) : this.assertion();
    const kind = this.pick([
      "connective",
      "connective",
      "quantifier",
      "ignoring",
      "through",
      "via",
      "allow",
    ] as const);
    return this[kind](this.random(depth));
  }

  private inside() {
    const name = `v${this.variables.length}`;
    return [name, new Maker(this.random, [...this.variables, name])] as const;
  }

  private relation(isNegated: boolean, name = this.pick(["depends", "depends_transitively"] as const)): Rule {
    const [subject, target] = [this.scope(), this.scope()];
    return {
      text: `(${isNegated ? "!" : ""}(${subject.text}).${name}(${target.text}))`,
      why(world, wanted) {
        const pairs = naive.pairs(name, world, subject.members(world), target.members(world));
        const forbids = isNegated === wanted;
        const parts = pairs.map(({ links, lack }) => (forbids ? links : links.length > 0 ? [] : [lack]));
        return wanted ? every(parts) : parts.length > 0 ? some(parts) : [naive.atRule];
      },
    };
  }

  private assertion(): Rule {
    const [subject, target] = [this.scope(), this.scope()];
    if (this.random(2)) {
      const [name, find] = this.pick(Object.entries(naive.byMembers));
      return asserting(`${name}(${subject.text})`, (world) => find(world, subject.members(world)));
    }
    const [name, find] = this.pick(Object.entries(naive.bySubject));
    return asserting(`(${subject.text}).${name}(${target.text})`, (world) =>
      subject.members(world).flatMap((one) => find(world, one, target.members(world))),
    );
  }

  private connective(depth: number): Rule {
    const [left, right] = [this.rule(depth), this.rule(depth)];
    const sign = this.pick(["&&", "||", "=>", "<=>"]);
    const text = `(${left.text} ${sign} ${right.text})`;
    const why: Rule["why"] = (world, wanted) => {
      const sides = (value: boolean) => [left.why(world, value), right.why(world, value)];
      if (sign === "=>" && wanted) return holds(left, world) ? right.why(world, true) : [];
      if (sign === "=>") return [...left.why(world, true), ...right.why(world, false)];
      if (sign !== "<=>") return ((sign === "&&") === wanted ? every : some)(sides(wanted));
      if ((holds(left, world) === holds(right, world)) === wanted) return [];
      return every(sides(!holds(left, world) || !holds(right, world)));
    };
    return this.random(3)
      ? { text, why }
      : { text: `(!${text})`, why: (world, wanted) => why(world, !wanted) };
  }

  private quantifier(depth: number): Rule {
    const [name, maker] = this.inside();
    const [word, domain, body] = [this.pick(["forall", "exists"]), this.scope(), maker.rule(depth)];
    return {
      text: `(${word} ${name} in ${domain.text}: ${body.text})`,
      why(world, wanted) {
        const parts = domain.members(world).map((one) => body.why(binding(world, name, one), wanted));
        if ((word === "forall") === wanted) return every(parts);
        return parts.length > 0 ? some(parts) : orRule([]);
      },
    };
  }

  private ignoring(depth: number): Rule {
    const rule = this.rule(depth);
    const words = Array.from({ length: 1 + this.random(3) }, () => this.pick(Object.entries(ignorable)));
    const what = words.map(([word]) => word).join(", ");
    const counts = (edge: Edge) => !words.some(([, fits]) => fits(edge));
    return {
      text: `(${rule.text} ignoring ${what})`,
      why: (world, wanted) =>
        rule.why(
          {
            ...world,
            edges: world.edges.filter(counts),
            ignoresTypes: world.ignoresTypes === true || what.includes("types"),
          },
          wanted,
        ),
    };
  }

  private through(depth: number): Rule {
    const rule = this.rule(depth);
    return {
      text: `(${rule.text} through reexports)`,
      why: (world, wanted) => rule.why({ ...world, through: true }, wanted),
    };
  }

  private via(depth: number): Rule {
    const isChain = (text: string) => /depends_transitively|reachable_from|acyclic/.test(text);
    let rule = this.rule(depth);
    while (!isChain(rule.text)) rule = this.rule(depth);
    const scopes = Array.from({ length: 1 + this.random(2) }, () => this.scope(1));
    return {
      text: `(${rule.text} ignoring ${scopes.map(({ text }) => `via(${text})`).join(", ")})`,
      why(world, wanted) {
        const more = scopes.flatMap((scope) => scope.members(world)).flatMap((member) => member.files);
        return rule.why({ ...world, via: [...world.via, ...more] }, wanted);
      },
    };
  }

  /** Around a rule that forbids imports. For `acyclic`, it is as if the excused imports were not there. */
  private allow(): Rule {
    const [exception, cyclic] = [this.pick(leaves), this.scope()];
    const rule = this.random(2) ? this.relation(true, "depends") : this.assertion();
    const clause = `allow { exception: [${exception.text}] reason: "agreed" }`;
    const isKept = (world: World, ends: string[]) =>
      !exception.members(world).some((one) => ends.some((end) => one.files.includes(end)));
    if (!rule.text.startsWith("acyclic"))
      return asserting(`(${rule.text} ${clause})`, (world) =>
        rule.why(world, true).filter(({ ends }) => isKept(world, ends)),
      );
    return asserting(`(acyclic(${cyclic.text}) ${clause})`, (world) =>
      naive.byMembers.acyclic(world, cyclic.members(world), exception.members(world)),
    );
  }
}

function asserting(text: string, find: (world: World) => Failure[]): Rule {
  return { text, why: (world, wanted) => (wanted ? find(world) : find(world).length > 0 ? [] : orRule([])) };
}

function graphOf(random: Random): World {
  const most = 2 + random(3);
  const own = Object.fromEntries(files.map((file) => [file, ["p", "q"].filter(() => random(3) === 0)]));
  const edges = files.flatMap((from) =>
    Array.from({ length: random(most) }, (_, index) => {
      const [to, form] = [files[random(files.length)]!, random(5)];
      const kind = { typeOnly: form === 0, dynamic: form === 1, ...(form === 2 && { lazy: true as const }) };
      const exported = [undefined, undefined, "*", "*", "p", "q"][random(6)];
      const taken = exported === "*" ? "*" : ["p", "q", "*"][random(3)]!;
      const names = { taken, ...(exported && !own[from]!.includes(exported) && { exported }) };
      return { from, line: index + 2, to, specifier: random(2) ? "./x" : "@/x", ...kind, ...names };
    }),
  );
  return { edges, reexports: edges.filter(({ exported }) => exported), own, via: [], bound: {} };
}

function withNames({ edges, own }: World): Codebase {
  const codebase = codebaseOf(files, edges);
  const factsOf = (file: string): NameFacts => {
    const written = edges.filter(({ from }) => from === file);
    const forwards = written.flatMap(({ exported, taken }, index): Forward[] => {
      if (!exported) return [];
      return [exported === "*" ? [STARRED_NAMES, index, STARRED_NAMES] : [exported, index, taken]];
    });
    const used = Object.fromEntries(forwards.map(([, index]) => [index, []]));
    return { taken: written.map(({ taken }) => [taken]), used, own: own[file]!, forwards };
  };
  const writtenIn = (file: string) => codebase.importsOf(file).map((one) => [one]);
  return Object.assign(codebase, {
    reexports: linkReexports({ outlineOf: () => "may-forward", factsOf, writtenIn }),
  });
}

it("agrees with a naive evaluator on verdicts and places", { timeout: 600_000 }, () => {
  const seen = { pass: 0, fail: 0, unchecked: 0 };
  const batch = fc.property(fc.noShrink(fc.integer()), (seed) => {
    const random = randomBelow(seed);
    const world = graphOf(random);
    const rules = Array.from({ length: 40 }, () => new Maker(random).rule(random(4)));
    const text = rules.map((rule, index) => `constraint r${index} { ${rule.text} }`).join("\n");
    const result = checkStructure(
      new Evaluator(specOf(`${components}\n${text}`), withNames(world)),
      "2030-06-15",
    );
    const errors = result.diagnostics.filter(({ severity }) => severity === "error");
    expect(errors.filter(({ code }) => code !== "violation" && code !== "empty-scope")).toEqual([]);
    rules.forEach((rule, index) => {
      const { status } = result.constraints[index]!;
      seen[status]++;
      if (status === "unchecked") return;
      const places = errors
        .filter(({ constraint }) => constraint === `r${index}`)
        .map(({ file, line }) => (file === "system.intent" ? "rule" : `${file}:${line}`));
      const expected = rule.why(world, true).map(({ place }) => place);
      const story = `${rule.text} on ${JSON.stringify(world.own)} ${world.edges.map((edge) => Object.values(edge).join(" ")).join("; ")}`;
      expect(new Set(places), story).toEqual(new Set(expected));
    });
  });
  fc.assert(batch, { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 15) });
  expect(Math.min(seen.pass, seen.fail)).toBeGreaterThan(seen.unchecked / 2);
});
