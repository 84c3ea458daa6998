import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { committed } from "../git/support.js";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

const code = { "src/ui/a.ts": 'import "../db/x";\n', "src/db/x.ts": "export {};\n" };
const files = {
  ...code,
  "settings.yaml": "maxStates: 1000\ntsconfig: build.json\n",
  "build.json": "{}\n",
  "system.intent": `system S {
    constraint layering { !db.depends(ui) }
    behavior Door {
      states { open { initial: true } shut { terminal: true } }
      transitions { open -> shut on close }
    }
  }\n`,
};

/** Each command as it succeeds, and what it takes as --output. */
const COMMANDS = [
  ["check", "out.json"],
  ["structural", "out.json"],
  ["verify", "out.json"],
  ["lint", "out.json"],
  ["plan", "out.json"],
  ["fmt"],
  ["init --yes"],
  ["distill", "more.intent"],
  ["baseline"],
  ["hook install"],
  ["hook uninstall"],
  ["why src/ui/a.ts"],
  ["diff HEAD"],
  ["graph"],
  ["simulate --runs 2", "out.json"],
  ["explain"],
  ["diagram", "out.mmd"],
  ["doc --output pages"],
  ["rationale", "out.json"],
  ["generate --behavior Door", "door.ts"],
  ["compile --output tla"],
  ["extract-benchmarks", "out.json"],
];

test("the table has every command, in the order of --help", async () => {
  const listed = [...(await arch(".", "--help")).stdout.matchAll(/^ {2}(?!arch|help)([a-z][\w-]+)/gm)];
  // `lsp` speaks a protocol and prints no report: test/lsp holds it to its own contract.
  expect(listed.map(([, name]) => name).filter((name) => name !== "lsp")).toEqual([
    ...new Set(COMMANDS.map(([call]) => call.split(" ")[0])),
  ]);
});

describe.each(COMMANDS)("arch %s", (call, output = undefined) => {
  const name = call.split(" ")[0];
  const start = (more = {}) =>
    (["hook", "diff"].includes(name) ? committed : project)(name === "init" ? code : { ...files, ...more });

  test("takes the common flags, and prints one JSON document", async () => {
    const config = name === "init" ? "" : "--config settings.yaml";
    const root = start();
    for (const flags of ["", ...(output ? [`--output ${output}`] : [])]) {
      const result = await arch(
        root,
        `${call} --codebase src --no-cache --quiet ${config} ${flags} --format json`,
      );
      expect([result.exitCode, result.json().version]).toEqual([0, 1]);
    }
  });

  test("answers a wrong call, config or spec with JSON and exit 2", async () => {
    const faults = ["--nonsense", ...(name === "explain" ? [] : ["--config gone.yaml"])];
    if (!["explain", "init", "hook", "graph"].includes(name)) faults.push("");
    const root = start({ "system.intent": "system {" });
    for (const fault of faults) {
      const result = await arch(root, `${call} ${fault} -f json`);
      expect([result.exitCode, result.json().status]).toEqual([2, "error"]);
    }
  });

  test("has examples in its help", async () => {
    expect((await arch(".", `${name} --help`)).stdout).toContain(`Examples:\n  arch ${name}`);
  });
});

const inputs = {
  ...files,
  "debt.txt": '{"format":"arch-intent baseline","version":1}\n',
  "package.json": "{}\n",
};

test.each(COMMANDS.filter(([call, output]) => output && call !== "distill").map(([call]) => call))(
  "arch %s --output replaces none of its inputs",
  async (call) => {
    const root = project(inputs);
    symlinkSync("system.intent", join(root, "link.txt"));
    for (const file of [...Object.keys(inputs), "link.txt"]) {
      const result = await arch(root, `${call} --config settings.yaml --output ${file} -f json`);
      expect([file, result.exitCode, result.json().status]).toEqual([file, 2, "error"]);
    }
    for (const [file, text] of Object.entries(inputs))
      expect(readFileSync(join(root, file), "utf8")).toBe(text);
  },
);

test("a report replaces an older one", async () => {
  const root = project({ ...files, "report.json": "old" });
  const { stdout } = await arch(root, "check -f json -o report.json");
  expect(readFileSync(join(root, "report.json"), "utf8")).toBe(stdout);
});

test.each(["-", "/dev/stdout"])("--output %s prints the format that was asked for, once", async (output) => {
  const [run] = (await arch(project(files), `check -f sarif --output ${output}`)).json().runs;
  expect(run.tool.driver.semanticVersion).toMatch(/^\d+\.\d+\.\d+/);
});
