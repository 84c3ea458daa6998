/** The law of debt: after any edits, a constraint fails exactly when it has a debt that it did not have before. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomBelow } from "../../src/collections/random.js";
import { structural } from "../../src/index.js";
import { sh } from "../git/support.js";
import { arch } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

/** A file is known by its index, which no rename changes. Its class extends its first import, if it `inherits`. */
interface File {
  folder: string;
  name: string;
  imports: number[];
  inherits: boolean;
  padding: number;
}

const FOLDERS = ["a", "b", "c", "d"];
const FILES = 12;
const LONGEST = 13;

const pathOf = ({ folder, name }: File) => `src/${folder}/${name}.ts`;
const baseOf = (files: File[], id: number) =>
  files[id].inherits && files[id].imports[0] < id ? files[id].imports[0] : undefined;

function textOf(files: File[], id: number) {
  const { imports, padding } = files[id];
  return [
    // Enough text of its own for git to recognise the file after a move.
    ...Array.from({ length: 8 }, (_, line) => `// ${`${id}-${line} `.repeat(30)}`),
    ...imports.map(
      (to, index) => `import { K${to} as A${index} } from "../${files[to].folder}/${files[to].name}";`,
    ),
    `export class K${id} ${baseOf(files, id) === undefined ? "" : "extends A0 "}{}`,
    ...Array.from({ length: padding }, () => "//"),
  ].join("\n");
}

function reached<Node>(start: Node, next: (node: Node) => Node[]) {
  const seen = new Set([start]);
  for (const node of seen) for (const other of next(node)) seen.add(other);
  return [...seen];
}

/** Each constraint's rules, and their debts as plainly as they can be found. A debt is listed as often as it counts. */
function naiveDebts(files: File[]): Record<string, unknown[][]> {
  const home = (id: number) => files[id].folder;
  const edges = files.flatMap(({ imports }, from) =>
    imports.map((to) => ({ from, to, of: home(from), into: home(to) })),
  );
  const banned = (isBanned: (of: string, into: string) => boolean) =>
    edges
      .filter(({ of, into }) => of !== into && isBanned(of, into))
      .map(({ from, to, of, into }) => [of, into, from, to]);
  function cycles<Member>(memberOf: (id: number) => Member) {
    const links = edges
      .map(({ from, to }) => [memberOf(from), memberOf(to)])
      .filter(([from, to]) => from !== to);
    const next = (member: Member) => links.filter(([from]) => from === member).map(([, to]) => to);
    const inCycles = links.filter(([from, to]) => reached(to, next).includes(from));
    return [...new Set(inCycles.map(String))].map((link) => [link]);
  }
  const ancestors = (id: number) => reached(id, (heir) => [baseOf(files, heir) ?? []].flat()).slice(1);
  const ids = files.map((_, id) => id);
  return {
    "!a.depends([b, c])": banned((of, into) => of === "a" && into !== "d"),
    "!a.depends(d)  !b.depends(d)": banned((of, into) => "ab".includes(of) && into === "d"),
    '!files("a").depends(d)  !files("b").depends(d)': banned((of, into) => "ab".includes(of) && into === "d"),
    "[b, c].depends_only([d])": banned((of, into) => "bc".includes(of) && into !== "d").map((debt) =>
      debt.toSpliced(1, 1),
    ),
    'd.only_through("d/index.ts")': banned((_, into) => into === "d")
      .filter(([, , , to]) => files[to].name !== "index")
      .map((debt) => debt.slice(2)),
    "layered([a, b, c, d])": banned((of, into) => into < of),
    'independent(folders("*"))': banned(() => true),
    'acyclic(folders("*"))': cycles(home),
    'acyclic(files("**"))': cycles((id) => id),
    "!a.depends_transitively([c, d])": edges
      .filter(({ of, into }) => of === "a" && into !== "a")
      .flatMap(({ from, to }) => {
        const homes = reached(to, (id) => files[id].imports).map(home);
        return ["c", "d"].filter((target) => homes.includes(target)).map((target) => [from, target]);
      }),
    "!b.references([a, d])": banned((of, into) => of === "b" && into !== "c"),
    "![c, d].implements([a, b])": ids
      .filter((id) => "cd".includes(home(id)))
      .flatMap((id) =>
        ancestors(id)
          .filter((base) => "ab".includes(home(base)))
          .map((base) => [home(id), home(base), id, base]),
      ),
    'files("**").reachable_from("a/index.ts")': ids
      .filter((id) => !reached(0, (from) => files[from].imports).includes(id))
      .map((id) => [id]),
    "no_orphans([a, b, c])": ids
      .filter((id) => home(id) !== "d" && !edges.some(({ from, to }) => from === id || to === id))
      .map((id) => [home(id), id]),
    "a.contains([K4, K5, K6])": [4, 5, 6].filter((id) => home(id) !== "a").map((id) => [id]),
    "[c, d].depends(a)": ["c", "d"]
      .filter((of) => banned((from, into) => from === of && into === "a").length === 0)
      .map((of) => [of]),
    [`forall f in files("**"): check f.lines <= ${LONGEST}`]: ids.flatMap((id) =>
      Array.from({ length: textOf(files, id).split("\n").length - LONGEST }, () => [id]),
    ),
  };
}

