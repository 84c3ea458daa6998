import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { builtIns } from "../../src/structure/predicates/registry.js";
import { repository } from "../support/project.js";
import { check, checkAt, outcome, specOf } from "./support.js";

describe("predicates about imports", () => {
  const sources = {
    "view/list.ts":
      'import "../logic/sum";\nimport type { Cell } from "../store/cell";\nimport("../store/disk");',
    "logic/sum.ts": 'import "./round";\nimport "lodash/fp";',
    "logic/round.ts": 'import "../store";',
    "store/index.ts": 'import "./disk";',
    "store/disk.ts": 'import "fs";',
    "store/cell.ts": 'import type { Row } from "./row";\nexport type Cell = Row;',
    "store/row.ts": 'import "./cell";\nexport type Row = 1;',
  };

  it.each([
    ["view.depends([logic, store])", []],
    ["logic.depends([view, store])", ["rule"]],
    ['"logic/sum.ts".depends(view)', ["logic/sum.ts:1"]],
    ["!store.depends([view, logic, store])", []],
    ["!view.depends(store)", ["view/list.ts:2", "view/list.ts:3"]],
    ["!view.depends(store) ignoring types", ["view/list.ts:3"]],
    ["!view.depends(store) ignoring types, dynamic", []],
    ['!logic.depends(store)  !logic.depends("store/index.ts")', ["logic/round.ts:1"]],
    ['!store.depends(package("fs"))', ["store/disk.ts:1"]],
    ['!logic.depends(package("lodash/fp"))', ["logic/sum.ts:2"]],
    ['!logic.depends(package("lodash/map"))', []],
    ['!logic.depends(package("*") \\ package("lodash"))', []],
    ["sum.depends_transitively(disk)", []],
    ["store.depends_transitively(view)", ["rule"]],
    [
      '!view.depends_transitively([package("node:*"), row])',
      ["view/list.ts:1", "view/list.ts:2", "view/list.ts:3"],
    ],
    ["!view.depends_transitively(store) ignoring types, dynamic", ["view/list.ts:1"]],
    ["!cell.depends_transitively(cell)", []],
    ["logic.depends_only([store])", []],
    ['logic.depends_only([package("zod")])', ["logic/round.ts:1", "logic/sum.ts:2"]],
    ["view.depends_only([logic, Cell])", ["view/list.ts:3"]],
    ['store.only_through("store/index.ts")', ["view/list.ts:2", "view/list.ts:3"]],
    ['store.only_through(["store/index.ts", cell, disk])', []],
    ["layered([view, logic, store])", []],
    ["layered([view, store, logic])", ["logic/round.ts:1"]],
    ["layered([view, [store, logic]])", []],
    ["independent([sum, disk])", []],
    ["independent([logic, store])", ["logic/round.ts:1"]],
    ['acyclic(folders("*"))', []],
    ['acyclic(files("**"))', ["store/cell.ts:1"]],
    ['acyclic(files("**")) ignoring types', []],
    ["check store.files == 4 && store.fan_in == 2 && view.fan_out == 3 && logic.lines == 3", []],
    ["check view.fan_out == 1 ignoring types, dynamic", []],
    ['check count(files("store/*")) * 2 < 8', ["rule"]],
  ])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));

  it("describes a violation in full, with the shortest chain", () => {
    const spec = `component View {}\ncomponent Disk { implements "store/disk.ts" }
constraint far { !View.depends_transitively(Disk) ignoring dynamic }`;
    expect(check(spec, sources).diagnostics).toMatchObject([
      {
        code: "violation",
        message: expect.stringContaining("View must not reach Disk"),
        file: "src/view/list.ts",
        line: 1,
        column: 8,
        endColumn: 22,
        constraint: "far",
        rule: { file: "system.intent", line: 3, text: "!View.depends_transitively(Disk) ignoring dynamic" },
        target: "src/store/disk.ts",
        chain: ["view/list", "logic/sum", "logic/round", "store/index", "store/disk"].map(
          (stem) => `src/${stem}.ts`,
        ),
        components: ["View", "Disk"],
      },
    ]);
  });
});

describe("predicates about declarations", () => {
  const sources = {
    "core/shape.ts":
      "export interface Shape {}\nexport interface Solid extends Shape {}\nexport class Pen {}",
    "core/index.ts": 'export { Pen as Quill, type Shape, type Solid } from "./shape";',
    "art/cube.ts": `import type { Solid } from "../core";
import { Quill } from "../core";
import { Injectable } from "framework";
export class CubeFigure implements Solid {}
export class LineFigure { pen = new Quill(); other = new Quill(); }
export const DotFigure: Solid = {};
export const load = () => [fetch("a"), fetch("b"), Injectable];`,
  };

  it.each([
    ["!art.depends(Pen)", ["art/cube.ts:2"]],
    ['!art.depends("core/shape.ts")', ["reexported-target", "reexported-target"]],
    ["!CubeFigure.depends(Pen)", []],
    ["LineFigure.depends(Pen)", []],
    ["!art.references(Pen)", ["art/cube.ts:2"]],
    ['!art.references("core/shape.ts")', ["art/cube.ts:1"]],
    ['!art.references("core/shape.ts") ignoring types', ["art/cube.ts:2"]],
    ["!art.references(Injectable)", ["art/cube.ts:3"]],
    ['!art.references(package("framework"))', ["art/cube.ts:3"]],
    ['!art.references(global("fetch"))', ["art/cube.ts:7"]],
    ['!*Figure.references(global("fetch"))', []],
    ["[CubeFigure, LineFigure].references(Pen)", ["art/cube.ts:4"]],
    ["*Figure.implements(Shape)", ["art/cube.ts:5"]],
    ["!art.implements(Shape)", ["art/cube.ts:4", "art/cube.ts:6"]],
    ["art.contains(*Figure)", []],
    ["art.contains([Pen, core])", ["core/shape.ts:3", "rule"]],
    ["!art.contains(Line*)", ["art/cube.ts:5"]],
    ["forall f in *Figure: f matches *eFigure", ["art/cube.ts:6"]],
    ['forall f in files("art/*"): f matches "cube.*"', []],
  ])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));

  it("takes any namesake as a required target, and all of them as a forbidden one", () => {
    const twins = {
      "a/x.ts": "export class Id {}",
      "b/x.ts": "export class Id {}",
      "c/x.ts": 'import { Id } from "../b/x";',
    };
    expect(outcome("c.references(Id)", twins)).toEqual([]);
    expect(outcome("!c.references(Id)", twins)).toEqual(["c/x.ts:1"]);
    expect(outcome("b.contains(Id)", twins)).toEqual(["a/x.ts:1"]);
  });
});

