/** Times whole processes, and refuses a figure from a tool that got another answer. */
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ENVIRONMENT, WORK } from "./shell.js";

const GNU_TIME = process.platform === "darwin" ? "gtime" : "time";

/**
 * Runs the tools in turn, so that a slow spell of the machine hits them all, and returns each one's
 * medians. A tool must find what it is `expected` to, or else what the first found in that round.
 * One that `isSlow` runs in the first round only.
 */
export function race(tools, runs, beforeRound = () => {}) {
  const samples = Object.fromEntries(Object.keys(tools).map((name) => [name, []]));
  for (let round = 0; round < runs; round++) {
    beforeRound(round);
    let agreed;
    for (const [name, tool] of Object.entries(tools)) {
      if (tool.isSlow && round > 0) continue;
      const sample = timed(tool);
      agreed ??= sample.found;
      requireSame(name, sample.found, tool.expected?.(agreed) ?? agreed);
      samples[name].push(sample);
      const { seconds, cpuSeconds, megabytes } = sample;
      console.error(
        `  ${name}: ${seconds.toFixed(3)} s, ${cpuSeconds.toFixed(2)} s of CPU, ${megabytes.toFixed(0)} MB`,
      );
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, taken]) => [name, medians(name, taken)]));
}

export function timed({ cwd, command, found }) {
  const usage = join(WORK, `usage-${process.pid}`);
  const options = { cwd, env: { ...ENVIRONMENT, NO_COLOR: "1" }, encoding: "utf8", maxBuffer: 2 ** 30 };
  const start = performance.now();
  const { error, stdout, stderr } = spawnSync(
    GNU_TIME,
    ["-q", "-f", "%M %U %S", "-o", usage, ...command],
    options,
  );
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`cannot run GNU time, as ${GNU_TIME}`, { cause: error });
  const [kilobytes, user, system] = readFileSync(usage, "utf8").split(" ").map(Number);
  rmSync(usage);
  try {
    return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024, found: found(stdout) };
  } catch (cause) {
    throw new Error(`${command.join(" ")} gave no answer:\n${stderr}${stdout.slice(0, 2000)}`, { cause });
  }
}

export function requireSame(name, found, expected) {
  if (found.length === 0) throw new Error(`${name} found nothing, so there is nothing to compare`);
  const differences = [
    ...expected.filter((item) => !found.includes(item)).map((item) => `  missing: ${item}`),
    ...found.filter((item) => !expected.includes(item)).map((item) => `  extra: ${item}`),
  ];
  if (differences.length > 0) throw new Error(`${name} disagrees:\n${differences.join("\n")}`);
}

function medians(name, samples) {
  const median = (field) => {
    const sorted = samples.map((sample) => sample[field]).sort((left, right) => left - right);
    const middle = (sorted.length - 1) / 2;
    return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  };
  return { name, seconds: median("seconds"), megabytes: median("megabytes") };
}
