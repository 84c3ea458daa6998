/** A small project for each kind of file that arch reads. Its result rests on that file being read correctly. */
import { check } from "../../src/commands/check.js";
import { planInit } from "../../src/commands/init.js";

const SPEC = `component UI { implements "src/ui" }
component DB { implements "src/db" }
constraint layering { !UI.depends(DB) }
`;
const CODE = { "src/ui/a.ts": 'import "../db/x";\n', "src/db/x.ts": "" };
const CHECKED = { ...CODE, "s.intent": SPEC };
const ALIASED = { ...CHECKED, "src/ui/a.ts": 'import "~db/x";\n' };
const STYLED = { ...CHECKED, "src/ui/a.ts": "", "src/db/x.css": "", "src/db/y.css": "" };
const TAGGED = {
  ...CHECKED,
  "package.json": '{ "workspaces": ["src/*"] }',
  "src/ui/package.json": '{ "name": "ui" }',
  "s.intent": SPEC.replace("!UI", '!tagged("type:ui")'),
};
const DECIDED = (page: string) => ({
  ...CHECKED,
  "s.intent": `${SPEC}rationale Offline { record: "${page}" justifies [layering] }\n`,
});

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

interface Input {
  readonly text: string;
  /** The other files of its project. */
  readonly beside: Record<string, string>;
}

