import { describe, expect, test } from "vitest";
import { structural } from "../../src/index.js";
import { eslintIn, problems } from "../eslint/support.js";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";
import { outcome } from "./support.js";

describe("from and to", () => {
  const code = {
    "a/1.ts": 'import "../b/1";\nimport "../b/2";',
    "a/2.ts": 'import "../b/1";',
    "b/1.ts": 'import "../a/2";',
    "b/2.ts": 'import "pg";\nimport "redis";',
  };
  test.each([
    ["independent([a, b])", 'from: ["a/1.ts"]', ["a/2.ts:1", "b/1.ts:1"]],
    ["independent([a, b])", 'to: ["b/1.ts"]', ["a/1.ts:2", "b/1.ts:1"]],
    ["independent([a, b])", 'from: ["a/1.ts"] to: ["b/1.ts"]', ["a/1.ts:2", "a/2.ts:1", "b/1.ts:1"]],
    ["!a.depends(b)", "from: [b]", ["a/1.ts:1", "a/1.ts:2", "a/2.ts:1", "unused-allow"]],
    ["acyclic([a, b])", "from: [b] to: [a]", []],
    ["acyclic([a, b])", 'from: ["a/1.ts"]', ["a/2.ts:1"]],
    ['!a.depends_transitively(package("*"))', 'to: [package("pg")]', ["a/1.ts:2"]],
    ['!a.depends_transitively(package("*"))', 'from: ["a/1.ts"] to: [package("pg"), package("redis")]', []],
    [
      '!a.depends_transitively(package("*")) allow { to: [package("pg")] reason: "too" }',
      'to: [package("redis")]',
      [],
    ],
    ['files("b").depends(package("pg"))', 'from: ["b/1.ts"]', []],
  ])("%s allow { %s }", (rule, ends, expected) => {
    expect(outcome(`${rule} allow { ${ends} reason: "agreed" }`, code)).toEqual(expected);
  });

  test.each(["", "exception: [a] to: [b]"])("{ %s } is refused", async (ends) => {
    const root = project({ "s.intent": `constraint c { !a.depends(b) allow { ${ends} reason: "r" } }` });
    expect(placesIn((await arch(root, "lint -f json")).json())).toEqual(["syntax s.intent:1"]);
  });
});

describe("arch-allow", () => {
  const [BAD, ALLOW] = ['import "../db/x";', "// arch-allow wall: not yet"];
  const app = (text: string, files = {}) =>
    project({
      "system.intent": "constraint wall { !ui.depends(db) }",
      "src/ui/a.tsx": text,
      "src/db/x.ts": "export const x = 1;",
      ...files,
    });
  const found = async (root: string, flags = "") =>
    placesIn((await arch(root, `check -f json ${flags}`)).json()).map((place) =>
      place.replace(" src/ui/a.tsx", ""),
    );

  test.each([
    ["above", `${ALLOW}\n${BAD}\n${BAD}`, ["violation:3"]],
    ["beside", `${BAD} ${ALLOW}\n${BAD}`, ["violation:2"]],
    ["above a long import", `${ALLOW}\r\nimport {\r\n  x,\r\n} from "../db/x";`, []],
    ["above another comment", `${ALLOW}\n// eslint-disable-next-line\n${BAD}`, []],
    [
      "as a block, in a function",
      `function f() {\n  /* arch-allow wall: lazy */\n  return import("../db/x");\n}`,
      [],
    ],
    ["with a date to come", `${ALLOW} (until 2999-01-01)\n${BAD}`, []],
    ["with a date that is past", `${ALLOW} (until 2001-01-01)\n${BAD}`, ["expired-allow:1"]],
    ["with no date in `until`", `${ALLOW} (until 01/02/2999)\n${BAD}`, ["bad-allow:1", "violation:2"]],
    [
      "with a date and no reason",
      `// arch-allow wall: (until 2999-01-01)\n${BAD}`,
      ["bad-allow:1", "violation:2"],
    ],
    ["with an unknown constraint", `// arch-allow wal: typo\n${BAD}`, ["bad-allow:1", "violation:2"]],
    ["with nothing to excuse", `${ALLOW}\nimport "react";\n${BAD}`, ["unused-allow:1", "violation:3"]],
    ["in a string", `${BAD} const a = "${ALLOW}", b = \`\${a} ${ALLOW}\`;`, ["violation:1"]],
    ["in markup", `${BAD} const a = <p>${ALLOW}</p>;`, ["violation:1"]],
    ["quoted in a comment", `/** Write ${ALLOW} */\n${BAD}`, ["violation:2"]],
  ])("%s", async (_, text, expected) => {
    expect(await found(app(text))).toEqual(expected);
  });

  test("is counted, holds in ESLint, and can be turned off", async () => {
    const root = app(`${ALLOW}\n${BAD}\n// arch-allow wall\n${BAD}`);
    expect((await arch(root, "check -f json")).json().summary.excused.allow).toBe(1);
    expect(problems(root, await eslintIn(root).lintFiles("src"))).toEqual([
      "arch/violation src/ui/a.tsx:4:8",
      "arch/warning src/ui/a.tsx:3:1",
    ]);
    expect(await found(app(`${ALLOW}\n${BAD}`, { ".intentrc": "inlineAllow: false" }))).toEqual([
      "violation:2",
    ]);
  });

  test("takes one import out of a cycle, wherever that is reported", async () => {
    const files = {
      "system.intent": "constraint wall { acyclic([ui, db]) }",
      "src/db/x.ts": 'import "../ui/a";',
    };
    expect(await found(app(`${ALLOW}\n${BAD}`, files))).toEqual([]);
    expect(await found(app(`${ALLOW}\n${BAD}\n${BAD}`, files))).toEqual(["violation src/db/x.ts:1"]);
  });

  test("excuses one reference, and not the file's next", async () => {
    const files = {
      "system.intent": "constraint wall { !ui.references(db) }",
      "src/db/y.ts": "export const y = 1;",
    };
    const text = `${ALLOW}\nimport { x } from "../db/x";\nimport { y } from "../db/y";\nx + y;`;
    expect(await found(app(text, files))).toEqual(["violation:3"]);
  });

  test("works in a stylesheet and in a component", async () => {
    const files = {
      "src/db/x.css": "",
      "src/ui/a.css": '/* arch-allow wall: old */\n@import "../db/x.css";',
      "src/ui/b.vue": `<template><p /></template>\n<script>\n${ALLOW}\n${BAD}\n</script>`,
    };
    expect(await found(app("", files))).toEqual([]);
  });
});

test("in JSX, an `arch-allow` in braces is about the next line", () => {
  const page = (comment: string) =>
    `export const page = (\n  <p>\n    ${comment}\n    {process.env.DEV}\n  </p>\n);\n`;
  const codesWith = (comment: string) => {
    const spec = 'constraint c { !"src".references(global("process.env")) }';
    const cwd = project({ "s.intent": spec, "src/page.tsx": page(comment) });
    return structural({ cwd, cache: false }).diagnostics.map(({ code }) => code);
  };
  expect(codesWith("{/* a remark */}")).toEqual(["violation"]);
  expect(codesWith("{/* arch-allow c: only in development */}")).toEqual([]);
});
