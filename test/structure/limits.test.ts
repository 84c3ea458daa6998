import { expect, it } from "vitest";
import { checkStructure } from "../../src/structure/check.js";
import { Evaluator } from "../../src/structure/evaluator.js";
import { codebaseOf, specOf } from "./support.js";

const files = Array.from({ length: 3000 }, (_, index) => `src/f${index}.ts`);
const chain = files.slice(1).map((to, index) => ({ from: files[index]!, to }));

const diagnosticsOf = (rule: string) =>
  checkStructure(new Evaluator(specOf(`constraint big { ${rule} }`), codebaseOf(files, chain)), "2030-06-15")
    .diagnostics;

it.each([
  ['forall a in files("**"): forall b in files("**"): !a.depends(b)', "50,000,000 steps"],
  ['files("**").depends(files("**"))', "250,000 violations"],
  ['files("*a*a*a*a*a*a*b") in "src"', "`*` in one name"],
  [`files("${"**/a/".repeat(7)}b") in "src"`, "`**`"],
  [`files("${"{a,a}".repeat(13)}b") in "src"`, "choices in a row"],
  ['files("+(a*)b") in "src"', "a repetition of a repetition"],
])("refuses %s", (rule, cause) => {
  expect(diagnosticsOf(rule)).toMatchObject([{ code: "limit", message: expect.stringContaining(cause) }]);
});

it("counts the stars of one alternative, and has no limit on those of a name glob", () => {
  const rule = `files("{*.a,*.b,*.c,*.d,*.e,*.f,*.ts}") in "src" && !("f1.ts" matches "${"*f".repeat(50)}")`;
  expect(diagnosticsOf(rule)).toEqual([]);
});

it("reports every violation when their chains are too many to keep", () => {
  const diagnostics = diagnosticsOf('!files("**").depends_transitively("f2999.ts")');
  expect(diagnostics).toHaveLength(2999);
  expect(diagnostics[0]!.chain).toHaveLength(3000);
  expect(diagnostics.some(({ chain }) => !chain)).toBe(true);
});