export const INPUTS: Record<string, Input> = {
  "vite.config.ts": {
    beside: { ...ALIASED, "paths.ts": 'export const src = "src";\n' },
    text: `import { src } from "./paths";
const at = (way: string) => path.resolve(__dirname, \`\${src}/\${way}\`);
export default defineConfig({
  resolve: { alias: [{ find: /^~db\\/(.*)/, replacement: at("db") + "/$1" }, { find: "@", replacement: "/src" }] },
});
`,
  },
  "webpack.config.js": {
    beside: ALIASED,
    text: `const shared = { "~db": new URL("./src/db", import.meta.url).pathname };
module.exports = { target: "web", resolve: { modules: ["src"], alias: { ...shared, a$: ci ? "./b" : false } } };
config.resolve.alias.set("c", require.resolve("./d"));
`,
  },
  "electron.vite.config.js": {
    beside: ALIASED,
    text: 'export default { renderer: { root: "src/ui", resolve: { alias: { "~db": resolve("src/db") } } } };\n',
  },
  "nuxt.config.ts": {
    beside: ALIASED,
    text: 'export default { srcDir: "src", alias: { "~db": "./src/db" } };\n',
  },
  ".babelrc": {
    beside: ALIASED,
    text: json({
      plugins: [
        ["module-resolver", { cwd: "babelrc", root: ["./src/*"], alias: { "^~db/(.+)": "./src/db/\\1" } }],
      ],
    }),
  },
  "jest.config.json": {
    beside: ALIASED,
    text: json({
      rootDir: "src",
      modulePaths: ["lib"],
      moduleNameMapper: { "^~db/(.*)$": "<rootDir>/db/$1" },
    }),
  },
  "deno.json": {
    beside: ALIASED,
    text: json({
      name: "@shop/app",
      exports: { ".": "./src/ui/a.ts" },
      workspace: ["./src/*"],
      imports: { pg: "npm:pg@8" },
      scopes: { "./src/ui/": { "~db/": "./src/db/" } },
    }),
  },
  "package.json": {
    beside: ALIASED,
    text: json({
      _moduleAliases: { "~db": "src/db" },
      jest: { rootDir: "." },
      dependencies: { a: "npm:b@1" },
    }),
  },
  "tsconfig.base.json": {
    beside: { ...ALIASED, "nx.json": "{}" },
    text: json({
      compilerOptions: { baseUrl: ".", moduleSuffixes: [".ios", ""], paths: { "~db/*": ["src/db/*"] } },
    }),
  },
  "src/ui/project.json": {
    beside: TAGGED,
    text: json({ name: "ui", projectType: "library", tags: ["type:ui", "scope:shop"] }),
  },
  "src/ui/turbo.json": { beside: TAGGED, text: json({ extends: ["//"], tags: ["type:ui"] }) },
  "src/ui/b.css": {
    beside: STYLED,
    text: `@import url("../db/x.css") layer(a);
/* Café: @import "./no.css"; */
.a { background: url(b.png); composes: c from "../db/y.css"; }
`,
  },
  "src/ui/b.scss": {
    beside: STYLED,
    text: `// It's the café's
@use "../db/x.css" as x;
.a { b: "#{f("c")}"; @include meta.load-css("../db/y.css"); }
`,
  },
  "src/ui/b.sass": {
    beside: STYLED,
    text: '/* Café\n  @import "./no"\n@import ../db/x.css\n// A comment\n@use "../db/y.css"\n.a\n  b: c\n',
  },
  "src/ui/b.less": {
    beside: STYLED,
    text: '// Café\n@import (reference) "../db/x.css";\n@import (optional) "no";\n.a { b: url("@{c}/d"); }\n',
  },
  "src/ui/b.mdx": {
    beside: STYLED,
    text: `---
title: Café
---

# Menu

\`\`\`js
import "./no";
\`\`\`

<A b={\`c\`}>{/* d */}</A>

import X from "../db/x";

export const e = {

  f: 1 };
`,
  },
  "src/ui/b.ts": {
    beside: STYLED,
    text: `// arch-allow layering: the café needs it (until 2999-03-31)
import "../db/x.css";
import "../db/y.css"; /* arch-allow \`layering\`: so does this */
import "../db/x";
import.meta.glob(["./*.ts", "!./a.ts"]);
require.context("./", true, /a\\.ts$/);
`,
  },
  "madr.md": {
    beside: DECIDED("madr.md"),
    text: `---
status: accepted
date: 2024-01-02
---

# Work offline

## Decision Outcome

The *café* sells with ~~a~~ no [database](db.md).

| a | b |
| - | - |
| c | d |
`,
  },
  "nygard.md": {
    beside: DECIDED("nygard.md"),
    text: "# 3. Work offline\n\nDate: 2024-01-02\n\n## Status\n\nAccepted\n\n## Decision\n\nThe café sells offline.\n",
  },
  "intent-baseline.jsonl": {
    beside: { ...CHECKED, "src/ui/b.ts": CODE["src/ui/a.ts"] },
    text: `{"format":"arch-intent baseline","version":2}
{"constraint":"layering","file":"src/ui/a.ts","target":"src/db/x.ts","rule":"!UI.depends(DB)"}
{"constraint":"layering","file":"src/ui/c.ts","target":"pg","count":2,"rule":"other","members":["UI"]}
`,
  },
  ".eslintrc.json": {
    beside: CODE,
    text: json({
      extends: ["eslint:recommended"],
      ignorePatterns: ["dist"],
      settings: {
        "boundaries/elements": [
          { type: "ui", pattern: "src/ui" },
          { type: "db", pattern: "src/db" },
        ],
      },
      rules: {
        "import/no-cycle": ["error", { maxDepth: 9 }],
        "boundaries/element-types": [2, { default: "allow", rules: [{ from: "ui", disallow: ["db"] }] }],
      },
      overrides: [
        {
          files: ["src/ui/*.ts"],
          rules: { "no-restricted-imports": ["error", { paths: ["pg"], patterns: ["**/db/*"] }] },
        },
      ],
    }),
  },
  ".eslintrc.yml": {
    beside: CODE,
    text: `# Café
rules:
  import/no-restricted-paths:
    - "error"
    - zones:
        - target: "./src/ui"
          from: "./src/db"
          message: "Ask the café"
`,
  },
};

/** The command that reads the file. */
export function runOn(path: string, cwd: string) {
  return path.startsWith(".eslintrc") ? planInit({ cwd, from: path }) : check({ cwd, cache: false });
}
