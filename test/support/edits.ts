/** Random damage to a text, for the fuzz tests. For a long run: FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run fuzz */
import fc from "fast-check";

export function sampling(runs: number) {
  const { FUZZ_SEED = 1, FUZZ_RUNS = runs } = process.env;
  return { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS), unbiased: true };
}

const PIECES = [
  ..."<>{}()[]\"'`/\\*.,;:=@#$&|!?- \t\n\r\0\u2028\ud800",
  ..."<script>,</script>,<!--,-->,---,{{,${,/*,import ,export ,require(,default ,class ,from ".split(","),
  ..."*/,//,#{,@{,url(,@import ,```,...,../,arch-allow ,(until ,__proto__".split(","),
];

/** In the place of a string or a number, these leave JSON, YAML and JavaScript well formed. */
const VALUES = String.raw`null true 0 -1 1e999 "" "." ".." "/" "*" "**" "!" "(" "[" "$1" "\\" "\u0000" "a\nb"
  "__proto__" "constructor" [] [[]] [null] [""] {} {"":""} {"a":null}`.split(/\s+/);

const textEdit = fc
  .record({
    at: fc.nat(999),
    cut: fc.oneof(fc.nat(3), fc.nat(80)),
    piece: fc.constantFrom("", ...PIECES),
    times: fc.constantFrom(1, 1, 1, 1, 2, 12),
  })
  .map(({ at, cut, piece, times }) => (text: string) => {
    const start = at % (text.length + 1);
    return text.slice(0, start) + piece.repeat(times) + text.slice(start + cut);
  });

const valueEdit = fc.tuple(fc.nat(999), fc.constantFrom(...VALUES)).map(([at, value]) => (text: string) => {
  const literals = [...text.matchAll(/"(?:[^"\\\n]|\\.)*"|\b\d+\b/g)];
  const found = literals[at % literals.length];
  return found ? text.slice(0, found.index) + value + text.slice(found.index + found[0].length) : text;
});

/** Each sample with its path, after a few edits. */
export function damaged(samples: Record<string, string>, mostEdits: number) {
  return fc
    .tuple(
      fc.constantFrom(...Object.entries(samples)),
      fc.array(fc.oneof(textEdit, valueEdit), { minLength: 1, maxLength: mostEdits }),
    )
    .map(([[path, sample], edits]) => ({ path, text: edits.reduce((text, edit) => edit(text), sample) }));
}

/** Those of the places that lie outside the text. */
export function outside(text: string, places: readonly { line?: number; column?: number }[]) {
  const lines = text.split(/\r\n?|\n/);
  return places.filter(
    ({ line = 1, column = 1 }) => !(column >= 1 && column <= (lines[line - 1]?.length ?? -1) + 1),
  );
}
