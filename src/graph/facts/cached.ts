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
  readonly factsOf: (file: string) => Omit<FileFacts, "lines">;
  readonly linesOf: (file: string) => number;
  readonly factsWithSymbolsOf: (file: string) => Pick<FileFacts, "imports" | "symbols" | "faultBelowHead">;
  readonly namesOf: (file: string) => FileFacts["names"];
  readonly erasureOf: (file: string) => FileFacts["erasure"];
  readonly spellingOf: (file: string) => Spelling;
  /** For each file that has been read, a digest of what `factsOf` gave. Only a cache on disk has them. */
  readonly digests: ReadonlyMap<string, string>;
}

/** `factsOf` reads through `treeForImports`, and all that tells more of a file through `tree`. */
export function cachedFacts(
  tree: FileTree,
  treeForImports: FileTree,
  cache: Cache,
  wanted: () => Pick<Extras, "erasure">,
): FactsReader {
  const hashes = cache.table<string>("hashes");
  const facts = cache.table<FileFacts & { digest?: string }>("facts");
  // Symbols are most of the bytes, so they have a table of their own that import rules never open.
  const symbols = cache.table<Pick<FileFacts, "symbols" | "faultBelowHead">>("symbols");
  const erasures = cache.table<FileFacts["erasure"]>("erasures");
  const spellings = cache.table<Spelling>("spellings");
  const names = cache.table<FileFacts["names"]>("names");
  const digests = new Map<string, string>();

  function parse(file: string, bytes: Buffer, hash: string, extras: Extras): FileFacts {
    if (hashOf(bytes) !== hash) throw changedMeanwhile(file);
    return extractFacts(file, decodeText(bytes), extras);
  }

  const readImports = memoize((file: string) => {
    // The stamp is taken first: an edit during the read then spoils the stamp, not the facts.
    const stamp = treeForImports.stampOf(file);
    const bytes = once(() => readSource(treeForImports, file, "imports"));
    const hashOfBytes = once(() => hashOf(bytes()));
    const hash = stamp === undefined ? hashOfBytes() : hashes(file, stamp, hashOfBytes);
    const plain = facts(file, hash, () => {
      if (hash !== hashOfBytes()) throw changedMeanwhile(file);
      const { erasure, names: named, ...rest } = extractFacts(file, decodeText(bytes()), wanted());
      if (erasure) erasures(file, hash, () => erasure);
      if (named) names(file, hash, () => named);
      return cache.isOnDisk ? { ...rest, digest: digestFacts(rest) } : rest;
    });
    if (plain.digest !== undefined) digests.set(file, plain.digest);
    return { hash, plain };
  });

  function read(file: string): ReturnType<typeof readImports> {
    // Even an answer from the cache rests on the whole text, and `tree` must learn that.
    tree.stampOf(file);
    return readImports(file);
  }

  return {
    digests,
    factsOf: (file) => readImports(file).plain,
    linesOf: (file) => read(file).plain.lines,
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
      const found = symbols(file, hash, () => {
        const whole = parse(file, readSource(tree, file, "symbols"), hash, { symbols: true });
        return { symbols: whole.symbols, faultBelowHead: whole.faultBelowHead };
      });
      return { imports: plain.imports, ...found };
    }),
  };
}

/** What `digests` would have for the file. */
export function readDigest(tree: FileTree, file: string): string {
  tree.stampOf(file);
  return digestFacts(extractFacts(file, decodeText(readSource(tree, file, "imports")), {}));
}

function digestFacts(facts: FileFacts): string {
  return hashOf(JSON.stringify({ ...facts, lines: undefined, names: undefined }));
}