function hasNewDebt(before: unknown[][], after: unknown[][]) {
  const count = (debts: unknown[][], debt: unknown[]) =>
    debts.filter((one) => String(one) === String(debt)).length;
  return after.some((debt) => count(after, debt) > count(before, debt));
}

function edit(files: File[], random: (bound: number) => number) {
  const id = random(FILES);
  const file = files[id];
  const edits = [
    () => file.imports.splice(random(file.imports.length + 1), 0, (id + 1 + random(FILES - 1)) % FILES),
    () => file.imports.splice(random(file.imports.length || 1), 1),
    () => file.imports.reverse(),
    () => (file.inherits = !file.inherits),
    () => (file.padding = random(5)),
    // Each folder keeps its index file, so that no scope is empty.
    () => file.name !== "index" && (file.name += "x"),
    () => file.name !== "index" && (file.folder = FOLDERS[random(4)]),
  ];
  edits[random(edits.length)]();
}

function write(root: string, files: File[]) {
  rmSync(join(root, "src"), { recursive: true, force: true });
  writeFiles(root, Object.fromEntries(files.map((file, id) => [pathOf(file), textOf(files, id)])));
}

test("the baseline and --since fail exactly where a naive evaluator finds a new debt", async () => {
  const seen = new Set<string>();
  const law = fc.asyncProperty(fc.noShrink(fc.integer()), async (seed) => {
    const random = randomBelow(seed);
    const files = Array.from({ length: FILES }, (_, id) => ({
      folder: FOLDERS[id % 4],
      name: id < 4 ? "index" : `f${id}`,
      imports: Array.from({ length: random(4) }, () => (id + 1 + random(FILES - 1)) % FILES),
      inherits: random(3) > 0,
      padding: random(4),
    }));
    const before = naiveDebts(files);
    const rules = Object.keys(before);
    const spec = rules.map((rule, index) => `constraint r${index} { ${rule} }`).join("\n");
    const cwd = project({
      "system.intent": spec,
      ".intentrc": "codebase: src",
      ".gitignore": "node_modules",
    });
    write(cwd, files);
    expect((await arch(cwd, "baseline")).exitCode).toBe(0);
    sh(cwd, "git init -q . && git add -A && git commit -qm start");

    for (let edits = 2 + random(10); edits > 0; edits--) edit(files, random);
    write(cwd, files);
    const after = naiveDebts(files);
    const expected = rules.map(
      (rule) => `${rule}: ${hasNewDebt(before[rule], after[rule]) ? "fail" : "pass"}`,
    );
    for (const verdict of expected) seen.add(verdict);
    for (const options of [{}, { since: "HEAD", baseline: false as const }, { since: "HEAD" }]) {
      const { constraints } = structural({ cwd, ...options });
      expect(
        constraints.map(({ status }, index) => `${rules[index]}: ${status}`),
        JSON.stringify(options),
      ).toEqual(expected);
    }
  });
  await fc.assert(law, { seed: 14, numRuns: Number(process.env.FUZZ_RUNS ?? 50) });
  expect(seen.size, "each constraint both passed and failed").toBe(34);
});
