import { expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

const behavior = (type = "Status") => `behavior Job { implements ${type}
  states { queued { initial: true } in_work }
  transitions { queued -> in_work on take } }`;

const elsewhere = {
  "src/barrel.ts": 'export * from "./parts"; export { Early as First } from "./parts";',
  "src/parts.ts": 'export type Early = "queued"; export const LATE = ["in-work"] as const;',
};

async function check(files, spec = behavior(), command = "check") {
  const result = await arch(project({ "m.intent": spec, ...files }), `${command} --format json`);
  return [result.exitCode, ...placesIn(result.json())];
}

test.each([
  "export enum Status { Queued, InWork }",
  'declare const enum Status { Q = "queued", IN_WORK = 4 }',
  "enum Status { Queued } enum Status { InWork = 1 }",
  'type Status = ("queued") | `in-work`',
  'import { First as F, LATE } from "./barrel"; type Status = F | (typeof LATE)[number]',
  'import * as all from "./barrel"; const ALL = ["queued", ...all.LATE] as const; type Status = typeof ALL[number]',
  'export type Status = import("./barrel").Early | "inWork"',
  "const O = { queued: 1, inWork: f() }; type Status = keyof typeof O",
  'const Status = { A: "queued", B: "in_work" } as const; type Status = (typeof Status)[keyof typeof Status]',
  'declare const O: { readonly A: "queued"; B: "in_work" }; type Status = (typeof O)[keyof typeof O]',
  'enum E { A = "queued", B = "in_work", C = "c" } type Status = Exclude<`${E}`, "c">',
  "enum E { Queued, InWork, Other } type Status = E.Queued | E.InWork",
  'export const Status = { Queued: "q", InWork: "w" } as const',
  "enum Inner { Queued, InWork } export { Inner as Status }",
  "export {}; declare global { enum Status { Queued, InWork } }",
])("agrees with %s", async (code) => {
  expect(await check({ ...elsewhere, "src/a.ts": code })).toEqual([0]);
  expect(await check({ ...elsewhere, "src/a.ts": code }, behavior().replaceAll("in_work", "busy"))).toEqual([
    1,
    "state-drift m.intent:2",
    expect.stringMatching(/^state-drift src\//),
  ]);
});

test.each([
  ["export enum Statos { Queued, InWork }", "unknown-name"],
  ['type Status = "queued" | "in_work" | string', "unsupported"],
  ['const ALL = ["queued", "in_work"]; type Status = (typeof ALL)[number]', "unsupported"],
  ['const ALL: string[] = ["queued", "in_work"] as const; type Status = (typeof ALL)[number]', "unsupported"],
  ['import { More } from "pkg"; type Status = "queued" | "in_work" | More', "unsupported"],
  ['type Status = "queued" | Loop; type Loop = Status', "unsupported"],
  ["class Status {}", "unsupported"],
  ["enum Status { Queued, InWork", "unsupported"],
])("never passes %s", async (code, fault) => {
  expect(await check({ "src/a.ts": code })).toEqual([2, `${fault} m.intent:1`]);
});

test("namesakes agree, or are told apart", async () => {
  const files = {
    "src/jobs/a.ts": "export enum Status { Queued, InWork }",
    "src/jobs/b.ts": 'export type Status = "queued" | "in-work"',
    "src/jobs/view.ts": "export function Status() {}",
    "src/http/c.ts":
      "export enum Status { Ok }\nexport namespace Jobs { export enum Status { Queued, InWork } }",
  };
  expect(await check(files)).toEqual([2, "ambiguous-name m.intent:1"]);
  expect(await check(files, behavior('"src/jobs/a.ts#Status"'))).toEqual([0]);
  expect(await check(files, behavior('"jobs#Status"'), "check --codebase src")).toEqual([0]);
  expect(await check(files, behavior('"Jobs.Status"'))).toEqual([0]);
  expect(await check(files, behavior('"src/none.ts#Status"'))).toEqual([2, "empty-scope m.intent:1"]);
  expect(await check(files, `component Jobs { implements "src/jobs" ${behavior()} }`)).toEqual([0]);
});

test("only `check` needs the code", async () => {
  for (const command of ["verify", "plan", "lint"]) expect((await check({}, behavior(), command))[0]).toBe(0);
  expect(await check({})).toEqual([2, "empty-scope"]);
});

test("a change to the code alone is seen through the cache, and breaks the decision", async () => {
  const root = project({
    "m.intent": `${behavior()} rationale Why { decided because { "So." } justifies [Job] }`,
    "node_modules/.keep": "",
    "src/a.ts": "enum Status { Queued, InWork }",
  });
  expect((await arch(root, "check")).stdout).toContain("implements");
  writeFiles(root, { "src/a.ts": "enum Status { Queued, InWork,\n Lost }" });
  expect((await arch(root, "check --format json")).json().diagnostics).toMatchObject([
    { code: "state-drift", file: "src/a.ts", line: 2, target: "Lost", decisions: ["Why"] },
  ]);
});
