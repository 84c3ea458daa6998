import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { layeringViolation } from "./support/arch.js";
import { installPacked } from "./support/packed.js";
import { project } from "./support/project.js";

test("the packed command finds a violation", () => {
  const cwd = project(layeringViolation);
  const bin = join(installPacked(cwd), "dist/arch.cjs");
  const { status, stdout } = spawnSync(process.execPath, [bin, "check", "--codebase", "src"], {
    cwd,
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([1, expect.stringContaining("src/ui/a.ts:1:8")]);
});

test("the packed library exports what is documented, and no more", () => {
  const cwd = project(layeringViolation);
  installPacked(cwd);
  const script =
    'const arch = await import("arch-intent"); console.log(arch.check().status, ...Object.keys(arch))';
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd,
    encoding: "utf8",
  });
  expect(stdout.trim()).toBe("fail check formatReport graph lint rationale structural verify");
});

test("damaged bytecode in the installation changes nothing", () => {
  const cwd = project(layeringViolation);
  const folder = installPacked(cwd);
  const run = () =>
    spawnSync(process.execPath, [join(folder, "dist/arch.cjs"), "check", "--no-cache"], {
      cwd,
      encoding: "utf8",
    }).stdout;
  const first = run();
  const cached = readdirSync(join(folder, "node_modules/.cache/arch-intent-code"), { withFileTypes: true });
  expect(cached).toHaveLength(2);
  for (const path of cached.map(({ parentPath, name }) => join(parentPath, name)))
    writeFileSync(path, readFileSync(path).fill(7, 500, 90_000));
  expect([run(), run()]).toEqual([first, first]);
});
