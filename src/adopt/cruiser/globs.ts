/** Globs that fit the same file paths as a regular expression. */
import { Untranslatable } from "../untranslatable.js";
import { expandRegex, type Piece, type Row } from "./regex.js";

/** Stands for any text, slashes included, until it is spelt with globstars. */
const ANY = "\0";

/** A `!` at the start negates, and a `?` or `+` after a repetition repeats it. */
const MISREAD = /^!|\)[?+]/;

/** How to read a `.` with no backslash: as the dot that it mostly means, or as what it is. */
type DotReading = "dot" | "any character";

export function hasBareDot(pattern: string): boolean {
  return expandRegex(pattern).some((row) => row.includes("."));
}

export function toGlobs(pattern: string, dots: DotReading): string[] {
  const globs = new Set(
    expandRegex(pattern).flatMap((row) => spellRow(row, dots).flatMap(withGlobstars).map(tidy)),
  );
  // `(^|/)name` is at the top or below it, which is one glob.
  for (const glob of [...globs])
    if (globs.has(glob) && globs.delete(`**/*/${glob}`)) globs.add(`**/${glob}`).delete(glob);
  const misread = [...globs].find((glob) => MISREAD.test(glob));
  if (misread !== undefined)
    throw new Untranslatable(`the glob for /${pattern}/, "${misread}", would mean something else`);
  return [...globs];
}

function spellRow(row: Row, dots: DotReading): string[] {
  if (row.lastIndexOf("^") > 0 || row.slice(0, -1).includes("$")) return [];
  const padded: Row = [".*", ...row, ".*"];
  const pieces = padded.slice(row[0] === "^" ? 2 : 0, row.at(-1) === "$" ? -2 : undefined);
  return pieces
    .reduce(
      (texts, piece, index) =>
        texts.flatMap((text) => spell(piece, text, pieces[index + 1], dots).map((ending) => text + ending)),
      [""],
    )
    .map((text) => text.replace(/[*\0]{2,}/g, (run) => (run.includes(ANY) ? ANY : "*")))
    .filter((text) => text !== "" && !/^\.?\/|\/\/|\/$/.test(text));
}

function spell(piece: Piece, before: string, after: Piece | undefined, dots: DotReading): string[] {
  if (typeof piece !== "string") return [piece.glob];
  // A name is never empty, nor an extension alone, so there "one or more" is as good as "any".
  const endsName =
    typeof after === "object" ? after.glob === "." : ["/", ".", ".*", undefined].includes(after);
  const isWholeName = (before === "" || /[/\0]$/.test(before)) && endsName;
  switch (piece) {
    case ".":
      return dots === "dot" ? ["."] : ["?", "/"];
    case ".*":
      return [ANY];
    case ".+":
      return isWholeName ? [ANY] : [`?${ANY}`, `/${ANY}`];
    case "[^/]":
      return ["?"];
    case "[^/]*":
      return ["*"];
    case "[^/]+":
      return [isWholeName ? "*" : "?*"];
    case "^":
    case "$":
    case "/":
      return [piece];
  }
}

/** Any text either stays within one name, or ends it, crosses folders and starts another. */
function withGlobstars(text: string): string[] {
  const at = text.indexOf(ANY);
  if (at < 0) return [text];
  const [before, after] = [text.slice(0, at), text.slice(at + 1)];
  if (before === "" || before.endsWith("/")) return withGlobstars(`${before}**/*${after}`);
  if (after.startsWith("/")) return withGlobstars(`${before}*/**${after}`);
  return [`${before}*${after}`, `${before}*/**/*${after}`].flatMap(withGlobstars);
}

function tidy(glob: string): string {
  return glob.replace(/(\*\*\/)+/g, "**/");
}

/** The text that every path of the glob starts with. */
export function findFixedStart(glob: string): string {
  return /^[^*?{[+]*/.exec(glob)![0];
}
