// Bundles the entry points into dist/, since loading the same libraries file by file takes most of a second.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { cutCompiler } from "./compiler.js";

const shared = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  external: ["jiti", "ts-morph", "typescript"],
  metafile: true,
  logLevel: "warning",
};

const [command] = await Promise.all([
  // CommonJS, which starts sooner than a module and whose bytecode can be cached.
  build({
    ...shared,
    entryPoints: {
      arch: "src/cli/launch.ts",
      command: "src/cli/arch.ts",
      lsp: "src/lsp/main.ts",
    },
    format: "cjs",
    minifyWhitespace: true,
    // A script that is run from cached bytecode has no `import()`, so each becomes a `require`.
    supported: { "dynamic-import": false },
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
  build({
    ...shared,
    entryPoints: { index: "src/index.ts", eslint: "src/eslint/index.ts", testing: "src/testing/index.ts" },
    format: "esm",
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
  }),
  build({
    stdin: { contents: await cutCompiler() },
    outfile: "dist/compiler.cjs",
    platform: "node",
    target: shared.target,
    format: "cjs",
    minify: true,
    legalComments: "inline",
  }),
]);

// Node reads a script of ASCII several times as fast, and esbuild leaves other letters in templates and patterns.
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync("dist/command.cjs", readFileSync("dist/command.cjs", "utf8").replace(/[^\0-\x7f]/g, escaped));

// Caches are valid for one build only: of the code, and of the rules that ship with it.
const rules = readdirSync("rules", { recursive: true }).filter((name) => name.endsWith(".intent"));
const built = ["dist/command.cjs", "dist/compiler.cjs", ...rules.sort().map((name) => `rules/${name}`)];
writeFileSync(
  "dist/build-id",
  built.reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha1")).digest("hex"),
);

const bundledPackages = new Set(
  Object.keys(command.metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  ),
);
const notices = [...bundledPackages].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^(?:licen[cs]e|notice)/i.test(name))
    .map((name) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`),
);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join(`\n${"-".repeat(80)}\n`));
