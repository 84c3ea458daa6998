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

const preamble = `
const say = (code, severity, text) => console.log("@!@!@STARTMSG " + code + ":" + severity + " @!@!@\\n" + text + "\\n@!@!@ENDMSG " + code + " @!@!@");
const config = require("node:fs").readFileSync("Door.cfg", "utf8");`;

const success = `
say(2193, 0, "Model checking completed. No error has been found.");
say(2199, 0, "3 states generated, 2 distinct states found, 0 states left on queue.")`;

const fakeTlc = `${preamble}
if (config.includes("stays_shut")) {
  say(2110, 1, "Invariant stays_shut is violated.");
  say(2217, 4, "1: <Initial predicate>");
  say(2217, 4, "2: <push line 9, col 5 to line 10, col 9 of module Door>");
  process.exitCode = 12;
} else if (config.includes("settles")) {
  say(2116, 1, "Temporal properties were violated.");
  process.exitCode = 13;
} else {
  ${success}
}`;

const fakeApalache = `
const fails = process.argv.includes("--inv=stays_shut") && process.argv.includes("--length=4");
console.log("The outcome is: " + (fails ? "Error" : "NoError"));
process.exitCode = fails ? 12 : 0;`;

async function verifyOn(program: string, script: string, flags: string, config = {}, files = {}) {
  const root = project({
    "m.intent": spec,
    "tla2tools.jar": "",
    ".intentrc": JSON.stringify(config),
    [`bin dir/${program}`]: `#!${process.execPath}\n${script}`,
    ...files,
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
  test("a failure quotes its decision", async () => {
    const why = 'system S { rationale Safe { decided because { "Draughts." } justifies [Door] } }';
    const { report } = await verifyOn("tlc", fakeTlc, "--engine tlc", {}, { "why.intent": why });
    expect(report.diagnostics[0].reasons).toMatchObject([{ decision: "Safe", text: "Draughts." }]);
  });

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

  test.each([
    ["a tautology", 'say(2253, 1, "Temporal formula is a tautology"); process.exitCode = 77'],
    [
      "a violation, and then a crash",
      'say(2116, 1, "Temporal properties were violated."); process.exitCode = 255',
    ],
    ["a bug of its own beside a success", `say(2128, 2, "bug"); ${success}`],
    ["a success, and then a crash", `${success}; process.exitCode = 1`],
  ])("TLC that reports %s gives no verdict", async (_, ending) => {
    const script = `${preamble} if (config.includes("settles")) { ${ending} } else { ${success} }`;
    const { exitCode, verdicts } = await verifyOn("tlc", script, "--engine tlc");
    expect([exitCode, verdicts]).toEqual([2, expect.arrayContaining(["settles incomplete"])]);
  });

  test("a batch file is not run: Apalache's jar is, and TLC's is asked for", async () => {
    const files = { "kit/bin/start.bat": "", "kit/lib/apalache.jar": "" };
    const config = { apalache: "kit/bin/start.bat", tlc: "kit/bin/start.bat" };
    const java = `if (/^-jar .*kit.lib.apalache.jar check/.test(process.argv.slice(2).join(" "))) { ${fakeApalache} }`;
    const apalache = await verifyOn("java", java, "--engine apalache --length 4", config, files);
    expect(apalache.verdicts).toContain("stays_shut violated");
    const { report } = await verifyOn("java", java, "--engine tlc", config, files);
    expect(report.diagnostics).toMatchObject([{ code: "no-engine", help: expect.stringContaining("jar") }]);
  });

  test("when Apalache fails, what it does not support is pointed out", async () => {
    const text = `system S { behavior B {
      variables { n: Int = 1  s: Seq(Int) = [1] }
      states { a { initial: true } }
      transitions { a -> a on t(k in 1..2) effect { n = k } }
      invariant ranged { forall i in 1..n: i < 3 }
      invariant mapped { map(x, s, x + 1) != s }
    } }`;
    const { exitCode, report } = await verifyOn(
      "apalache-mc",
      "process.exitCode = 255",
      "--engine apalache",
      {},
      { "m.intent": text },
    );
    expect(exitCode).toBe(2);
    expect(report.diagnostics.filter(({ severity }) => severity === "warning")).toMatchObject([
      { line: 5, message: expect.stringContaining("range") },
      { line: 6, message: expect.stringContaining("`map`") },
    ]);
  });

  test.each(["tlc", "apalache"])("a missing %s is an error that tells how to get it", async (engine) => {
    const { exitCode, report } = await verifyOn("other", "", `--engine ${engine}`);
    expect(exitCode).toBe(2);
    expect(report.diagnostics).toMatchObject([
      { code: "no-engine", help: expect.stringContaining("/releases") },
    ]);
  });
});
