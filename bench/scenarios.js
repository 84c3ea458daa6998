/** What is measured. Each scenario takes the number of runs and returns rows of the table. */
import { appendFileSync, readdirSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { setTimeout } from "node:timers/promises";
import { checkerScenarios } from "./checker.js";
import { corpora, SYMBOLS_SPEC } from "./corpora.js";
import { typeInto } from "./editor.js";
import { equalReading } from "./equal-reading.js";
import { lintWithPlugin } from "./eslint.js";
import { race, timed } from "./measure.js";
import * as peers from "./peers.js";
import { run } from "./shell.js";
import { inColumn, memoryWithin, shareUnder, timeBeside, timeUnder, timeWithin } from "./table.js";
import * as tools from "./tools.js";

/** The cache reads a file again until it is 2 s old. */
const SETTLING_MS = 2100;

export const scenarios = {
  ...onCorpus("viem"),
  ...onCorpus("effect"),
  ...onCorpus("react-admin"),
  "viem-lsp": editor,
  tenfold,
  components,
  ...checkerScenarios,
};

function onCorpus(name) {
  const cached = (title, options) => (corpus, runs) => withCache(title, corpus, runs, options);
  const kinds = {
    cold: withoutCache,
    edit: cached("one file edited", { most: 1.7, addition: constant, showsFallow: true }),
    staged: cached("one file edited, `--staged`", { most: 1.7, addition: constant, staged: true }),
    import: cached("one import added", { most: 1.7, addition: forbiddenImport }),
    "import-staged": cached("one import added, `--staged`", {
      most: 1.7,
      addition: forbiddenImport,
      staged: true,
    }),
    unchanged: cached("nothing changed", { most: 1.1, showsFallow: true }),
    reading: equalReading,
    eslint: (corpus) => [shareUnder("added to typescript-eslint, empty cache", lintWithPlugin(corpus), 10)],
  };
  return Object.fromEntries(
    Object.entries(kinds).map(([kind, measure]) => [
      `${name}-${kind}`,
      async (runs) => inColumn(name, await measure(corpora[name](), runs)),
    ]),
  );
}

function withoutCache({ root }, runs) {
  const withSymbols = tools.arch(root, "--no-cache", SYMBOLS_SPEC);
  const rivals = {
    imports: tools.arch(root, "--no-cache"),
    symbols: {
      ...withSymbols,
      found(output) {
        // The peers have no such rules here, so all that can be asked is that they ran and found something.
        tools.violationsOf("symbols", output);
        return withSymbols.found(output);
      },
    },
    fallow: peers.fallow(root, "--no-cache"),
    "rev-dep": peers.revDep(root),
    "dependency-cruiser": peers.dependencyCruiser(root),
  };
  // A first run pays for the installation: we store bytecode, and fallow checks its binary's signature.
  [rivals.symbols, rivals.fallow].forEach(timed);
  const { imports, symbols, fallow, ...others } = race(rivals, runs);
  return [
    timeWithin("import rules, no cache", imports, fallow, 1),
    ...Object.values(others).map((peer) => timeBeside("import rules, no cache", imports, peer)),
    timeWithin("with `references` and `implements`, no cache", symbols, fallow, 3),
  ];
}

async function withCache(title, corpus, runs, { most, addition, staged, showsFallow }) {
  const { root, edited } = corpus;
  const restore = () => run(root, "git", "restore", "--staged", "--worktree", edited);
  const rivals = {
    arch: tools.arch(root, ...(staged ? ["--staged"] : [])),
    "rev-dep": peers.revDep(root),
    ...(showsFallow && { fallow: peers.fallow(root) }),
  };
  function edit(round) {
    appendFileSync(join(root, edited), `${addition(corpus, round)}\n`);
    if (staged) run(root, "git", "add", edited);
  }
  restore();
  // A file that is about to be edited need not age, but those of a corpus that has just been prepared must.
  const youngest = statSync(join(root, addition ? ".ready" : edited));
  await setTimeout(Math.max(0, youngest.ctimeMs + SETTLING_MS - Date.now()));
  Object.values(rivals).forEach(timed);
  try {
    const { arch, "rev-dep": revDep, fallow } = race(rivals, runs, addition && edit);
    return [timeWithin(title, arch, revDep, most), ...(fallow ? [timeBeside(title, arch, fallow)] : [])];
  } finally {
    restore();
  }
}

/** The time makes it a text that no cache has seen, not even in an earlier benchmark. */
function constant(_corpus, round) {
  return `export const edit${round} = ${Date.now()};`;
}

/** It is a new violation, so a stale answer would differ from the peer's. */
function forbiddenImport({ root, edited, outOfBounds }, round) {
  const files = readdirSync(join(root, outOfBounds)).filter((name) => /\.tsx?$/.test(name));
  const target = posix.relative(posix.dirname(edited), `${outOfBounds}/${files[round % files.length]}`);
  return `import "${target.replace(/\.tsx?$/, ".js")}"; // ${Date.now()}`;
}

async function editor() {
  const corpus = corpora.viem();
  const { milliseconds, megabytes } = await typeInto(corpus, forbiddenImport(corpus, 0), 1000);
  const sorted = milliseconds.toSorted((a, b) => a - b);
  // The peak of each stretch, since garbage comes and goes. The heap finds its size in the first 100 edits.
  const early = { name: "edits 101 to 300", megabytes: Math.max(...megabytes.slice(10, 30)) };
  const late = { megabytes: Math.max(...megabytes.slice(-20)) };
  return inColumn("viem", [
    timeUnder("`arch lsp`, keystroke to diagnostics, median", sorted[499], 100),
    timeUnder("`arch lsp`, keystroke to diagnostics, 95th percentile", sorted[949], 100),
    memoryWithin("`arch lsp`, memory in edits 801 to 1,000", late, early, 1.1),
  ]);
}

function tenfold(runs) {
  const inEachCopy = (edge) =>
    Array.from({ length: 10 }, (_, copy) => edge.replaceAll("src/", `src/copy${copy}/`));
  const { "one copy": one, "ten copies": ten } = race(
    {
      "one copy": tools.arch(corpora.viem().root, "--no-cache"),
      "ten copies": {
        ...tools.arch(corpora.viemTenfold().root, "--no-cache"),
        expected: (edges) => edges.flatMap(inEachCopy),
      },
    },
    runs,
  );
  return inColumn("viem", scaling("ten copies, no cache", ten, one));
}

function components(runs) {
  const checking = ({ root, violations }) => ({
    ...tools.arch(root, "--no-cache"),
    expected: () => tools.edges(violations),
  });
  const { "100 components": few, "1,000 components": many } = race(
    {
      "100 components": checking(corpora.components(100)),
      "1,000 components": checking(corpora.components(1000)),
    },
    runs,
  );
  return scaling("1,000 components under `independent`, no cache", many, few);
}

function scaling(title, large, small) {
  return [timeWithin(title, large, small, 11), memoryWithin(`${title}, memory`, large, small, 11)];
}
