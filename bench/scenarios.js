/** What is measured. Each scenario takes the number of runs and returns rows of the table. */
import { appendFileSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { setTimeout } from "node:timers/promises";
import { checkerScenarios } from "./checker.js";
import { corpora, SYMBOLS_SPEC } from "./corpora.js";
import { typeInto } from "./editor.js";
import { race, timed } from "./measure.js";
import { run } from "./shell.js";
import { faster, memoryWithin, timeUnder, timeWithin } from "./table.js";
import * as tools from "./tools.js";

/** The cache reads a file again until it is 2 s old. */
const SETTLING_MS = 2100;

export const scenarios = {
  ...onCorpus("viem"),
  ...onCorpus("effect"),
  "viem-editor": editor,
  tenfold,
  components,
  ...checkerScenarios,
};

function onCorpus(name) {
  const cached = (title, options) => (runs) => withCache(`${name}, ${title}`, corpora[name](), runs, options);
  return {
    [`${name}-cold`]: (runs) => withoutCache(name, corpora[name](), runs),
    [`${name}-unchanged`]: cached("nothing changed", { most: 1.3 }),
    [`${name}-edit`]: cached("one file edited", { most: 3, addition: constant }),
    [`${name}-import`]: cached("one import added", { most: 3, addition: forbiddenImport }),
    [`${name}-staged-edit`]: cached("one file edited, `--staged`", {
      most: 3,
      addition: constant,
      staged: true,
    }),
    [`${name}-staged-import`]: cached("one import added, `--staged`", {
      most: 3,
      addition: forbiddenImport,
      staged: true,
    }),
  };
}

function withoutCache(name, { root }, runs) {
  const withSymbols = tools.arch(root, "--no-cache", SYMBOLS_SPEC);
  const {
    imports,
    symbols,
    "dependency-cruiser": peer,
  } = race(
    {
      imports: tools.arch(root, "--no-cache"),
      symbols: {
        ...withSymbols,
        found(output) {
          // No peer has such rules, so all that can be asked is that they ran and found something.
          tools.violationsOf("symbols", output);
          return withSymbols.found(output);
        },
      },
      "dependency-cruiser": tools.dependencyCruiser(root),
    },
    runs,
  );
  return [
    faster(`${name}, import rules, no cache`, imports, peer, 4),
    memoryWithin(`${name}, import rules, no cache`, imports, peer, 0.5),
    faster(`${name}, with \`references\` and \`implements\`, no cache`, symbols, peer, 2.5),
  ];
}

async function withCache(title, corpus, runs, { most, addition, staged }) {
  const { root, edited } = corpus;
  const restore = () => run(root, "git", "restore", "--staged", "--worktree", edited);
  const rivals = { arch: tools.arch(root, ...(staged ? ["--staged"] : [])), "rev-dep": tools.revDep(root) };
  function edit(round) {
    appendFileSync(join(root, edited), `${addition(corpus, round)}\n`);
    if (staged) run(root, "git", "add", edited);
  }
  restore();
  await setTimeout(SETTLING_MS);
  Object.values(rivals).forEach(timed);
  try {
    const { arch, "rev-dep": peer } = race(rivals, runs, addition && edit);
    return [timeWithin(title, arch, peer, most)];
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
  const files = readdirSync(join(root, outOfBounds)).filter((name) => name.endsWith(".ts"));
  const target = posix.relative(posix.dirname(edited), `${outOfBounds}/${files[round % files.length]}`);
  return `import "${target.replace(/\.ts$/, ".js")}"; // ${Date.now()}`;
}

async function editor() {
  const corpus = corpora.viem();
  const { milliseconds, megabytes } = await typeInto(corpus, forbiddenImport(corpus, 0), 1000);
  const sorted = milliseconds.toSorted((a, b) => a - b);
  // The peak of each stretch, since garbage comes and goes. The heap finds its size in the first 100 edits.
  const early = { name: "edits 101 to 300", megabytes: Math.max(...megabytes.slice(10, 30)) };
  const late = { megabytes: Math.max(...megabytes.slice(-20)) };
  return [
    timeUnder("viem, `arch lsp`, keystroke to diagnostics, median", sorted[499], 100),
    timeUnder("viem, `arch lsp`, keystroke to diagnostics, 95th percentile", sorted[949], 100),
    memoryWithin("viem, `arch lsp`, edits 801 to 1,000", late, early, 1.1),
  ];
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
  return scaling("ten copies of viem, no cache", ten, one);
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
  return [timeWithin(title, large, small, 11), memoryWithin(title, large, small, 11)];
}
