/** Prints the first spec. */
import { printString } from "../language/print.js";
import type { Architecture, ComponentDraft, ConstraintDraft } from "./architecture.js";
import { block, filled, laidOut, namer, paragraphs, pascalCase, printPaths } from "./spelling.js";

const WIDTH = 106;
const HEADER = [
  "// `arch check` holds the code to this file. Tests, fixtures and the settings of tools are left out.",
  "// Imports that broke a rule from the start are debt: `arch check --no-baseline` lists them.",
];

/** The first architecture is the project's, and any others are those of its apps. */
export function printSpec(projectName: string, architectures: readonly Architecture[]): string {
  const wanted = pascalCase(projectName, "Project");
  const isTaken = architectures.some(({ components }) => components.some(({ name }) => name === wanted));
  const distinct = namer([], "_");
  const body = architectures.flatMap(({ name, components, lets, constraints }, index) => [
    [index === 0 ? `description ${printString(name)}` : `// ${name}`],
    printComponents(components),
    printLets(lets),
    ...constraints.map((one) => printConstraint({ ...one, name: distinct(one.name) })),
  ]);
  const system = block(`system ${isTaken ? `${wanted}System` : wanted}`, paragraphs(body));
  return laidOut(paragraphs([HEADER, printImports(architectures), system]));
}

/** What the architecture's rules refer to. */
export function printDeclarations(architecture: Architecture): string {
  return [
    ...printImports([architecture]),
    ...printComponents(architecture.components),
    ...printLets(architecture.lets),
  ].join("\n");
}

function printImports(architectures: readonly Architecture[]): string[] {
  return [...new Set(architectures.flatMap(({ preset }) => (preset ? `import "arch:${preset}"` : [])))];
}

function printComponents(components: readonly ComponentDraft[]): string[] {
  return components.flatMap(({ name, paths, comment }) => {
    const line = `component ${name} { implements ${printPaths(paths)} }`;
    const lines =
      line.length <= WIDTH || paths.length === 1
        ? [line]
        : block(`component ${name}`, ["implements [", ...filled(paths.map(printString)), "]"]);
    return [...printComment(comment), ...lines];
  });
}

function printLets(lets: readonly string[] = []): string[] {
  return lets.map((text) => `let ${text}`);
}

function printConstraint({ name, comment, rules }: ConstraintDraft): string[] {
  const lines = rules.flat().flatMap((rule) => rule.split("\n"));
  const oneLine = `constraint ${name} { ${lines.join()} }`;
  const fits = lines.length === 1 && oneLine.length <= WIDTH;
  return [...printComment(comment), ...(fits ? [oneLine] : block(`constraint ${name}`, lines))];
}

function printComment(text = ""): string[] {
  const lines = text.split("\n").flatMap((line) => line.match(/\S.{0,97}(?=\s|$)|\S+/g) ?? []);
  return lines.map((line) => `// ${line}`);
}
