import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { repository } from "../support/project.js";

/** Every spec that the repository ships or tests with. */
export const realSpecs = ["examples", "fixtures", "rules"].flatMap((folder) =>
  readdirSync(join(repository, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".intent") && !name.includes("node_modules"))
    .sort()
    .map((name) => readFileSync(join(repository, folder, name), "utf8")),
);

const piecesOf = (text: string) => text.match(/(?:"[^"]*"|\w+|[-<=>|&!.]+|[^])\s*/g) ?? [];
const kindOf = (piece: string) =>
  /^(?:(")|(\d)|([A-Z])|([a-z_])|([-<=>|&!+*]))?/.exec(piece)!.lastIndexOf(piece[0]!);

const ODD =
  `0 -1 0.5 9007199254740991 1ms 4GB 50% "" "**" "!" "[" "../.." [] {} (0..999999999) * self all state true
  __proto__ constructor toString \`a.b\` \`"\` Éa subset(1..40) head([]) (1/0) always(true) next(true) rec{}`.split(
    /\s+/,
  );

/** Most edits put a like token in a token's place, so that the spec still parses and the later stages get to see it. */
function edited(pieces: string[], [how, where, which]: number[]) {
  const at = where! % pieces.length;
  const among = (choices: string[]) => choices[which! % choices.length]!;
  const words = pieces.flatMap((piece, index) => (kindOf(piece) > 0 ? [index] : []));
  const word = words[where! % words.length] ?? 0;
  const kin = (others: string[]) => others.filter((other) => kindOf(other) === kindOf(pieces[word]!));
  if (how! < 5) return pieces.with(word, `${among(kin(pieces))} `);
  if (how! < 8) return pieces.with(word, `${among(ODD)} `);
  if (how! < 9) return pieces.toSpliced(at, 1 + (which! % 3), " ");
  if (how! < 10) return pieces.toSpliced(at, 0, among(piecesOf(among(realSpecs))));
  const lines = pieces.join("").split(/(?<=\n)/);
  const donor = how === 10 ? " " : among(how === 11 ? lines : realSpecs.join("").split(/(?<=\n)/));
  return piecesOf(lines.toSpliced(where! % lines.length, Number(how === 10), donor).join(""));
}

const position = fc.noBias(fc.nat(1e6));

const tokenMutant = (specs: readonly string[]) =>
  fc
    .tuple(
      fc.constantFrom(...specs.map((text) => text.replace(/^\s*\/\/.*\n/gm, ""))),
      fc.array(fc.tuple(fc.noBias(fc.nat(12)), position, position), { minLength: 1, maxLength: 2 }),
    )
    .map(([text, edits]) => Buffer.from(edits.reduce(edited, piecesOf(text)).join("")));

const byteMutant = (specs: readonly string[]) =>
  fc
    .tuple(
      fc.constantFrom(...specs),
      fc.array(fc.tuple(position, fc.nat(255)), { maxLength: 4 }),
      fc.nat(4000),
    )
    .map(([text, edits, length]) => {
      const bytes = Buffer.from(text);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      return bytes.subarray(0, length);
    });

export const mutantOf = (specs: readonly string[]) =>
  fc.oneof({ arbitrary: tokenMutant(specs), weight: 9 }, { arbitrary: byteMutant(specs), weight: 1 });

export const mutant = mutantOf(realSpecs);
