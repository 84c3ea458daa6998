import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const UNTIDY = "// caf\u00e9\r\nconstraint c{!a.depends(b)}";
const TIDY = "// caf\u00e9\r\nconstraint c { !a.depends(b) }\r\n";
const read = (root: string, file: string) => readFileSync(join(root, file), "utf8");

test("--check lists the files and writes none", async () => {
  const root = project({ "a.intent": UNTIDY, "b.intent": TIDY });
  const { exitCode, json } = await arch(root, "fmt --check --format json");
  expect([exitCode, placesIn(json())]).toEqual([1, ["unformatted a.intent"]]);
  expect(read(root, "a.intent")).toBe(UNTIDY);
  expect(await arch(root, "fmt")).toMatchObject({ exitCode: 0, stdout: "Wrote a.intent\n" });
  expect(await arch(root, "fmt --check")).toMatchObject({ exitCode: 0, stdout: "" });
});

test("a file with a syntax error is left, and the others are formatted", async () => {
  const root = project({ "a.intent": "constraint  c {", "b.intent": UNTIDY });
  const { exitCode, json } = await arch(root, "fmt --format json");
  expect([exitCode, placesIn(json())]).toEqual([2, ["syntax a.intent:1"]]);
  expect([read(root, "a.intent"), read(root, "b.intent")]).toEqual(["constraint  c {", TIDY]);
});

test("it follows imports, but not into a package, nor from a file that is named", async () => {
  const root = project({
    "a.intent": 'import "./parts/b"\nimport "rules/c"\nimport "arch:clean"\n',
    "parts/b.intent": UNTIDY,
    "node_modules/rules/c.intent": UNTIDY,
  });
  expect((await arch(root, "fmt a.intent")).stdout).toBe("");
  expect((await arch(root, "fmt")).stdout).toBe("Wrote parts/b.intent\n");
});

test.each<[string, (text: string) => Buffer]>([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => Buffer.from(text, "utf16le")],
  ["big-endian UTF-16 with a mark", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(`// \x80\r\n${text}`, "latin1")],
])("it keeps %s", async (_name, encode) => {
  const root = project({ "a.intent": encode(UNTIDY) });
  await arch(root, "fmt");
  expect(readFileSync(join(root, "a.intent"))).toEqual(encode(TIDY));
});

test("it leaves a file whose bytes it could not write back", async () => {
  const bytes = Buffer.concat([Buffer.from(`\ufeff${UNTIDY} // `), Buffer.of(0xff)]);
  const root = project({ "a.intent": bytes });
  const { exitCode, stdout } = await arch(root, "fmt");
  expect([exitCode, stdout]).toEqual([2, expect.stringContaining("save it as UTF-8")]);
  expect(readFileSync(join(root, "a.intent"))).toEqual(bytes);
});
