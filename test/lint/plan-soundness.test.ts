import fc from "fast-check";
import { expect, test } from "vitest";
import { structural } from "../../src/index.js";
import { plan } from "../../src/commands/plan.js";
import { project } from "../support/project.js";

const components = `
  component A { implements "a" }
  component B { implements "b"  component In { implements "in" } }
  component C { implements "c" }
  component Sub { implements "a/sub" }
  component Ends { implements "**/y.ts" }\n`;
const files = ["a/x", "a/sub/y", "b/x", "b/y", "c/x", "c/y", "in/x"];

const name = fc.constantFrom("A", "B", "B.In", "C", "Sub", "Ends", '"b/x.ts"', '"c/y.ts"');
const scope = fc.oneof(name, name, fc.constantFrom("all", "[A, C]", "(all \\ B)", "[]"));
const atom = fc
  .tuple(name, scope, name)
  .chain(([s, t, u]) =>
    fc.constantFrom(
      ...["depends", "depends_transitively", "contains"].flatMap((verb) => [
        `${s}.${verb}(${t})`,
        `!${s}.${verb}(${t})`,
      ]),
      ...[`${s}.depends(${u})`, `${s}.depends_only(${t})`, `${s}.only_through(${u})`, `${s} in ${t}`],
      ...["layered", "independent", "acyclic"].map((verb) => `${verb}([${s}, ${t}, ${u}])`),
      `(exists x in ${t}: x.depends(${u}))`,
      `(forall x in ${t}: x != ${s} => !x.depends(${u}))`,
    ),
  );
const rule = fc
  .tuple(atom, atom, name, fc.constantFrom("types", "lazy", "relative", "aliased"))
  .chain(([p, q, excused, word]) =>
    fc.constantFrom(
      ...[p, p, `${p} ignoring ${word}`, `${p} allow { exception: [${excused}] reason: "old" }`],
      /transitively|acyclic/.test(p) ? `${p} ignoring via(${excused})` : `${p} ignoring types`,
      ...[`${p} through reexports`, `${p} through reexports`],
      ...[`!(${p})`, `${p} || ${q}`, `${p} => ${q}`, `${p} <=> ${q}`],
    ),
  );
const anImport = fc.tuple(
  fc.constantFrom(...files),
  fc.constantFrom(...files),
  fc.constantFrom("import {}", "import type {}", "export *"),
);

test("rules that one codebase meets are never called contradictory", () => {
  const world = fc.tuple(
    fc.array(anImport, { minLength: 3, maxLength: 9 }),
    fc.array(rule, { minLength: 150, maxLength: 150 }),
  );
  for (const [imports, rules] of fc.sample(world, { seed: 5, numRuns: 6 })) {
    const sources = files.map((file) => {
      const own = imports.filter(([from]) => from === file);
      const root = "../".repeat(file.split("/").length - 1);
      return [`${file}.ts`, own.map(([, to, kind]) => `${kind} from "${root}${to}";\n`).join("")];
    });
    const constraints = rules.map((text, index) => `constraint c${index} { ${text} }\n`);
    const cwd = project({ ...Object.fromEntries(sources), "m.intent": components + constraints.join("") });
    const met = structural({ cwd, cache: false }).constraints.filter(({ status }) => status === "pass");
    expect(met.length).toBeGreaterThan(20);
    const kept = met.map((constraint) => constraints[Number(constraint.name.slice(1))]);
    const { diagnostics } = plan({ cwd: project({ "m.intent": components + kept.join("") }) });
    expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual(
      [],
    );
  }
});
