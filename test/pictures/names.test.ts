import { expect, test } from "vitest";
import { DRAWERS } from "../../src/report/diagram/formats.js";
import { storyAsMermaid } from "../../src/report/diagram/sequence.js";
import { parsed, shown, svgOf } from "./support.js";

const NAMES = [
  ...['say "hi"', "it's", "end", "a --> b", "%% no", "%%{init: {}}%%", "#1", "#35;", "a;b", "a: b", "a:::b"],
  ...[
    "[*]",
    "a [[fork]]",
    "{x} (y) [z]",
    "`tick`",
    "two\nlines",
    "</script>",
    "<b>&amp;</b>",
    "注文 Заказ 🛒",
  ],
  ...[
    "direction LR",
    "direction",
    "style a:#f00;",
    "note left of",
    "wrap:",
    "a | b",
    "back\\",
    "\\N",
    "$$x$$",
    "**b** _i_",
  ],
];

function machineWith(name: string) {
  const states = [name, "TB"].map((each, index) => ({
    name: each,
    label: each,
    initial: !index,
    terminal: !!index,
  }));
  const transitions = [{ from: name, to: "TB", event: name, guard: name, file: "a", line: 1 }];
  const parts = [name, "other"].map((each) => ({ name: each, states, transitions }));
  return { name, file: "a", line: 1, parts, checks: [] };
}

function componentsWith(name: string) {
  const imports = [
    { file: "a", line: 1, target: "b", typeOnly: false, breaks: [{ constraint: name, excused: false }] },
  ];
  return {
    components: [
      { name, kind: "component" as const, files: 1, description: name },
      { name: "inner", kind: "component" as const, files: 1, parent: name },
    ],
    dependencies: [{ from: name, to: "inner", status: "forbidden" as const, imports }],
  };
}

test.each(NAMES)("%j stays a label in Mermaid", async (name) => {
  const label = name.replace("\n", " ");
  const flowchart = await parsed(DRAWERS.mermaid.components(componentsWith(name)));
  expect(shown(flowchart.getVertices!().get("n0").text)).toEqual([label, "1 file"]);
  expect(shown(flowchart.getSubGraphs!()[0].title)).toEqual([label]);
  expect(flowchart.getEdges!()).toHaveLength(1);

  const { nodes, edges } = (await parsed(DRAWERS.mermaid.machine(machineWith(name)))).getData!();
  for (const id of ["p0", "p0s0"]) expect(shown(nodes.find((node) => node.id === id).label)).toEqual([label]);
  expect(edges).toHaveLength(6);
  expect(shown(edges[1].label)).toEqual([`${label} [${label}]`]);

  const start = { event: null, state: name, variables: {}, changes: [name] };
  const event = { event: name, label: name, actor: name, emits: [name], file: "a", line: 1 };
  const story = { steps: [start, { ...start, ...event }], loop: 0, loopStep: event };
  const sequence = await parsed(storyAsMermaid(machineWith(name), { name, verdict: "violated" }, story));
  expect(shown(sequence.getActors!().get("a0").description)).toEqual([label]);
  const [, , sent, emitted] = sequence.getMessages!();
  expect([shown(sent.message), shown(emitted.message)]).toEqual([[label], [label]]);
});

test.each(NAMES)("%j stays a label in SVG and DOT", (name) => {
  const label = name.replace("\n", " ");
  const [components, machine] = [componentsWith(name), machineWith(name)];
  for (const text of [DRAWERS.svg.components(components), DRAWERS.svg.machine(machine)]) {
    const select = svgOf(text);
    expect(select(".arch-name")[0]!.textContent).toBe(label);
    expect(select("[data-from]")[0]!.getAttribute("data-from")).toBe(name);
    expect(text).not.toMatch(/NaN|<\/script/);
  }
  const [, quoted] = /p0s0 \[label=("(?:[^"\\]|\\.)*")\]\n/.exec(DRAWERS.dot.machine(machine))!;
  expect(JSON.parse(quoted!).replaceAll("&amp;", "&")).toBe(label);
});
