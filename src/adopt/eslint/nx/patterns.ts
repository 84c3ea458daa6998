/** Nx's patterns of tags and specifiers, as patterns in which `*` is any text. */
import { type AST, parseRegExpLiteral } from "@eslint-community/regexpp";
import { Untranslatable } from "../../untranslatable.js";

const MOST_PATTERNS = 64;

export function tagPatterns(tag: string): string[] {
  if (/^\/.+\/$/.test(tag)) return fromRegex(tag.slice(1, -1));
  return tag.includes("*") ? fromGlob(tag) : [tag];
}

/** Nx makes a regular expression of a glob, and escapes nothing. */
export function fromGlob(glob: string): string[] {
  return fromRegex(`^${glob.split(/\.\*|\*+/).join(".*")}$`);
}

/** An entry of `allow` is a regular expression, unless it has one of three shapes. */
export function allowedSpecifiers(entry: string): string[] {
  if (/\/\*\*?$/.test(entry)) return [entry.replace(/\*+$/, "*")];
  return entry.includes("/**/") ? [entry.replace("/**/", "*")] : fromRegex(entry);
}

function fromRegex(source: string): string[] {
  const giveUp = (): never => {
    throw new Untranslatable(`/${source}/ cannot be written with \`*\` alone`);
  };
  const product = (starts: string[], ends: string[]): string[] =>
    starts.length * ends.length > MOST_PATTERNS
      ? giveUp()
      : starts.flatMap((start) => ends.map((end) => start + end));
  const choice = (alternatives: readonly AST.Alternative[]): string[] =>
    alternatives.flatMap(({ elements }) => elements.map(spell).reduce(product, [""]));

  function spell(node: AST.Node): string[] {
    switch (node.type) {
      case "Character":
        return /[*^$[\]]/.test(String.fromCodePoint(node.value))
          ? giveUp()
          : [String.fromCodePoint(node.value)];
      case "Assertion":
        return node.kind === "start" || node.kind === "end" ? [node.raw] : giveUp();
      case "Group":
      case "CapturingGroup":
        return choice(node.alternatives);
      case "CharacterClass":
        return node.negate ? giveUp() : node.elements.flatMap(spell);
      // A dot with no backslash is mostly meant as a dot.
      case "CharacterSet":
        return node.kind === "any" ? ["."] : giveUp();
      case "Quantifier":
        if (node.element.raw === "." && node.min <= 1 && node.max === Infinity) return ["*"];
        return node.min === 0 && node.max === 1 ? ["", ...spell(node.element)] : giveUp();
      default:
        return giveUp();
    }
  }

  const patterns = choice(parse(source).alternatives).map((text) =>
    `*${text}*`.replace(/^\*\^|\$\*$/g, "").replace(/\*+/g, "*"),
  );
  return patterns.some((pattern) => /[$^]|^!|^$/.test(pattern)) ? giveUp() : [...new Set(patterns)];
}

function parse(source: string): AST.Pattern {
  try {
    return parseRegExpLiteral(new RegExp(source)).pattern;
  } catch {
    throw new Untranslatable(`/${source}/ is not a regular expression`);
  }
}
