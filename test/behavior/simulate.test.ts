import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

const counter = (rest, down = "where { n > 0 }") => `behavior Counter {
  parameters { top: Nat { default: 4 } }
  variables { n: Nat = 0 }
  states { on_duty { initial: true } }
  transitions { on_duty -> self on up effect { n = n + 1 }  on_duty -> self on down ${down} effect { n = n - 1 } }
  ${rest}
}`;

const simulate = (spec, flags = "") => arch(project({ "m.intent": spec }), `simulate ${flags}`);

test("an endless model passes, with no claim of proof", async () => {
  for (const format of ["text", "json"]) {
    const { exitCode, stdout } = await simulate(
      counter("invariant ok { n >= 0 }"),
      `--runs 5 --format ${format}`,
    );
    expect([exitCode, /no proof/.test(stdout), /holds|Passed/.test(stdout)]).toEqual([0, true, false]);
  }
});

test("a failing run has no loops, and its printed seed repeats it", async () => {
  const spec = counter("invariant low { n < top }");
  const first = await simulate(spec, "--format json --set top=6");
  expect(first.exitCode).toBe(1);
  expect(first.json().diagnostics[0].trace.steps.map(({ variables }) => variables.n)).toEqual([
    0, 1, 2, 3, 4, 5, 6,
  ]);
  const again = await simulate(spec, `--format json --set top=6 --seed ${first.json().simulation.seed}`);
  expect(again.stdout).toBe(first.stdout);
});

test.each([
  ["types", counter("", "")],
  [
    "deadlock",
    "behavior B { states { a { initial: true } b c { terminal: true } } transitions { a -> [b, c] on go } }",
  ],
  [
    "small",
    `behavior B { variables { x: Nat where { max: 1_000_000_000 }  y: Nat where { max: 1_000_000_000 } }
      states { a { initial: true } } invariant small { x + y < 1_500_000_000 } }`,
  ],
])("it finds a breach of %s", async (check, spec) => {
  const { diagnostics } = (await simulate(spec, "--seed 0 --format json")).json();
  expect(diagnostics.filter(({ code }) => code === "counterexample")).toMatchObject([{ check }]);
});

test("ITF holds one run of at most --steps", async () => {
  expect(
    (await simulate(counter(""), "--seed 1 --runs 2 --steps 7 --format itf")).json().states,
  ).toHaveLength(8);
});

test.each(["", "--behavior Countr", "--behavior Counter --seed x"])(
  "a wrong call is refused: %s",
  async (flags) => {
    const two = `${counter("")} behavior Other { states { a { initial: true } } }`;
    expect((await simulate(two, flags)).exitCode).toBe(2);
  },
);
