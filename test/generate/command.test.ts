import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

const files = {
  "door.intent": `behavior Door { parameters { limit: Nat { default: 3 } }
    states { open { initial: true }  shut } transitions { open -> shut on close where { limit > 0 } } }`,
};
const TO_FILE = "generate --behavior Door --output out/door.ts";

test("the code goes to standard output, a file or one JSON document", async () => {
  const root = project(files);
  const printed = await arch(root, "generate --behavior Door");
  expect(printed).toMatchObject({
    exitCode: 0,
    stderr: "",
    stdout: expect.stringContaining("type StateName"),
  });
  expect((await arch(root, TO_FILE)).stdout).toBe("Wrote out/door.ts\n");
  expect(readFileSync(join(root, "out/door.ts"), "utf8")).toBe(printed.stdout);
  expect((await arch(root, `${TO_FILE} --format json`)).json()).toMatchObject({
    status: "pass",
    code: printed.stdout,
    written: ["out/door.ts"],
  });
});

test("an unknown behaviour is an error that names the nearest", async () => {
  const root = project(files);
  expect(await arch(root, "generate --behavior Dor")).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining("did you mean `Door`?"),
  });
  expect((await arch(root, "generate --behavior Dor -f json")).json().status).toBe("error");
});

test("a faulty spec writes nothing", async () => {
  const root = project({ "door.intent": files["door.intent"].replace("limit >", "limt >") });
  expect((await arch(root, TO_FILE)).exitCode).toBe(2);
  expect(existsSync(join(root, "out"))).toBe(false);
});

test.each([
  ["as it was written", (text) => text, undefined],
  ["with other line ends", (text) => text.replaceAll("\n", "\r\n"), undefined],
  ["with a driver filled in", (text) => text.replace("return system.state", "return {}"), "was edited"],
  ["with a line above it", (text) => `import "./door";\n${text}`, "was edited"],
  ["of the user's own", () => "export {};\n", "was not written by arch"],
])("a file %s is overwritten only if nothing is lost", async (_, edit, refusal) => {
  const root = project(files);
  const path = join(root, "out/door.ts");
  await arch(root, TO_FILE);
  const edited = edit(readFileSync(path, "utf8"));
  writeFileSync(path, edited);
  const { exitCode, stderr } = await arch(root, `${TO_FILE} --set limit=9`);
  expect({ exitCode, stderr, text: readFileSync(path, "utf8") }).toEqual(
    refusal
      ? { exitCode: 2, stderr: expect.stringContaining(refusal), text: edited }
      : { exitCode: 0, stderr: "", text: expect.stringContaining("limit: number = 9;") },
  );
});
