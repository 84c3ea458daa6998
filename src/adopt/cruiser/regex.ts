/** Spells out a regular expression as its alternatives, each a flat row of pieces. */
import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { Untranslatable } from "../untranslatable.js";

/** An anchor, a slash, a wildcard, or else glob text that stays within one name. */
export type Piece =
  "^" | "$" | "/" | "." | ".*" | ".+" | "[^/]" | "[^/]*" | "[^/]+" | { readonly glob: string };
export type Row = readonly Piece[];

const MAX_ROWS = 200;
const MAX_REPEATS = 20;
const CLASS_ESCAPES: Readonly<Record<string, string>> = { "\\d": "0-9", "\\w": "A-Za-z0-9_" };

export function compileRegex(pattern: string): RegExp {
  try {
    return new RegExp(pattern);
  } catch {
    throw new Untranslatable(`/${pattern}/ is not a regular expression`);
  }
}

export function parseRegex(pattern: string): AST.Alternative[] {
  compileRegex(pattern);
  return new RegExpParser().parsePattern(pattern).alternatives;
}

export function escapeRegex(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

/** The only text that the pattern fits, if there is just one. A `^` at its start is passed over. */
export function findFixedText(pattern: string): string | undefined {
  const [first, ...others] = parseRegex(pattern);
  const characters = first!.elements.map((element, index) => {
    if (index === 0 && element.raw === "^") return "";
    if (element.type === "Character") return String.fromCodePoint(element.value);
    return /^\[([./])\]$/.exec(element.raw)?.[1];
  });
  return others.length > 0 || characters.includes(undefined) ? undefined : characters.join("");
}

export function expandRegex(pattern: string): Row[] {
  return parseRegex(pattern).flatMap(expandAlternative);
}

function expandAlternative(alternative: AST.Alternative): Row[] {
  return concatenate(alternative.elements.map(expandElement), alternative);
}

function concatenate(parts: readonly Row[][], node: AST.Node): Row[] {
  let rows: Row[] = [[]];
  for (const endings of parts) {
    rows = rows.flatMap((row) => endings.map((ending) => [...row, ...ending]));
    if (rows.length > MAX_ROWS) throw new Untranslatable(`/${node.raw}/ needs too many globs`);
  }
  return rows;
}

function expandElement(element: AST.Element): Row[] {
  if (element.raw === "^" || element.raw === "$" || element.raw === ".") return [[element.raw]];
  switch (element.type) {
    case "Character":
      return [[spellCharacter(element)]];
    case "CharacterSet":
      return [[{ glob: `[${spellClassMember(element)}]` }]];
    case "CharacterClass":
      return expandClass(element);
    case "Group":
    case "CapturingGroup":
      return joinInBraces(element.alternatives.flatMap(expandAlternative));
    case "Quantifier":
      return expandQuantifier(element);
    default:
      return refuse(element);
  }
}

function spellCharacter(node: AST.Character): Piece {
  const character = String.fromCodePoint(node.value);
  if (character === "/") return "/";
  if (/[\\*?{},|"]/.test(character)) return refuse(node);
  return { glob: /[[\]()+]/.test(character) ? `[${character.replace(/[[\]]/, "\\$&")}]` : character };
}

function expandClass(node: AST.CharacterClass): Row[] {
  // A backslash is there for Windows, and a path here never has one.
  const members = [...node.elements].filter(({ raw }) => raw !== "\\\\");
  const others = members.filter(({ raw }) => raw !== "/" && raw !== "\\/");
  const hasSlash = others.length < members.length;
  const [first] = others;
  if (!node.negate && !hasSlash && others.length === 1 && first?.type === "Character")
    return [[spellCharacter(first)]];
  const texts = others.map(spellClassMember);
  // A dash is literal only at the end.
  const text = texts.filter((one) => one !== "-").join("") + (texts.includes("-") ? "-" : "");
  if (node.negate && hasSlash) return [[text === "" ? "[^/]" : { glob: `[^${text}]` }]];
  if (node.negate || members.length === 0) return refuse(node);
  return [...(text === "" ? [] : [[{ glob: `[${text}]` }]]), ...(hasSlash ? [["/"] as const] : [])];
}

function spellClassMember(node: AST.Node): string {
  const text = CLASS_ESCAPES[node.raw] ?? node.raw.replace(/^\\(?=\W)/, "");
  return /^([\w.@-]|\w-\w|A-Za-z0-9_)$/.test(text) ? text : refuse(node);
}

function expandQuantifier(node: AST.Quantifier): Row[] {
  const { min, max, element } = node;
  if (min > MAX_REPEATS || (max > MAX_REPEATS && max !== Infinity)) return refuse(node);
  const once = expandElement(element);
  const repeat = (rows: Row[], times: number): Row[][] => Array<Row[]>(Math.max(times, 0)).fill(rows);
  if (max !== Infinity)
    return concatenate([...repeat(once, min), ...repeat(joinInBraces([[], ...once]), max - min)], node);
  return concatenate([...repeat(once, min - 1), repeatFreely(once, node)], node);
}

/** `+` or `*`. */
function repeatFreely(rows: Row[], node: AST.Quantifier): Row[] {
  const [piece, ...others] = rows.flat();
  if (rows.length > 1 || others.length > 0) return refuse(node);
  if (piece === "." || piece === "[^/]") return [[`${piece}${node.min === 0 ? "*" : "+"}`]];
  if (typeof piece !== "object" || /[{(]/.test(piece.glob)) return refuse(node);
  const repeated = [{ glob: `+(${piece.glob})` }];
  return node.min === 0 ? [[], repeated] : [repeated];
}

/** Alternatives that stay within one name are kept together, as `{a,b}`. */
function joinInBraces(rows: Row[]): Row[] {
  const texts = rows.map((row) =>
    row.map((piece) => (typeof piece === "string" ? "/" : piece.glob)).join(""),
  );
  if (rows.length === 1 || texts.some((text) => /\/|\.\.|\+\(/.test(text))) return rows;
  return [[{ glob: `{${texts.join(",")}}` }]];
}

function refuse({ raw }: AST.Node): never {
  throw new Untranslatable(`no glob says what \`${raw}\` does in a regular expression`);
}
