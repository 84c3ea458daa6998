import { main } from "../../src/cli/program.js";

/** Runs the command line inside the test's own process. */
export async function arch(cwd: string, args: string | string[], { env = {}, isTTY = false } = {}) {
  const output = { stdout: "", stderr: "" };
  const stream = (name: keyof typeof output) => ({ isTTY, write: (text: string) => (output[name] += text) });
  const terminal = {
    cwd,
    env: { ARCH_DEBUG: "1", ...env },
    stdout: stream("stdout"),
    stderr: stream("stderr"),
    exitCode: 0,
  };
  await main(typeof args === "string" ? args.split(" ").filter(Boolean) : args, terminal);
  return { ...output, exitCode: terminal.exitCode, json: () => JSON.parse(output.stdout) };
}

/** Each diagnostic as `code file:line`. */
export function placesIn(report) {
  return report.diagnostics.map(({ code, file, line }) =>
    [code, [file, line].filter(Boolean).join(":")].join(" ").trim(),
  );
}

/** A project in which `src/ui/a.ts` breaks the constraint `layering` on its first line. */
export const layeringViolation = {
  "system.intent": "system S { constraint layering { !ui.depends(db) } }\n",
  "src/ui/a.ts": 'import "../db/x";\n',
  "src/db/x.ts": "",
};