it.each([
  ["model-imports-its-view", ["Loans.depends_only", "cycles", "direct", "indirect", "layers"]],
  ["plugin-reaches-into-its-sibling", ["entries", "siblings"]],
  ["gateway-outside-its-port", ["homes", "ports", "settings"]],
])("the fixture %s breaks %j and keeps the rest", (name, broken) => {
  const { diagnostics, constraints } = checkAt(join(repository, "fixtures/structure", name));
  expect(diagnostics.map(({ constraint }) => constraint).sort()).toEqual(broken);
  expect(constraints.find(({ name }) => name === "kept")?.status).toBe("pass");
});

describe("a declaration's chains", () => {
  const sources = {
    "a.ts":
      'import { Repo } from "./repo";\nconst repo = new Repo();\nexport class Web { get = () => repo; }\nexport class Pure {}',
    "repo.ts": "export class Repo {}",
  };

  it.each([
    ["!Web.depends_transitively(Repo)", ["a.ts:1"]],
    ["!Pure.depends_transitively(Repo)", []],
    ["!Web.depends(Repo)", []],
  ])("pass through the declarations beside it: %s", (rule, expected) =>
    expect(outcome(rule, sources)).toEqual(expected),
  );
});

it("a premise that turns away every source file leaves a rule that is checked", () => {
  const sources = { "db/x.ts": "", "look.css": "" };
  expect(outcome('forall f in files("**"): !(f in db) => !f.depends(db)', sources)).toEqual([]);
  expect(outcome('forall f in files("*.css"): !f.depends(db)', sources)).toEqual(["empty-scope"]);
});

it.each([
  ["logo.svg", "warning"],
  ["main.py", "error"],
])("a ban on a folder that holds only %s is a %s", (name, severity) => {
  const { diagnostics } = check("constraint c { !other.depends(db) }", {
    "db/x.ts": "",
    [`other/${name}`]: "",
  });
  expect(diagnostics).toMatchObject([{ code: "empty-scope", severity }]);
});

describe("a global as a base", () => {
  const sources = {
    "faults/kinds.ts":
      "export class IoFault extends globalThis.Error {}\nexport class DiskFault extends IoFault {}\nexport class OddFault {}",
    "faults/own.ts": "class Error {}\nexport class OwnFault extends Error {}",
  };

  it.each([
    ['*Fault.implements(global("Error"))', ["faults/kinds.ts:3", "faults/own.ts:2"]],
    ['!faults.implements(global("Error"))', ["faults/kinds.ts:1", "faults/kinds.ts:2"]],
    ['!faults.implements(global("Map"))', []],
  ])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));
});

describe("declarations as entries and subjects", () => {
  const sources = {
    "till/api.ts":
      'import "../web/page";\nexport class Till {}\nexport class Drawer { log = import("../web/log") }',
    "web/page.ts":
      'import { Till } from "../till/api";\nimport { Till as Other, Drawer } from "../till/api";\nimport "../till/api";',
    "web/log.ts": 'import { Drawer, Sheet } from "widgets";',
  };

  it.each([
    ["till.only_through(Till)", ["web/page.ts:2", "web/page.ts:3"]],
    ["till.only_through([Till, Drawer])", ["web/page.ts:3"]],
    ["!Drawer.depends(web)", ["till/api.ts:3"]],
    ["Drawer.depends(web)  check Drawer.lines == 1", []],
    ["Drawer.depends_only([])", ["till/api.ts:3"]],
    ["![Drawer, Sheet].depends(web)", ["empty-scope"]],
  ])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));

  it("checks an invariant that calls a predicate as a constraint", () => {
    const spec = "invariant quiet { avoids(Drawer, web) }  predicate avoids(a, b) { !a.depends(b) }";
    expect(check(spec, sources).diagnostics).toMatchObject([{ constraint: "quiet", line: 3 }]);
  });
});

// The language cannot import the registry, so language/assemble.ts names the predicates that take no subject.
it.each([...builtIns.values()])("an invariant that calls $name is a constraint", ({ example }) => {
  expect(specOf(`invariant kept { ${example} }`).constraints.map(({ name }) => name.text)).toEqual(["kept"]);
});
