/** The code that is checked. Each corpus is a git repository with the same rules in each tool's words. */
import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { peerConfigs } from "./peers.js";
import { prepared, run, writeFiles } from "./shell.js";

const VIEM = {
  release: "viem@2.58.13",
  sources: ".",
  isKept: isSource,
  extensions: [".ts"],
  forbidden: { utils: ["actions", "clients"], errors: ["actions", "accounts"], constants: ["actions"] },
  symbolRules: [
    '!"src/utils".references(BaseError)',
    '!"src/actions".references(global("setTimeout"))',
    'forall declared in *Error & "src/errors": declared.implements(BaseError)',
  ],
  edited: "src/utils/data/size.ts",
  outOfBounds: "src/actions/public",
};

const EFFECT = {
  release: "effect@4.2.1",
  sources: "src",
  extensions: [".ts"],
  imports: { "#ui/dev": "./src/ui/internal/devOn.ts", "#ui/hot": "./src/ui/html/internal/hotOn.ts" },
  forbidden: { cluster: ["sql", "http"], rpc: ["socket", "workers"], internal: ["cli"] },
  symbolRules: [
    '!"src/cluster".references(SqlError)',
    '!"src/internal".references(global("setTimeout"))',
    '!"src/http".implements(Inspectable)',
  ],
  edited: "src/rpc/RpcMessage.ts",
  outOfBounds: "src/socket",
};

const REACT_ADMIN = {
  release: "ra-ui-materialui@5.15.7",
  sources: "src",
  extensions: [".ts", ".tsx"],
  compilerOptions: { module: "esnext", moduleResolution: "bundler", jsx: "react-jsx" },
  // fallow looks through the root's index file and the others don't, so no rule is about an import that goes that way.
  forbidden: { layout: ["button", "input"], form: ["input", "list"], theme: ["list", "detail"] },
  symbolRules: [
    '!"src/input".references(Button)',
    '!"src/list".references(global("setTimeout"))',
    '!"src/input".implements(TextInputProps)',
  ],
  edited: "src/layout/Title.tsx",
  outOfBounds: "src/input",
};

const TSCONFIG = {
  compilerOptions: { module: "nodenext", allowImportingTsExtensions: true, noEmit: true },
  include: ["src"],
};

export const SYMBOLS_SPEC = "extra/symbols.intent";

export const corpora = {
  viem: () => published("viem", VIEM, ["src"]),
  effect: () => published("effect", EFFECT, ["src"]),
  "react-admin": () => published("react-admin", REACT_ADMIN, ["src"]),
  viemTenfold: () => published("viem-x10", VIEM, numbered(10, "src/copy")),
  components,
};

function numbered(count, prefix) {
  return Array.from({ length: count }, (_, index) => `${prefix}${index}`);
}

function published(name, origin, copies) {
  const files = {
    "package.json": { name: "corpus", private: true, type: "module", imports: origin.imports },
    "tsconfig.json": {
      ...TSCONFIG,
      compilerOptions: { ...TSCONFIG.compilerOptions, ...origin.compilerOptions },
    },
    ...specs(origin, copies.length > 1 ? "src/*" : "src"),
    ...peerConfigs(origin),
  };
  function build(folder) {
    const sources = join(unpacked(origin.release), "package", origin.sources);
    for (const copy of copies)
      cpSync(sources, join(folder, copy), { recursive: true, filter: origin.isKept });
    commit(folder, files);
  }
  const root = prepared(name, build, JSON.stringify([origin.release, files]));
  return { root, edited: origin.edited, outOfBounds: origin.outOfBounds };
}

function unpacked(release) {
  return prepared(`packs/${release}`, (folder) => {
    const archive = run(folder, "npm", "pack", "--silent", "--ignore-scripts", release).trim();
    run(folder, "tar", "xzf", archive);
  });
}

function isSource(path) {
  if (statSync(path).isDirectory()) return !/[\\/]_(cjs|esm|types)$/.test(path);
  return path.endsWith(".ts") && !path.endsWith(".d.ts");
}

function specs({ forbidden, symbolRules }, layer) {
  const scope = (folder) => `"${layer}/${folder}/**"`;
  const importRules = Object.entries(forbidden).map(
    ([from, targets]) => `!${scope(from)}.depends([${targets.map(scope).join(", ")}])`,
  );
  const system = (name, rules) =>
    `system Corpus {\n  constraint ${name} {\n    ${rules.join("\n    ")}\n  }\n}\n`;
  const inLayer = (rule) => rule.replace(/"src\/(\w+)"/, (_, folder) => scope(folder));
  return {
    "imports.intent": system("imports", importRules),
    [SYMBOLS_SPEC]: `import "../imports.intent"\n\n${system("symbols", symbolRules.map(inLayer))}`,
  };
}

/** Components of five files each, under `independent`. Every tenth imports its neighbour. */
function components(count) {
  const names = numbered(count, "Part");
  const root = prepared(`components-${count}`, (folder) => {
    const declared = names.map((name) => `  component ${name} { implements "src/${name}" }\n`).join("");
    const files = names.flatMap((name, index) => [
      [`src/${name}/index.ts`, index % 10 === 0 ? `import "../${names[index + 1]}/index.js";\n` : ""],
      ...numbered(4, "file").map((file) => [`src/${name}/${file}.ts`, 'import "./index.js";\n']),
    ]);
    commit(folder, {
      "package.json": { name: "corpus", private: true, type: "module" },
      "imports.intent": `system Corpus {\n${declared}  constraint imports { independent(all) }\n}\n`,
      ...Object.fromEntries(files),
    });
  });
  const violations = names.flatMap((name, index) =>
    index % 10 === 0 ? [[`src/${name}/index.ts`, `src/${names[index + 1]}/index.ts`]] : [],
  );
  return { root, violations };
}

function commit(folder, files) {
  writeFiles(folder, {
    ".gitignore": "node_modules\n.fallow\n.ready\n",
    "tsconfig.json": TSCONFIG,
    ...files,
  });
  const identity = ["-c", "user.name=bench", "-c", "user.email=bench@example.com"];
  run(folder, "git", "init", "--quiet");
  // Packing in the background would take a core from the runs that are timed.
  run(folder, "git", "config", "gc.auto", "0");
  run(folder, "git", "add", "--all");
  run(folder, "git", ...identity, "commit", "--quiet", "--message", "Add the corpus");
}
