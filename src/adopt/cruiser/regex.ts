/** Spells out a regular expression as its alternatives, each a flat row of pieces. */
import { Untranslatable } from "../untranslatable.js";

/** `^`, `$`, `/`, the wildcards `.`, `.*`, `.+`, `[^/]`, `[^/]*`, `[^/]+`, or else text within one name. */
export type Piece = string | { readonly glob: string };
export type Row = readonly Piece[];

const MOST_ROWS = 200;
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\(\?<\w+>|\(\?<?.|[*+?]\??|[^]/gu;

export function tokensOf(pattern: string): string[] {
  return pattern.match(TOKEN) ?? [];
}

export function opensCapture(token: string): boolean {
  return /^\((\?<\w+>)?$/.test(token);
}

/** The index of the bracket that closes the group which opens at `start`. */
export function closeOf(tokens: readonly string[], start: number): number {
  let depth = 0;
  return tokens.findIndex((token, index) => {
    if (index < start) return false;
    depth += token.startsWith("(") ? 1 : token === ")" ? -1 : 0;
    return depth === 0;
  });
}

export function regexOf(pattern: string): RegExp {
  try {
    return new RegExp(pattern);
  } catch {
    throw new Untranslatable(`/${pattern}/ is not a regular expression`);
  }
}

export function rowsOf(pattern: string): Row[] {
  regexOf(pattern);
  const tokens = tokensOf(pattern);
  let next = 0;
  const refuse = (what: string): never => {
    throw new Untranslatable(`no glob says what ${what} does in /${pattern}/`);
  };

  function alternatives(): Row[] {
    const done: Row[] = [];
    let rows: Row[] = [[]];
    for (let token = tokens[next++]; token !== undefined && token !== ")"; token = tokens[next++]) {
      if (token === "|") {
        done.push(...rows);
        rows = [[]];
        continue;
      }
      const endings = repeated(atom(token));
      rows = rows.flatMap((row) => endings.map((ending) => [...row, ...ending]));
      if (rows.length + done.length > MOST_ROWS) refuse("the number of alternatives");
    }
    return [...done, ...rows];
  }

  function atom(token: string): Row[] {
    if (token === "(?:" || opensCapture(token)) return braced(alternatives());
    if (["^", "$", "."].includes(token)) return [[token]];
    if (/^\[\^(\\\\)?\\?\/(\\\\)?\]$/.test(token)) return [["[^/]"]];
    if (/^(\\?\/|\[(\\\\)?\\?\/(\\\\)?\])$/.test(token)) return [["/"]];
    if (token === "\\d") return [[{ glob: "[0-9]" }]];
    if (/^\[(\w-\w|\w){2,}\]$|^\[\w-\w\]$/.test(token)) return [[{ glob: token }]];
    const character = /^(?:\\(\W|_)|\[\\?([^^\\])\]|([^[({*+?\\]))$/u.exec(token)?.slice(1).join("");
    if (character === undefined || /[\\*?{},!|"]/.test(character)) return refuse(`\`${token}\``);
    return [[{ glob: /[[\]()+]/.test(character) ? `[${character.replace(/[[\]]/, "\\$&")}]` : character }]];
  }

  function repeated(rows: Row[]): Row[] {
    const sign = /^[*+?]/.exec(tokens[next] ?? "")?.[0];
    if (sign === undefined) return rows;
    next++;
    if (sign === "?") return braced([[], ...rows]);
    const [piece, ...others] = rows.flat();
    return others.length === 0 && (piece === "." || piece === "[^/]")
      ? [[piece + sign]]
      : refuse(`\`${sign}\``);
  }

  return alternatives();
}

/** Alternatives that are plain text stay together, as `{a,b}`. */
function braced(rows: Row[]): Row[] {
  const texts = rows.map((row) =>
    row.map((piece) => (typeof piece === "string" ? "/" : piece.glob)).join(""),
  );
  if (rows.length === 1 || texts.some((text) => text.includes("/") || text.includes(".."))) return rows;
  return [[{ glob: `{${texts.join(",")}}` }]];
}

export function escapeRegex(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}
