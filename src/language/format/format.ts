/** Puts a spec in the one style. Only white space changes. */
import { error, hasErrors, type Reported } from "../../diagnostic/diagnostic.js";
import { findLineBreak, toLineFeeds } from "../../diagnostic/lines.js";
import type { Declaration } from "../declaration.js";
import { findIgnores } from "../ignores.js";
import { parseWithTokens } from "../parse.js";
import { printLines } from "./columns.js";
import { arrangeLines } from "./lines.js";
import { type Piece, splitIntoPieces } from "./pieces.js";
import { chooseSpaces } from "./spacing.js";

/** The text in the style, with the ending of its first line throughout. With an error, the text as it was. */
export function formatSpec(file: string, text: string): Reported<string> {
  const source = toLineFeeds(text);
  const { value: tree, tokens, diagnostics } = parseWithTokens(file, source);
  if (hasErrors(diagnostics)) return { value: text, diagnostics };
  const pieces = splitIntoPieces(source, tokens);
  // `arch-ignore` covers a line, so that line must go on holding the same code.
  const pinned = new Set(findIgnores(file, source).map(({ coveredLine }) => coveredLine));
  const formatted = printLines(arrangeLines(pieces, pinned), pieces, chooseSpaces(pieces, tree));
  if (formatted !== source && !readsAs(file, formatted, fingerprint(tree, pieces))) {
    const help = "this is a bug in arch: please report it with the file";
    const message = `${file} is left as it is, since formatting would change its meaning`;
    return { value: text, diagnostics: [error("internal", message, { file }, help)] };
  }
  return { value: formatted.replaceAll("\n", findLineBreak(text)), diagnostics: [] };
}

function readsAs(file: string, source: string, expected: string): boolean {
  const { value, tokens, diagnostics } = parseWithTokens(file, source);
  return !hasErrors(diagnostics) && fingerprint(value, splitIntoPieces(source, tokens)) === expected;
}

/** The tree, the tokens and the comments, without their places. */
function fingerprint(tree: readonly Declaration[], pieces: readonly Piece[]): string {
  return JSON.stringify([tree, pieces.map(({ text }) => text)], (_key, value: unknown) =>
    typeof value === "object" && value !== null && "endColumn" in value ? undefined : value,
  );
}
