import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";
import { door, parsed, shop } from "./support.js";

const CALL = "doc --output out --format json";

test("the pages tell the whole system, and Mermaid accepts their diagrams", async () => {
  const root = project({ ...shop, ...door });
  const { status, written } = (await arch(root, CALL)).json();
  const read = (file: string) => readFileSync(join(root, file), "utf8");
  expect(status).toBe("pass");
  expect(read("out/index.md")).toContain("# Shop\n\nSells things.");
  expect(read("out/components.md")).toMatch(
    /^\| Web \| 2 \| Core \(2\), .*Core \(1, forbidden\).*Routes \\\| pages \|$/m,
  );
  expect(read("out/rules.md")).toContain("| src/core/order.ts:2 | src/web/menu.ts | violation |");
  expect(read("out/behaviors.md")).toContain("| gentle | violated |");
  expect(read("out/budgets.md")).toContain("p99(checkout) \\< 200ms");
  expect(read("out/decisions/pure-core.md")).toContain("**violated**");
  for (const [, link] of read("out/index.md").matchAll(/\]\((.*\.md)\)/g))
    expect(written).toContain(`out/${link}`);

  const pages = written.map(read);
  const diagrams = [...pages.join("").matchAll(/```mermaid\n([^`]*)```/g)];
  expect(diagrams).toHaveLength(5);
  for (const [, diagram] of diagrams) await parsed(diagram!);
  expect((await arch(root, CALL)).json().written.map(read)).toEqual(pages);
});

test("debt is named, and goes against its decision", async () => {
  const root = project(shop);
  await arch(root, "baseline");
  await arch(root, CALL);
  expect(readFileSync(join(root, "out/rules.md"), "utf8")).toContain("It holds but for known debt.");
  expect(readFileSync(join(root, "out/decisions/index.md"), "utf8")).toContain("| violated |");
});

test.each(["out/rules.md", "out/decisions", "out/budgets.md/notes"])(
  "with %s in the way, nothing is written",
  async (file) => {
    const root = project({ ...shop, [file]: "mine" });
    expect((await arch(root, CALL)).exitCode).toBe(2);
    expect([readFileSync(join(root, file), "utf8"), existsSync(join(root, "out/index.md"))]).toEqual([
      "mine",
      false,
    ]);
  },
);

test("behaviours need no code", async () => {
  expect((await arch(project(door), CALL)).json().written).toEqual(["out/index.md", "out/behaviors.md"]);
});

test("a page that is left over gets a warning", async () => {
  const root = project({ ...shop, ...door });
  await arch(root, CALL);
  rmSync(join(root, "door.intent"));
  expect(placesIn((await arch(root, CALL)).json())).toEqual([
    "stale-record out/behaviors.md",
    "uncovered-file src/main.ts:1",
  ]);
});
