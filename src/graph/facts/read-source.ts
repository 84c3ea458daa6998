/** The bytes of a source file, unless parsing them would exhaust the memory. */
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { countLines } from "../../diagnostic/lines.js";
import { decodeText } from "../../files/decode.js";
import type { FileTree } from "../../files/tree.js";

const MAX_MEGABYTES = 16;

/** As many tokens as fit a heap of 1 GB: in a syntax tree, and with the notes on symbols beside it. */
const MAX_TOKENS = { imports: 3_000_000, symbols: 2_000_000 };

/** markdown-it keeps several numbers for each line, and an object for each block. */
const MAX_MDX_LINES = 1_000_000;

type Purpose = keyof typeof MAX_TOKENS;

export function readSource(tree: FileTree, file: string, purpose: Purpose): Buffer {
  const bytes = tree.read(file);
  if (!bytes) throw changedMeanwhile(file);
  if (bytes.length > MAX_MEGABYTES * 2 ** 20) throw tooLarge(file, `is larger than ${MAX_MEGABYTES} MB`);
  if (file.endsWith(".mdx") && countLines(decodeText(bytes)) > MAX_MDX_LINES)
    throw tooLarge(file, `has more than ${MAX_MDX_LINES / 1e6} million lines`, " in MDX");
  if (fitsMemory(bytes, purpose)) return bytes;
  throw tooLarge(
    file,
    `has more than ${MAX_TOKENS[purpose] / 1e6} million tokens`,
    ` whose ${purpose} are read`,
  );
}

function fitsMemory(bytes: Buffer, purpose: Purpose): boolean {
  const limit = MAX_TOKENS[purpose];
  return bytes.length <= limit || countTokens(decodeText(bytes)) <= limit;
}

export function changedMeanwhile(file: string): Refusal {
  return new Refusal(error("io", `${file} changed while it was being checked`, { file }, "run again"));
}

/** An estimate. A comment is one token only if it opens its line, since `//` and `/*` also occur in patterns. */
function countTokens(text: string): number {
  const token = /^[ \t]*\/(?:\/.*|\*[^]*?(?:\*\/|(?![^])))|"[^"\n]*"|'[^'\n]*'|[\w$\u0080-\uffff]+|\S/gm;
  let count = 0;
  while (token.test(text)) count++;
  return count;
}

function tooLarge(file: string, excess: string, condition = ""): Refusal {
  const message = `${file} ${excess}, the limit for a source file${condition}`;
  return new Refusal(error("limit", message, { file }, "if it is generated, add it to `exclude`"));
}
