import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DRAWERS } from "../../src/report/diagram/formats.js";
import { arch, layeringViolation } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";
import { door, parsed, pingPong, shop, shown, svgOf } from "./support.js";

async function overview(root: string, flags = "") {
  const { components, dependencies } = (await arch(root, `diagram --format json ${flags}`)).json();
  return {
    boxes: components.map(({ name, files }) => `${name} ${files}`),
    arrows: dependencies.map(
      ({ from, to, imports, status }) => `${from} > ${to} ${imports.length} ${status}`,
    ),
    dependencies,
  };
}

describe("components", () => {
  test("files count in their innermost component, and imports between them", async () => {
    const { boxes, arrows, dependencies } = await overview(project(shop));
    expect(boxes).toEqual(["Web 2", "Core 1", "Core.Money 1", "package pg 0", "(no component) 1"]);
    expect(arrows).toEqual([
      "Web > Core 2 allowed",
      "Web > Core.Money 1 allowed",
      "Core > Web 1 forbidden",
      "Core > Core.Money 1 allowed",
      "Core > package pg 1 forbidden",
      "(no component) > Web 1 allowed",
    ]);
    const breaks = [{ constraint: "layering", excused: false }];
    expect(dependencies[2].imports).toEqual([
      { file: "src/core/order.ts", line: 2, target: "src/web/menu.ts", typeOnly: false, breaks },
    ]);
  });

  test("an arrow leads through a barrel where the rules do", async () => {
    const arrowsOf = async (spec: string) => {
      const root = project({
        "system.intent": `component Ui { implements "src/ui" } component Db { implements "src/db" } ${spec}`,
        "src/ui/a.ts": 'import { query } from "../shared";',
        "src/shared/index.ts": 'export * from "../db/x";',
        "src/db/x.ts": "export const query = 1;",
      });
      return (await overview(root)).arrows.filter((arrow) => arrow.startsWith("Ui"));
    };
    const facade = 'component Shared { implements "src/shared" } constraint c { !Ui.depends(Db)';
    expect(await arrowsOf("constraint c { independent(all) }")).toEqual([
      "Ui > Db 1 forbidden",
      "Ui > (no component) 1 allowed",
    ]);
    expect(await arrowsOf(`${facade} }`)).toEqual(["Ui > Shared 1 allowed"]);
    expect(await arrowsOf(`${facade} through reexports }`)).toEqual([
      "Ui > Db 1 forbidden",
      "Ui > Shared 1 allowed",
    ]);
  });

  test("debt is told from a new violation", async () => {
    const root = project(shop);
    await arch(root, "baseline");
    expect((await overview(root)).arrows).toContain("Core > Web 1 debt");
    expect((await overview(root, "--no-baseline")).arrows).toContain("Core > Web 1 forbidden");
    writeFiles(root, { "src/core/new.ts": 'import "../web/page";' });
    expect((await arch(root, "diagram")).stdout).toContain('n1 ==>|"✗ 1 of 2"| n0');
  });

  test("a cycle inside a component is an arrow to itself", async () => {
    const root = project({
      "a.intent": 'component A { implements "src" } constraint c { acyclic(files("src")) }',
      "src/x.ts": 'import "./y";',
      "src/y.ts": 'import "./x";',
    });
    expect((await overview(root)).arrows).toEqual(["A > A 2 forbidden"]);
  });

  test("folders stand in for components", async () => {
    expect((await overview(project(layeringViolation))).arrows).toEqual(["src/ui > src/db 1 forbidden"]);
  });

  test("every format marks what is forbidden, and not by colour alone", async () => {
    const root = project(shop);
    const { stdout, exitCode } = await arch(root, "diagram");
    const red = (await parsed(stdout)).getEdges!().filter(({ style }) => style?.includes("stroke:red"));
    expect([exitCode, ...red.map(({ text, stroke }) => `${text} ${stroke}`)]).toEqual([
      0,
      "✗ 1 thick",
      "✗ 1 thick",
    ]);
    expect((await arch(root, "diagram -f dot")).stdout).toMatch(
      /n1 -> n0 \[label="✗ 1", color="red".*dashed/,
    );
    const select = svgOf((await arch(root, "diagram -f svg")).stdout);
    expect(select('.arch-forbidden[data-from="Core"][data-to="Web"] text')[0]!.textContent).toBe("✗ 1");
  });

  test("a dense graph is thinned, says so, and keeps every forbidden edge", async () => {
    const components = Array.from({ length: 50 }, (_, index) => ({
      name: `C${index}`,
      kind: "component" as const,
      files: 1,
    }));
    const dependencies = components.flatMap(({ name: from }, row) =>
      components.flatMap(({ name: to }, column) => {
        const status = row < column ? ("allowed" as const) : ("forbidden" as const);
        const breaks = row < column ? [] : [{ constraint: "layers", excused: false }];
        const imports = [{ file: "a", line: 1, target: "b", typeOnly: false, breaks }];
        return row < column || (row > column && row >= 47) ? [{ from, to, status, imports }] : [];
      }),
    );
    const select = svgOf(DRAWERS.svg.components({ components, dependencies }));
    expect([select(".arch-node").length, select(".arch-forbidden").length]).toEqual([50, 144]);
    expect(select(".arch-note").at(-1)!.textContent).toContain(
      `${1225 - select(".arch-allowed").length} of 1369`,
    );
    const links = (await parsed(DRAWERS.mermaid.components({ components, dependencies }))).getEdges!();
    expect(links.filter(({ stroke }) => stroke === "thick")).toHaveLength(144);
  });

  test("--output takes its format from the name, and replaces only a diagram", async () => {
    const root = project({ ...shop, "logo.svg": "<svg/>" });
    for (const name of ["a.svg", "a.svg", "a.dot", "a.dot", "a.mmd", "a.mmd"])
      expect((await arch(root, `diagram --output ${name}`)).stdout).toBe(`Wrote ${name}\n`);
    expect(readFileSync(join(root, "a.dot"), "utf8")).toMatch(/^digraph/);
    expect((await arch(root, "diagram --output logo.svg")).exitCode).toBe(2);
    expect(readFileSync(join(root, "logo.svg"), "utf8")).toBe("<svg/>");
    writeFiles(root, {
      "README.md": `\`\`\`mermaid\n${readFileSync(join(root, "a.mmd"), "utf8")}\`\`\`\nMine.`,
    });
    expect((await arch(root, "diagram --output README.md")).exitCode).toBe(2);
  });
});

describe("behaviours", () => {
  const drawn = async (files, ...args: string[]) =>
    parsed((await arch(project(files), ["diagram", "--behavior", ...args])).stdout);
  const lines = (sequence) => sequence.getMessages().map(({ message }) => shown(message).join(" / "));

  test("a state diagram has events, guards and delays", async () => {
    const { edges } = (await drawn(door, "Door")).getData!();
    expect(edges.flatMap(({ label }) => (label ? shown(label) : []))).toEqual([
      ...["push", "pull", "slam [slams < 1]"],
      ...["rot after 7d", "rot after 7d"],
    ]);
  });

  test("parts are groups, and can be drawn alone", async () => {
    const groups = async (name: string) =>
      (await drawn(pingPong, name)).getData!().nodes.flatMap(({ isGroup, label }) => (isGroup ? label : []));
    expect([await groups("Net"), await groups("Client")]).toEqual([["Client", "Server"], []]);
  });

  test("an endless counterexample is a loop", async () => {
    const told = lines(await drawn(door, "Door", "--counterexample", "ends"));
    const cycle = told.slice(told.indexOf("for ever"), told.indexOf(""));
    expect(cycle).toEqual(expect.arrayContaining(["push", "Creak", "pull"]));
    expect(told.at(-1)).toBe("✗ ends is violated");
  });

  test("each part has its lane", async () => {
    const actors = (await drawn(pingPong, "Net", "--counterexample", "never")).getActors!();
    expect([...actors.values()].map(({ description }) => description)).toEqual([
      "Environment",
      "Client",
      "Server",
    ]);
  });

  test("a scenario is drawn as one of its runs", async () => {
    expect(lines(await drawn(door, "Door", "--scenario", "a visit"))).toEqual([
      ...["starts in shut / slams = 0", "push", "Creak", "ajar", "pull", "shut", "✓ a visit holds"],
    ]);
  });

  test.each([
    ["--behavior Dor", 2, "did you mean `Door`?"],
    ["--behavior Door --scenario avisit", 2, "did you mean `a visit`?"],
    ["--behavior Door --counterexample end", 2, "did you mean `ends`?"],
    ["--behavior Door --counterexample deadlock", 2, "has no counterexample"],
    ["--behavior Door --counterexample deadlock --max-states 1", 3, "limit"],
    ["--behavior Door --counterexample ends -f svg", 2, "only as Mermaid"],
    ["--counterexample ends", 2, "needs --behavior"],
    ["", 2, "--behavior `Door`"],
  ])("diagram %s is refused", async (flags, code, words) => {
    const { stdout, stderr, exitCode } = await arch(project(door), `diagram ${flags}`);
    expect([stdout, exitCode]).toEqual(["", code]);
    expect(stderr).toContain(words);
  });
});
