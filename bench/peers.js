/** The other linters of imports: how each is installed, told the rules of a corpus, run and read. */
import { join } from "node:path";
import { installed } from "./shell.js";
import { edges } from "./tools.js";

const RELEASES = ["dependency-cruiser@18.9.0", "typescript@5.9", "fallow@3.54.0", "rev-dep@2.19.1"];

function launcher(bin) {
  return [process.execPath, join(installed("peers", RELEASES), ".bin", bin)];
}

/** `forbidden` gives, for a folder of `src`, the folders that it must not import. */
export function peerConfigs({ forbidden, extensions }) {
  const rules = Object.entries(forbidden);
  const zones = [...new Set(rules.flat(2))];
  return {
    ".dependency-cruiser.json": {
      forbidden: rules.map(([from, targets]) => ({
        name: from,
        severity: "error",
        from: { path: `^src/${from}/` },
        to: { path: `^src/(${targets.join("|")})/` },
      })),
      // What `depcruise --init` sets in a TypeScript project.
      options: {
        doNotFollow: { path: ["node_modules"] },
        detectProcessBuiltinModuleCalls: true,
        tsPreCompilationDeps: true,
        tsConfig: { fileName: "tsconfig.json" },
        enhancedResolveOptions: {
          exportsFields: ["exports"],
          conditionNames: ["import", "require", "node", "default", "types"],
          extensions,
          mainFields: ["module", "main", "types", "typings"],
        },
        skipAnalysisNotInRules: true,
      },
    },
    ".fallowrc.json": {
      boundaries: {
        zones: zones.map((name) => ({ name, patterns: [`src/${name}/**`] })),
        rules: rules.map(([from, targets]) => ({
          from,
          allow: zones.filter((zone) => zone !== from && !targets.includes(zone)),
        })),
      },
    },
    "rev-dep.config.json": {
      configVersion: "1.0",
      rules: [
        {
          path: ".",
          moduleBoundaries: rules.map(([from, targets]) => ({
            name: from,
            pattern: `src/${from}/**`,
            deny: targets.map((target) => `src/${target}/**`),
          })),
        },
      ],
    },
  };
}

export function dependencyCruiser(cwd) {
  return {
    cwd,
    isSlow: true,
    // Its JSON holds the whole graph, which would cost it time that we don't spend.
    command: [...launcher("depcruise"), "src", "--output-type", "err"],
    found: (output) =>
      edges([...output.matchAll(/(src\/\S+) →\s+(src\/\S+)/g)].map((match) => match.slice(1))),
  };
}

export function fallow(cwd, ...args) {
  return {
    cwd,
    command: [...launcher("fallow"), "architecture", "--boundaries", "--format", "json", "--quiet", ...args],
    found: (output) =>
      edges(JSON.parse(output).boundary_violations.map((found) => [found.from_path, found.to_path])),
  };
}

export function revDep(cwd) {
  return {
    cwd,
    command: [...launcher("rev-dep"), "config", "run", "--format", "json"],
    found(output) {
      const { issues } = JSON.parse(output).rules[0].checks.moduleBoundaries;
      return edges(issues.map(({ filePath, importPath }) => [filePath, importPath]));
    },
  };
}
