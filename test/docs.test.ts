import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { lint, verify } from "../src/index.js";
import { formatSpec } from "../src/language/format/format.js";
import { arch } from "./support/arch.js";
import { project, repository } from "./support/project.js";

const pages = ["README.md", ...readdirSync(join(repository, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md"),
);
const textOf = (page: string) => readFileSync(join(repository, page), "utf8");
const tokensOf = (page: string) => new MarkdownIt().parse(textOf(page), {});
const blocksOf = (page: string, language: string) =>
  tokensOf(page).filter(({ type, info }) => type === "fence" && info === language);

const samples = pages.flatMap((page) =>
  blocksOf(page, "intent").map(({ content, map }) => ({ page, place: `${page}:${map![0] + 1}`, content })),
);

test.each(samples)("the sample at $place is a valid spec, whose behaviours hold", ({ page, content }) => {
  const cwd = project({ "sample.intent": content });
  const errorsIn = ({ diagnostics }) =>
    diagnostics.filter(({ severity, code }) => severity === "error" && code !== "no-spec");
  // A behaviour may fail if its page shows that very failure.
  const isShown = ({ message }) => textOf(page).includes(`error[counterexample]: ${message}\n`);
  const failures = errorsIn(verify({ cwd })).filter((error) => !isShown(error));
  expect([...errorsIn(lint({ cwd })), ...failures]).toEqual([]);
});

test.each(samples)("the sample at $place is formatted", ({ place, content }) => {
  expect(formatSpec(place, content)).toEqual({ value: content, diagnostics: [] });
});

test("the README's spec gives the README's failure", async () => {
  const root = project({ "architecture.intent": blocksOf("README.md", "intent")[0].content });
  for (const name of ["src", "tsconfig.json"])
    cpSync(join(repository, "examples/shop", name), join(root, name), { recursive: true });
  expect((await arch(root, "check --codebase src")).stdout).toContain(
    blocksOf("README.md", "text")[0].content,
  );
});

function anchorsOf(page: string) {
  const headings = tokensOf(page).filter((_, index, tokens) => tokens[index - 1]?.type === "heading_open");
  return headings.map(({ content }) =>
    content
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page: string) {
  const inline = tokensOf(page).flatMap(({ children }) => children ?? []);
  return inline
    .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? [])
    .filter((link) => !/^https?:/.test(link));
}

test.each(pages)("every link in %s leads somewhere", (page) => {
  const broken = linksOf(page).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return (
      !existsSync(join(repository, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
    );
  });
  expect(broken).toEqual([]);
});

test("the README links every page", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(pages.slice(1)));
});

test("the reference lists every command", async () => {
  const { stdout } = await arch(".", "--help");
  const commands = [...stdout.matchAll(/^ {2}([a-z][\w-]+) [[< ]/gm)]
    .map(([, name]) => name)
    .filter((name) => !/^(?:arch|help)$/.test(name));
  expect(commands).toContain("check");
  expect(commands.filter((name) => !textOf("docs/commands.md").includes(`\`arch ${name}`))).toEqual([]);
});
