import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

const spec = `system S { behavior Door {
  states { shut { initial: true }  ajar }
  transitions { shut -> ajar on push  ajar -> shut on pull }
  invariant stays_shut { shut }
  property settles { eventually(always(shut)) }
  property waits { shut until ajar }
} }`;

const fakeTlc = `
const say = (code, severity, text) => console.log("@!@!@STARTMSG " + code + ":" + severity + " @!@!@\\n" + text + "\\n@!@!@ENDMSG " + code + " @!@!@");
const config = require("node:fs").readFileSync("Door.cfg", "utf8");
if (config.includes("stays_shut")) {
  say(2110, 1, "Invariant stays_shut is violated.");
  say(2217, 4, "1: <Initial predicate>");
  say(2217, 4, "2: <push line 9, col 5 to line 10, col 9 of module Door>");
  process.exitCode = 12;
} else if (config.includes("settles")) {
  say(2116, 1, "Temporal properties were violated.");
  process.exitCode = 13;
} else {
  say(2193, 0, "Model checking completed. No error has been found.");
  say(2199, 0, "3 states generated, 2 distinct states found, 0 states left on queue.");
}`;

const fakeApalache = `
const fails = process.argv.includes("--inv=stays_shut") && process.argv.includes("--length=4");
console.log("The outcome is: " + (fails ? "Error" : "NoError"));
process.exitCode = fails ? 12 : 0;`;

async function verifyOn(program: string, script: string, flags: string, config = {}) {
  const root = project({
    "m.intent": spec,
    "tla2tools.jar": "",
    ".intentrc": JSON.stringify(config),
    [`bin dir/${program}`]: `#!${process.execPath}\n${script}`,
  });
  chmodSync(join(root, "bin dir", program), 0o755);
  const { exitCode, json } = await arch(root, `verify --format json ${flags}`, {
    env: { PATH: join(root, "bin dir") },
  });
  const report = json();
  const verdicts = report.behaviors?.[0]?.checks.map(({ name, verdict }) => `${name} ${verdict}`);
  return { exitCode, report, verdicts };
}

describe.skipIf(process.platform === "win32")("installed engines", () => {
  test.each([
    ["on PATH", "tlc", {}],
    ["a launcher in the config", "start", { tlc: "bin dir/start" }],
    ["a jar in the config", "java", { tlc: "tla2tools.jar" }],
  ])("TLC as %s gives each check its own verdict", async (_, program, config) => {
    const { exitCode, report, verdicts } = await verifyOn(program, fakeTlc, "--engine tlc", config);
    expect([exitCode, report.behaviors[0].states]).toEqual([1, 2]);
    expect(verdicts).toEqual([
      "deadlock holds",
      "types holds",
      "stays_shut violated",
      "settles violated",
      "waits incomplete",
    ]);
    expect(report.diagnostics[0]).toMatchObject({ code: "counterexample", line: 4, help: "the run: push" });
  });

  test.each([
    ["--length 4", 1, ["stays_shut violated"]],
    ["", 3, []],
  ])("Apalache never says that a check holds: %s", async (flags, expected, settled) => {
    const { exitCode, verdicts } = await verifyOn("apalache-mc", fakeApalache, `--engine apalache ${flags}`);
    expect([exitCode, verdicts.filter((verdict) => !verdict.endsWith("incomplete"))]).toEqual([
      expected,
      settled,
    ]);
  });

  test.each([
    ["tlc", "tlc"],
    ["apalache", "apalache-mc"],
  ])("%s that says nothing we know is an error", async (engine, program) => {
    const { exitCode, report } = await verifyOn(program, 'console.log("all fine")', `--engine ${engine}`);
    expect([exitCode, report.diagnostics[0].message]).toEqual([2, expect.stringContaining("all fine")]);
  });

  test.each(["tlc", "apalache"])("a missing %s is an error that tells how to get it", async (engine) => {
    const { exitCode, report } = await verifyOn("other", "", `--engine ${engine}`);
    expect(exitCode).toBe(2);
    expect(report.diagnostics).toMatchObject([
      { code: "no-engine", help: expect.stringContaining("/releases") },
    ]);
  });
});
