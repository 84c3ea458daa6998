/** Writes programs whose meaning is known by construction, and asks the rules what they mean. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "./support.js";

const FOLDERS = ["a", "b", "c"];

/** One way for a file to get at a class: through these barrels, then by this import. */
const way = fc.record({
  to: fc.nat(),
  barrels: fc.array(fc.constantFrom("star", "renamed", "default", "namespace", "local"), { maxLength: 3 }),
  form: fc.constantFrom("named", "namespace", "required", "awaited"),
  role: fc.constantFrom("extends", "mixin", "factory", "field", "shadowed"),
});
const programs = fc.array(
  fc.record({ folder: fc.constantFrom(...FOLDERS), ways: fc.array(way, { maxLength: 3 }) }),
  {
    minLength: 3,
    maxLength: 7,
  },
);
type Program = typeof programs extends fc.Arbitrary<infer Value> ? Value : never;
type Way = Program[number]["ways"][number];

interface Class {
  name: string;
  file: string;
  folder: string;
  /** Those that its file imports, and those that it uses itself. */
  imported: Class[];
  used: Class[];
  base?: Class;
}

/** Writes the barrels, and gives the last one with the names that lead from it to the class. */
function passOn(target: Class, barrels: Way["barrels"], id: string, files: Record<string, string>) {
  let [file, path] = [target.file, [target.name]];
  for (const [index, barrel] of barrels.entries()) {
    const [name, from, [head, ...rest]] = [`${id}_${index}`, `"../${file}"`, path];
    const kind = barrel === "star" && head === "default" ? "renamed" : barrel;
    const forms: Record<typeof kind, [string, string[]]> = {
      star: [`export * from ${from}; export * from "./${name}";`, path],
      renamed: [`export { ${head} as ${name} } from ${from};`, [name, ...rest]],
      default: [`export { ${head} as default } from ${from};`, ["default", ...rest]],
      namespace: [`export * as ${name} from ${from};`, [name, ...path]],
      local: [`import { ${head} as x } from ${from}; export { x as ${name} };`, [name, ...rest]],
    };
    file = `barrels/${name}.ts`;
    [files[file], path] = forms[kind];
  }
  return { from: `"../${file}"`, path };
}

function write(program: Program) {
  const files: Record<string, string> = {
    "tools.ts":
      "export const mixin = (B) => class extends B {}; export const factory = (B) => class { b = B };",
    ...Object.fromEntries(FOLDERS.map((folder) => [`${folder}/empty.ts`, ""])),
  };
  const classes = program.map(({ folder }, index): Class => {
    return { name: `K${index}`, file: `${folder}/k${index}.ts`, folder, imported: [], used: [] };
  });
  for (const [index, own] of classes.entries()) {
    const [imports, members] = [['import { mixin, factory } from "../tools";'], [] as string[]];
    let heritage = "";
    for (const [number, { to, barrels, form, role }] of program[index]!.ways.entries()) {
      const target = classes[(index + 1 + (to % (classes.length - 1))) % classes.length]!;
      const local = `w${index}_${number}`;
      const { from, path } = passOn(target, barrels, local, files);
      imports.push(
        {
          named: `import { ${path[0]} as ${local} } from ${from};`,
          namespace: `import * as ${local} from ${from};`,
          required: `const { ${path[0]}: ${local} } = require(${from});`,
          awaited: `const [${local}] = await Promise.all([import(${from})]);`,
        }[form],
      );
      const rest = form === "named" || form === "required" ? path.slice(1) : path;
      const written = [local, ...rest].join(".");
      if (role !== "shadowed" || rest.length === 0) own.imported.push(target);
      if (role !== "shadowed") own.used.push(target);
      if (role === "shadowed") members.push(`m${number}(${local}) { return ${written}; }`);
      else if (role === "field" || heritage) members.push(`f${number} = ${written};`);
      else {
        heritage = role === "extends" ? `extends ${written}` : `extends ${role}(${written})`;
        if (role !== "factory") own.base = target;
      }
    }
    files[own.file] = `${imports.join("\n")}\nexport class ${own.name} ${heritage} { ${members.join(" ")} }`;
  }
  return { files, classes };
}

function ancestorsOf({ base }: Class) {
  const found = new Set<Class>();
  for (let next = base; next && !found.has(next); next = next.base) found.add(next);
  return [...found];
}

function holdsNaively(classes: Class[], subject: string, relation: string, target: string) {
  const isIn = (scope: string) => (one: Class) => one.name === scope || one.folder === scope;
  return classes.filter(isIn(subject)).some((one) => {
    if (relation === "contains") return isIn(target)(one);
    const related =
      relation === "implements" ? ancestorsOf(one) : one.name === subject ? one.used : one.imported;
    // A link that runs both ways between the two scopes stays inside them.
    return related.some((other) => isIn(target)(other) && !(isIn(target)(one) && isIn(subject)(other)));
  });
}

test("references, implements and contains agree with a naive evaluator", () => {
  const seen = new Set<string>();
  const property = fc.property(programs, (program) => {
    const { files, classes } = write(program);
    const scopes = [...FOLDERS, ...classes.map(({ name }) => name)];
    const rules = ["references", "implements", "contains"].flatMap((relation) =>
      scopes.flatMap((subject) =>
        scopes
          .filter((target) => target !== subject)
          .map((target) => ({
            relation,
            subject,
            target,
            holds: holdsNaively(classes, subject, relation, target),
          })),
      ),
    );
    const texts = rules.map(({ subject, relation, target }) => `!${subject}.${relation}(${target})`);
    const { constraints } = check(
      texts.map((text, index) => `constraint r${index} { ${text} }`).join("\n"),
      files,
    );
    expect(texts.filter((_, index) => constraints[index]!.status === "fail")).toEqual(
      texts.filter((_, index) => rules[index]!.holds),
    );
    for (const { relation, holds } of rules) seen.add(`${relation} ${holds}`);
  });
  fc.assert(property, { seed: 13, numRuns: 40 });
  expect(seen.size).toBe(6);
}, 60_000);
