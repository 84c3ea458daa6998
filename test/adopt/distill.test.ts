import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

const code = {
  ...Object.fromEntries(
    [1, 2, 3, 4].flatMap((n) =>
      ["a", "b"].map((name) => [`src/features/${name}/${n}.ts`, 'import "../../db";']),
    ),
  ),
  "src/db/index.ts": 'import "pg"; import "./pool";',
  "src/db/pool.ts": 'import "pg";',
};
const spec =
  'system S { component Ui { implements "src/features" } component Store { implements "src/db" } }';
const distilled = async (root, flags = "") => (await arch(root, `distill -f json ${flags}`)).json().distilled;

test.each([
  ["paths", {}, "db"],
  ["the spec's components", { "s.intent": spec }, "store"],
])("rules on %s hold, and each warns when it is broken", async (_, files, store) => {
  const root = project({ ...code, ...files });
  await arch(root, "distill --output found.intent");
  expect((await arch(root, "check --strict")).exitCode).toBe(0);
  writeFiles(root, {
    "src/features/a/1.ts": 'import "pg";\nimport "../b/1";\nimport "../../db/pool";',
    "src/db/pool.ts": 'import "../features/a/1";',
  });
  const { status, diagnostics } = (await arch(root, "check -f json")).json();
  expect(status).toBe("pass");
  expect(new Set(diagnostics.map(({ constraint }) => constraint))).toEqual(
    new Set(["layers", "features_independent", "no_cycles", `${store}_entry`, `${store}_packages`]),
  );
});

test("confidence follows the evidence, and --min-confidence cuts by it", async () => {
  const root = project(code);
  expect((await distilled(root))[0]).toMatchObject({
    name: "layers",
    support: 8,
    exceptions: 0,
    confidence: 0.9,
  });
  writeFiles(root, { "src/db/stray.ts": 'import "../features/a/1";' });
  expect((await distilled(root))[0]).toMatchObject({ name: "layers", exceptions: 1, confidence: 0.81 });
  expect((await distilled(root, "--min-confidence 0.85")).map(({ name }) => name)).not.toContain("layers");
});

test.each(["--output s.intent", "--min-confidence 80"])("%s is refused", async (flags) => {
  expect((await arch(project({ ...code, "s.intent": spec }), `distill ${flags}`)).exitCode).toBe(2);
});

test("tests are no exceptions, and what the spec states is not suggested again", async () => {
  const root = project({ ...code, "src/db/a.test.ts": 'import "../features/a/1";' });
  expect((await distilled(root))[0]).toMatchObject({ name: "layers", exceptions: 0 });
  await arch(root, "distill --output found.intent");
  expect((await arch(root, "check --strict")).exitCode).toBe(0);
  expect((await distilled(root)).map(({ rule }) => rule).join()).not.toContain("independent");
});

test("it can be redirected into a first spec, which the shell creates empty", async () => {
  const root = project({ ...code, "found.intent": "" });
  const { stdout, exitCode } = await arch(root, "distill");
  writeFiles(root, { "found.intent": stdout });
  expect([exitCode, (await arch(root, "check --strict")).exitCode]).toEqual([0, 0]);
});

test("a rule that the spec has in other words is not suggested, and one that it lacks is", async () => {
  const names = async (rules) =>
    (await distilled(project({ ...code, "s.intent": `${spec} constraint c { ${rules} }` }))).map(
      ({ name }) => name,
    );
  const all = ["layers", "features_independent", "no_cycles", "store_entry", "store_packages"];
  expect(await names('!Ui.depends(package("x"))')).toEqual(all);
  expect(await names('!Store.depends(Ui)  acyclic(files("**"))  !Ui.depends(package("*"))')).toEqual([
    "features_independent",
    "store_entry",
  ]);
});
