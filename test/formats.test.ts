/** fixtures/formats holds files as users stored them. They are never regenerated: each must open in every release. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { arch } from "./support/arch.js";
import { project, repository } from "./support/project.js";

const jsonAt = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));

/** Wording may change between releases, and fields may be added. */
const withoutWording = (document) =>
  JSON.parse(JSON.stringify(document, (key, value) => (key === "message" ? undefined : value)));

describe("format version 1", () => {
  function stored() {
    const root = project();
    cpSync(join(repository, "fixtures/formats/v1"), root, { recursive: true });
    return root;
  }

  test("the config and the baseline open, whole", async () => {
    const report = (await arch(stored(), "check --format json")).json();
    expect(report).toMatchObject({
      status: "pass",
      diagnostics: [],
      summary: { files: 3, excused: { baseline: 4 } },
    });
  });

  test.each(["baseline", "baseline --prune"])(
    "`%s` upgrades the baseline, whole, and says so",
    async (command) => {
      const root = stored();
      expect((await arch(root, command)).stdout).toContain(
        "(0 added, 0 removed), upgraded from format version 1.",
      );
      expect(readFileSync(join(root, "intent-baseline.jsonl"), "utf8")).toContain('"version":2');
      const report = (await arch(root, "check --format json")).json();
      expect(report).toMatchObject({ diagnostics: [], summary: { excused: { baseline: 4 } } });
    },
  );

  test("the records fit the shipped schema, and today's export has all their fields", async () => {
    const root = stored();
    const records = jsonAt(root, "decisions.json");
    const fits = new Ajv({ allowUnionTypes: true }).compile(
      jsonAt(repository, "schemas/decisions.schema.json"),
    );
    expect([fits(records), fits.errors]).toEqual([true, null]);
    expect((await arch(root, "rationale --output decisions.json")).exitCode).toBe(0);
    expect(jsonAt(root, "decisions.json")).toMatchObject(withoutWording(records));
  });

  test("compiled obligations verify with the values that they were given", async () => {
    const report = (await arch(stored(), "verify --obligations compiled --format json")).json();
    expect(report).toMatchObject({ status: "pass", behaviors: [{ name: "Session", states: 8 }] });
  });
});

test("a baseline of format version 2 opens, whole", async () => {
  const root = project();
  cpSync(join(repository, "fixtures/formats/baseline-v2"), root, { recursive: true });
  const report = (await arch(root, "check --format json")).json();
  expect(report).toMatchObject({ status: "pass", diagnostics: [], summary: { excused: { baseline: 6 } } });
});
