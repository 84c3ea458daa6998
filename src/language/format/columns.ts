/** Prints lines, and aligns neighbours: components of one line each, and comments after code. */
import type { Line } from "./lines.js";
import type { Piece } from "./pieces.js";

const INDENT = "    ";

export function printLines(
  lines: readonly Line[],
  pieces: readonly Piece[],
  usual: readonly number[],
): string {
  const spaces = [...usual];
  const print = (line: Line, end = Infinity): string =>
    INDENT.repeat(line.depth) +
    line.pieces
      .filter((index) => index < end)
      .map((index, place) => " ".repeat(place === 0 ? 0 : spaces[index]!) + pieces[index]!.text)
      .join("");

  const align = (gap: number, find: (line: Line) => number | undefined, belongs = find): void => {
    let run: { index: number; width: number; depth: number }[] = [];
    const finishRun = (): void => {
      const widest = run.reduce((most, { width }) => Math.max(most, width), 0);
      for (const { index, width } of run) spaces[index] = widest - width + gap;
      run = [];
    };
    for (const line of lines) {
      const index = find(line);
      if (belongs(line) === undefined || line.depth !== run[0]?.depth) finishRun();
      if (index === undefined) continue;
      run.push({ index, width: print(line, index).split("\n").at(-1)!.length, depth: line.depth });
    }
    finishRun();
  };

  const findBrace = ({ pieces: indices }: Line): number | undefined => {
    const texts = indices.filter((index) => pieces[index]!.token).map((index) => pieces[index]!.text);
    const isComponent = texts[0] === "component" && texts.at(-1) === "}";
    return isComponent && pieces[indices[2]!]?.text === "{" ? indices[2] : undefined;
  };
  align(1, findBrace);
  const findDependencies = (line: Line): number | undefined =>
    findBrace(line) &&
    line.pieces.find((index) => pieces[index]!.text === "depends_only" && usual[index] === 2);
  align(2, findDependencies, findBrace);
  align(2, (line) => line.pieces.slice(1).find((index) => pieces[index]!.text.startsWith("//")));
  return lines.map((line) => `${print(line)}\n`).join("");
}
