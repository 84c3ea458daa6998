import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { arch, placesIn } from "../support/arch.js";
import { project, repository, writeFiles } from "../support/project.js";

await Parser.init();
const grammar = join(repository, "node_modules/@tlaplus/tree-sitter-tlaplus/tree-sitter-tlaplus.wasm");
const parser = new Parser().setLanguage(await Language.load(grammar));
const parses = (text: string) => !parser.parse(text)!.rootNode.hasError;

const specsWithBehaviors = ["fixtures", "examples"]
  .flatMap((folder) =>
    readdirSync(join(repository, folder), { recursive: true }).map((path) => `${folder}/${String(path)}`),
  )
  .filter(
    (path) => path.endsWith(".intent") && /^\s*behavior /m.test(readFileSync(join(repository, path), "utf8")),
  );

const counter = (name = "Counter") => `system S { behavior ${name} {
  parameters { top: Nat { default: 2 } }
  variables { n: Nat = 0 }
  states { on_ { initial: true }  off { terminal: true } }
  transitions { on_ -> self on up where { n < top } effect { n = n + 1 }  on_ -> off on stop }
  invariant small { n < 3 }
} }`;

async function compiled(files: Record<string, string>, flags = "") {
  const root = project(files);
  const result = await arch(root, `compile --output out --format json ${flags}`);
  return { root, result, read: (name: string) => readFileSync(join(root, "out", name), "utf8") };
}

const fixture = (name: string) => ({
  "m.intent": readFileSync(join(repository, `fixtures/tla/${name}.intent`), "utf8"),
});

describe("arch compile", () => {
  test.each(specsWithBehaviors)("writes TLA+ that parses: %s", async (path) => {
    const root = project();
    const { written } = (
      await arch(root, ["compile", join(repository, path), "-o", "out", "-f", "json"])
    ).json();
    const modules = written
      .filter((file) => file.endsWith(".tla"))
      .map((file) => readFileSync(join(root, file), "utf8"));
    expect(modules).not.toEqual([]);
    expect(modules.filter((text) => !parses(text))).toEqual([]);
    expect(parses(modules[0].replace("Init ==", "Init == ("))).toBe(false);
  });

  test("keeps names and strings from clashing with TLA+", async () => {
    const { root, read } = await compiled(fixture("awkward-names"));
    expect(readdirSync(join(root, "out")).filter((name) => name.endsWith(".tla"))).toEqual([
      "Sequences_2.tla",
      "sequences_3.tla",
    ]);
    expect(read("Sequences_2.cfg")).toContain(
      "INVARIANT TypeOK\nINVARIANT TypeOK_2\nINVARIANT INVARIANT_2\n",
    );
    expect(read("Sequences_2.tla")).toMatch(/^[ -~\n]*$/);
  });

  test("gives each node its own fairness, and warns of what it leaves out", async () => {
    const { result, read } = await compiled(fixture("liveness"));
    expect(read("Crowd.tla")).toContain("\\A node \\in Nodes: WF_vars(exit(node))");
    expect(placesIn(result.json())).toEqual(["not-exported m.intent:6"]);
    expect(read("Turnstile.cfg").match(/PROPERTY.*/g)).toEqual(["PROPERTY returns"]);
  });

  test("shields TLC from a temporal quantifier that can be empty, and from no other", async () => {
    const { read } = await compiled(fixture("empty-quantifiers"));
    const text = read("Job.tla");
    expect(text).toContain(
      "pairs == \\A i \\in (1 .. 3): IF ((i + 1) .. 3) = {} THEN vars = vars ELSE \\A j \\in ((i + 1) .. 3): <>(",
    );
    expect(text).toContain("some == IF (1 .. 0) = {} THEN vars /= vars ELSE \\E i");
    expect(text).toContain("never_empty == \\A i \\in (1 .. 3): \\A j \\in (i .. 3): <>(");
  });

  test("replaces and removes its own files, and no others", async () => {
    const { root } = await compiled({ "m.intent": counter(), "out/Notes.tla": "mine" });
    writeFiles(root, { "m.intent": counter("Tally") });
    expect((await arch(root, "compile -o out")).exitCode).toBe(0);
    expect((await arch(root, "compile -o out --set top=1")).exitCode).toBe(0);
    expect(readdirSync(join(root, "out"))).toEqual([
      "Notes.tla",
      "Tally.cfg",
      "Tally.tla",
      "obligations.json",
    ]);
  });

  test.each(["Counter.tla", "Counter.cfg", "obligations.json"])(
    "does not overwrite the user's %s",
    async (name) => {
      const { root, result, read } = await compiled({ "m.intent": counter(), [`out/${name}`]: "mine" });
      expect([result.exitCode, read(name), readdirSync(join(root, "out"))]).toEqual([2, "mine", [name]]);
    },
  );

  test("refuses a spec without behaviours", async () => {
    const { root, result } = await compiled({ "m.intent": "system S { constraint c { !a.depends(b) } }" });
    expect([result.exitCode, existsSync(join(root, "out"))]).toEqual([2, false]);
  });
});

describe("arch verify --obligations", () => {
  test("checks the spec and the values that were compiled, whatever became of them", async () => {
    const root = project({
      "m.intent": 'import "./linked/counter"\nsystem Main { }',
      "lib/counter.intent": counter(),
    });
    symlinkSync(join(root, "lib"), join(root, "linked"), "junction");
    await arch(root, "compile -o out --set top=3");
    rmSync(join(root, "m.intent"));
    writeFiles(root, { "lib/counter.intent": "changed\n".repeat(9) });
    const { exitCode, json } = await arch(root, "verify --obligations out --format json");
    expect([exitCode, json().behaviors[0].states]).toEqual([1, 8]);
    expect(JSON.stringify(json().diagnostics[0].excerpt)).toContain("invariant small");
  });

  test.each([
    [
      "an edited module",
      (out) => writeFiles(out, { "Counter.tla": "---- MODULE Counter ----\n====" }),
      "was edited",
    ],
    ["a missing module", (out) => rmSync(join(out, "Counter.tla")), "is missing"],
    ["a missing manifest", (out) => rmSync(join(out, "obligations.json")), "has no obligations.json"],
    [
      "a later format",
      (out) => writeFiles(out, { "obligations.json": '{"generator":"arch-intent","version":2}' }),
      "later release",
    ],
  ])("refuses %s", async (_, spoil, message) => {
    const { root } = await compiled({ "m.intent": counter() });
    spoil(join(root, "out"));
    const { exitCode, stdout } = await arch(root, "verify --obligations out");
    expect([exitCode, stdout]).toEqual([2, expect.stringContaining(message)]);
  });

  test.each([
    ["--mode fast", 3],
    ["--mode fast --length 30", 1],
    ["--length 5", 3],
    ["--mode exhaustive --temporal", 1],
    ["--mode both --length 5", 1],
    ["--set top=1", 2],
  ])("%s exits %i where the fault lies 15 steps deep", async (flags, exitCode) => {
    const { root } = await compiled({ "m.intent": counter().replace("n < 3", "n < 15") }, "--set top=20");
    expect((await arch(root, `verify --obligations out ${flags}`)).exitCode).toBe(exitCode);
  });
});
