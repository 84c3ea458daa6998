import { readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { repository } from "../support/project.js";

export interface Block {
  language: string;
  content: string;
  /** The heading that the block stands under. */
  heading: string;
  /** The last paragraph before the block. */
  lead: string;
}

/** The code blocks of a page of the manual, in order. */
export function readBlocks(page: string) {
  const tokens = new MarkdownIt().parse(readFileSync(join(repository, "docs", page), "utf8"), {});
  const blocks: Block[] = [];
  let heading = "";
  let lead = "";
  tokens.forEach(({ type, info, content }, index) => {
    if (type === "heading_open") heading = tokens[index + 1].content;
    if (type === "paragraph_open") lead = tokens[index + 1].content;
    if (type === "fence") blocks.push({ language: info, content, heading, lead });
  });
  return blocks;
}
