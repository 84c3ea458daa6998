/** The facts of source files, each parsed only when its text is new. */
import type { Cache } from "../../cache/cache.js";
import { hashOf } from "../../cache/store.js";
import { memoize, once } from "../../collections/memoize.js";
import { decodeText } from "../../files/decode.js";
import type { FileTree } from "../../files/tree.js";
import { extractFacts, type Extras } from "./extract.js";
import type { FileFacts } from "./facts.js";
import { changedMeanwhile, readSource } from "./read-source.js";
import { readSpelling, type Spelling } from "./symbols/spelling.js";

interface FactsReader {
  readonly factsOf: (file: string) => FileFacts;
  readonly factsWithSymbolsOf: (file: string) => Pick<FileFacts, "imports" | "symbols">;
  readonly namesOf: (file: string) => FileFacts["names"];
  readonly erasureOf: (file: string) => FileFacts["erasure"];
  readonly spellingOf: (file: string) => Spelling;
}

export function cachedFacts(
  tree: FileTree,
  cache: Cache,
  wanted: () => Pick<Extras, "erasure">,
): FactsReader {
  const hashes = cache.table<string>("hashes");
  const facts = cache.table<FileFacts>("facts");
  // Symbols are most of the bytes, so they have a table of their own that import rules never open.
  const symbols = cache.table<FileFacts["symbols"]>("symbols");
  const erasures = cache.table<FileFacts["erasure"]>("erasures");
  const spellings = cache.table<Spelling>("spellings");
  const names = cache.table<FileFacts["names"]>("names");

  function parse(file: string, bytes: Buffer, hash: string, extras: Extras): FileFacts {
    if (hashOf(bytes) !== hash) throw changedMeanwhile(file);
    return extractFacts(file, decodeText(bytes), extras);
  }

  const read = memoize((file: string) => {
    // The stamp is taken first: an edit during the read then spoils the stamp, not the facts.
    const stamp = tree.stampOf(file);
    const bytes = once(() => readSource(tree, file, "imports"));
    const hashOfBytes = once(() => hashOf(bytes()));
    const hash = stamp === undefined ? hashOfBytes() : hashes(file, stamp, hashOfBytes);
    const plain = facts(file, hash, () => {
      if (hash !== hashOfBytes()) throw changedMeanwhile(file);
      const { erasure, names: named, ...rest } = extractFacts(file, decodeText(bytes()), wanted());
      if (erasure) erasures(file, hash, () => erasure);
      if (named) names(file, hash, () => named);
      return rest;
    });
    return { hash, plain };
  });

  return {
    factsOf: (file) => read(file).plain,
    namesOf: memoize((file: string) => {
      const { hash, plain } = read(file);
      const parseNames = (): FileFacts =>
        parse(file, readSource(tree, file, "imports"), hash, { names: true });
      return plain.outline && names(file, hash, () => parseNames().names);
    }),
    erasureOf: memoize((file: string) => {
      const { hash } = read(file);
      return erasures(
        file,
        hash,
        () => parse(file, readSource(tree, file, "imports"), hash, { erasure: true }).erasure,
      );
    }),
    spellingOf: memoize((file: string) => {
      const { hash } = read(file);
      return spellings(file, hash, () => {
        const bytes = readSource(tree, file, "imports");
        if (hashOf(bytes) !== hash) throw changedMeanwhile(file);
        return readSpelling(decodeText(bytes));
      });
    }),
    factsWithSymbolsOf: memoize((file: string) => {
      const { hash, plain } = read(file);
      const parseSymbols = (): FileFacts =>
        parse(file, readSource(tree, file, "symbols"), hash, { symbols: true });
      return {
        lines: plain.lines,
        imports: plain.imports,
        symbols: symbols(file, hash, () => parseSymbols().symbols),
      };
    }),
  };
}
