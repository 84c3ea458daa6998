/** Reads an architecture decision record in Markdown: Nygard's form, or MADR 2, 3 or 4. */
import { createRequire } from "node:module";
import type MarkdownIt from "markdown-it";
import { once } from "../collections/memoize.js";
import { toLineFeeds } from "../diagnostic/lines.js";
import { isNestedTooDeeply, yaml } from "../files/yaml.js";

/** All of it is plain text, without the page's markup. */
export interface Adr {
  readonly title?: string;
  readonly status?: string;
  readonly date?: string;
  /** Its paragraphs and list items. */
  readonly decision: readonly string[];
  /** Where the decision starts. */
  readonly line: number;
}

interface Block {
  /** From 1 for a heading, and 0 for any other block. */
  readonly level: number;
  readonly lines: readonly string[];
  readonly line: number;
}

type Token = ReturnType<ReturnType<typeof markdown>["parse"]>[number];

// Loaded on first use, so that a spec without records does not pay for them.
const markdown = once(
  () => new (createRequire(import.meta.url)("markdown-it") as typeof MarkdownIt)({ html: true }),
);

const FRONT_MATTER = /^---[ \t]*\n(.*?\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/s;
/** Older releases of adr-tools write "Superceded". */
const SUPERSEDED = /^super[sc]eded\b/i;
const OTHER_SECTION = /^(?:status|context|(?:positive |negative )?consequences|confirmation|validation)\b/i;

export function parseAdr(source: string): Adr {
  const text = toLineFeeds(source);
  const [matter = "", fields = ""] = FRONT_MATTER.exec(text) ?? [];
  const blocks = readBlocks(matter.replace(/.+/g, "") + text.slice(matter.length));
  const document =
    fields && !isNestedTooDeeply(fields)
      ? yaml().parseDocument(fields, { schema: "failsafe", uniqueKeys: false })
      : undefined;
  const title = blocks.find(({ level }) => level > 0);
  const isTitled = title?.level === 1 && !/^(?:decision|context|status)$/i.test(nameIn(title));
  const headEnd = blocks.findIndex((block) => block.level > 0 && !(isTitled && block === title));
  const head = blocks.slice(0, headEnd < 0 ? undefined : headEnd).filter(({ level }) => level === 0);
  const linesUnder = (name: RegExp): string[] => findSection(blocks, name).flatMap(({ lines }) => lines);

  function readField(name: string): string | undefined {
    const value = document?.get(name);
    const label = new RegExp(`^${name}\\s*:\\s*(?=\\S)`, "i");
    const labelled = [...head, ...blocks.filter(({ level }) => level > 0)].flatMap(({ lines }) => lines);
    return (
      (typeof value === "string" ? readBlocks(value)[0]?.lines.join(" ") : undefined) ??
      labelled.find((line) => label.test(line))?.replace(label, "") ??
      linesUnder(new RegExp(`^${name}$`, "i"))[0]
    );
  }

  // Tools add a line about the successor, and leave "Accepted" where it was.
  const remarks = [
    ...head.flatMap(({ lines }) => lines),
    ...linesUnder(/^status$/i),
    ...linesUnder(/^links$/i),
  ];
  const status = remarks.map(withoutOrnament).find((line) => SUPERSEDED.test(line)) ?? readField("status");
  const outcome = findSection(blocks, /^decision outcome$/i);
  const decision =
    outcome.length > 0 ? outcome : findSection(blocks, /^(?:the )?decisions?(?:$|\s*:| and )/i);
  return {
    title: isTitled ? title.lines.join(" ") : readField("title"),
    status: status && withoutOrnament(status).replace(/(?<=^super)c/i, "s"),
    date: readField("date"),
    decision: decision.map(({ lines }) => lines.join(" ")),
    line: decision[0]?.line ?? 1,
  };
}

/** Without what comes before the first word, such as an emoji. */
function withoutOrnament(text: string): string {
  return text.replace(/^\P{L}+/u, "");
}

function nameIn({ lines }: Block): string {
  return withoutOrnament(lines.join(" ")).replace(/:$/, "");
}

/** The text under a heading. Its subsections count only if it has none of its own. */
function findSection(blocks: readonly Block[], name: RegExp): Block[] {
  const headings = blocks.filter((block) => block.level > 0 && name.test(nameIn(block)));
  // A page's title may start like a section's.
  const heading =
    headings.find(({ level }) => level > 1) ?? headings.find((one) => !nameIn(one).includes(":"));
  if (!heading) return [];
  const found: Block[] = [];
  const after = blocks.slice(blocks.indexOf(heading) + 1);
  for (const block of after) {
    if (block.level === 0) found.push(block);
    else if (after[0]?.level === 0 || block.level <= heading.level || OTHER_SECTION.test(nameIn(block)))
      break;
  }
  return found;
}

/** Code blocks, HTML blocks and comments are left out. A table's row is one block, as `first: second`. */
function readBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const tokens = markdown().parse(text, {});
  let cells: string[] | undefined;
  let line = 1;
  const add = (level: number, content: string): void => {
    const lines = content.split("\n").flatMap((one) => one.trim() || []);
    if (lines.length > 0) blocks.push({ level, lines, line });
  };
  for (const [index, token] of tokens.entries()) {
    if (token.map) line = token.map[0] + 1;
    if (token.type === "tr_open") cells = [];
    else if (token.type === "tr_close") {
      add(0, cells!.filter(Boolean).join(": "));
      cells = undefined;
    } else if (token.type === "inline") {
      const opener = tokens[index - 1]!;
      if (cells) cells.push(plainText(token).replace(/:$/, ""));
      else add(opener.type === "heading_open" ? Number(opener.tag.slice(1)) : 0, plainText(token));
    }
  }
  return blocks;
}

/** What is struck through no longer holds. What looks like a tag stays, since it may be a type: `List<T>`. */
function plainText({ children }: Token): string {
  let struck = 0;
  const parts = (children ?? []).map(({ type, content }) => {
    if (type === "s_open" || type === "s_close") struck += type === "s_open" ? 1 : -1;
    if (struck > 0 || (type === "html_inline" && content.startsWith("<!--"))) return "";
    return type.endsWith("break") ? "\n" : content;
  });
  return parts.join("");
}
