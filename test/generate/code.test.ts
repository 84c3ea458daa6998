import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { ts } from "ts-morph";
import { afterAll, describe, expect, test } from "vitest";
import { toTypeScript } from "../../src/behavior/generate/module.js";
import { openProject } from "../../src/config/project.js";
import { testBehavior } from "../../src/testing/index.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { repository, writeFiles } from "../support/project.js";
import { SPECS } from "./specs.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "arch-")));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const modules = Object.entries(SPECS).flatMap(([folder, source]) => {
  const cwd = join(root, folder);
  writeFiles(cwd, { "package.json": "{}", "spec.intent": source });
  return new Workspace(openProject({ cwd })).machines().value.behaviors.map((machine, index) => {
    const code = toTypeScript(machine);
    writeFiles(cwd, { [`${index}.ts`]: code });
    return {
      behavior: machine.name,
      moves: machine.transitions.length > 0,
      cwd,
      code,
      path: join(cwd, `${index}.ts`),
    };
  });
});

function load(name: string) {
  const { code } = modules.find(({ behavior }) => behavior === name)!;
  return run(code);
}

function run(code: string) {
  const exports = {};
  new Function(
    "exports",
    ts.transpile(code, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2020 }),
  )(exports);
  return exports;
}

test(
  "all of it compiles under the strictest options, with no `any`, and fits the driver's contract",
  { timeout: 120_000 },
  () => {
    const contract = readFileSync(join(repository, "src/behavior/conformance/driver.ts"), "utf8");
    const fit = (path: string) => `import type { Driver, ModelEvent } from "../contract";
    import { driver, type Event, type State } from "./${basename(path, ".ts")}";
    export const fits: Driver<{ state: State }, Event, State> = driver;
    export const widen = (event: Event): ModelEvent => event;`;
    const fits = Object.fromEntries(
      modules.map(({ path }) => [relative(root, path).replace(/ts$/, "fit.ts"), fit(path)]),
    );
    writeFiles(root, { "contract.ts": contract, ...fits });
    const program = ts.createProgram(
      Object.keys(fits).map((path) => join(root, path)),
      {
        strict: true,
        noUncheckedIndexedAccess: true,
        noUnusedLocals: true,
        noUnusedParameters: true,
        exactOptionalPropertyTypes: true,
        noImplicitReturns: true,
        noFallthroughCasesInSwitch: true,
        noPropertyAccessFromIndexSignature: true,
        skipLibCheck: true,
        target: ts.ScriptTarget.ES2020,
        lib: ["lib.es2020.d.ts"],
        types: [],
      },
      {
        ...ts.createCompilerHost({}),
        getDefaultLibLocation: () => join(repository, "node_modules/typescript/lib"),
      },
    );
    const faults = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
      const line = file?.text.slice(file.text.lastIndexOf("\n", start)).split("\n")[1];
      return `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}: ${line}`;
    });
    expect(faults).toEqual([]);
    expect(modules.length).toBeGreaterThan(25);
    expect(modules.filter(({ code }) => /[:<] ?any\b|as any\b|^import /m.test(code))).toEqual([]);
  },
);

describe("the driver passes the model-based test", () => {
  // The test refuses a model that takes no step, or one that leaves its own bounds.
  test.each(modules.filter(({ moves, behavior }) => moves && behavior !== "Faults"))(
    "of $behavior",
    async ({ behavior, cwd, code }) => {
      const { transitions } = await testBehavior({ behavior, cwd, driver: run(code).driver, runs: 2 });
      expect(transitions.covered).toBeGreaterThan(0);
    },
  );

  test("but not once the machine is wrong", async () => {
    const { behavior, cwd, code } = modules.find((one) => one.behavior === "HostRetry.Retry")!;
    const { driver } = run(code.replace("last_delay: state.delay", "last_delay: 7"));
    await expect(testBehavior({ behavior, cwd, driver })).rejects.toThrow("last_delay");
  });
});

describe("the assertions", () => {
  test("find every truth true", () => {
    const { initialStates, violations } = load("Truths");
    expect(initialStates().map(violations)).toEqual([[]]);
  });

  test("agree with the checker on the expressions that are easy to get wrong", () => {
    const { initialStates, violations } = load("Values");
    expect(initialStates().map(violations)).toEqual(Array(14).fill([]));
  });

  test.each([
    ["Data", { twice: 1 }, "the invariant sum"],
    ["Data", { n: 3, twice: 6 }, "the bounds of n"],
    ["Data", { row: [0, -1] }, "the bounds of row"],
    ["Data", { owner: new Map([[[1, "k"], -1]]) }, "the bounds of owner"],
    ["Values", { bottom: 1 }, "the bounds of bottom"],
    ["Faults", { queue: [] }, "the invariant partial (an empty sequence has no head)"],
    ["*/ ${x}", { constructor: { ["__proto__"]: 2 } }, "the invariant __proto__"],
  ])("of %s fail on %o", (name, change, broken) => {
    const { initialStates, assertInvariants } = load(name);
    const [state] = initialStates();
    assertInvariants(state);
    expect(() => assertInvariants({ ...state, ...change })).toThrow(new Error(`the state breaks ${broken}`));
  });
});

describe("an event", () => {
  const see = (key) => ({ name: "see", chosen: { key } });

  test("has each of its outcomes, and leaves the old state alone", () => {
    const { initialStates, outcomes } = load("Data");
    const [state] = initialStates();
    expect(outcomes(state, see([1, "k"])).map((next) => next.state)).toEqual(["b", "c"]);
    expect(state).toEqual(initialStates()[0]);
  });

  test.each([
    ["in another state", "Data", {}, { name: "back", chosen: {} }],
    ["with a value from outside its domain", "Data", {}, see([3, "k"])],
    ["with the choices of another transition", "Data", { state: "c" }, { name: "own", chosen: { key: 1 } }],
    ["while its guard is false", "Data", { seen: new Set([[1, "k"]]) }, see([1, "k"])],
    ["with a fraction from a range", "Data", { state: "b" }, { name: "own", chosen: { key: 1.5 } }],
    ["of a node that does not exist", "Nodes", {}, { name: "enter", node: 3, chosen: {} }],
    ["that waits for a message", "Both", {}, { name: "go", part: "Answer", chosen: {} }],
  ])("%s has none", (_, name, change, event) => {
    const { initialStates, outcomes, transition } = load(name);
    const state = { ...initialStates()[0], ...change };
    expect(outcomes(state, event)).toEqual([]);
    expect(() => transition(state, event)).toThrow("not enabled");
  });
});

test("a state is terminal once every node has ended", () => {
  const { isTerminal } = load("Nodes");
  expect(
    [
      ["done", "idle"],
      ["done", "done"],
    ].map((state) => isTerminal({ state })),
  ).toEqual([false, true]);
});
