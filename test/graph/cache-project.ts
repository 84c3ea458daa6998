import { utimesSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { arch } from "../support/arch.js";
import { writeFiles } from "../support/project.js";

export const CACHE = "node_modules/.cache/arch-intent";

const spec = (rules: string, tries = 2) => `import "./shared/rules.intent"
system S {
  constraint imports { ${rules} }
  constraint symbols { !"src/ui".references(Store)  !"src/ui".implements(Port)  !"src".references(global("fetch")) }
  behavior Job {
    parameters { limit: Nat { default: ${tries} } }
    variables { tries: Nat = 0 }
    states { idle { initial: true }  done { terminal: true } }
    transitions { idle -> idle on retry where { tries < limit } effect { tries = tries + 1 }  idle -> done on end }
    invariant few { tries < 3 }
  }
}
`;
const LAYERS = '!"src/ui".depends(["src/db", "libs", package("kit")])';
const paths = (target: string) =>
  JSON.stringify({ compilerOptions: { paths: { "@/*": [`./src/${target}/*`] } } });
const importing = (...names: string[]) => names.map((name) => `import "${name}";\n`).join("");

/** The texts that each file may have. It starts with the first, and `null` is a file that is absent. */
export const VERSIONS: Record<string, (string | null)[]> = {
  "src/ui/page.ts": [
    importing("../db/query", "@/query", "~/query", "#query", "kit", "./late"),
    `\n${importing("kit", "../db", "@/query", "#query")}`,
    importing("./view", "../db/query", "~/query", "kit/extra"),
    'import "../db/query"; const = ;',
    `${importing("../db/query", "@/query", "~/query", "#query", "kit", "./late")}fetch("");\n`,
  ],
  "src/ui/view.ts": [
    'import { Thing } from "../db";\nexport class View extends Thing {}\n',
    'import * as all from "../db";\nnew all.Thing(fetch);\n',
    'import type { Port } from "../db/model";\nexport class View implements Port {}\n',
  ],
  "src/db/index.ts": [
    'export { Store as Thing } from "./model";\n',
    'export { Other as Thing } from "./model";\n',
    'import "../ui/page";\nexport class Thing {}\n',
  ],
  "src/db/model.ts": [
    "export interface Port {}\nexport class Store implements Port {}\nexport class Other {}\n",
    "export interface Port {}\nexport class Other implements Port {}\nexport class Store {}\n",
  ],
  "src/db/query.js": ["", importing("../ui/page"), null],
  "src/db/query.ts": [null, "fetch('');\n"],
  "src/db/query/index.ts": [null, ""],
  "src/db.ts": [null, "export class Thing {}\n"],
  "src/ui/query.ts": ["", null],
  "src/ui/late.ts": [null, importing("../db")],
  "libs/kit/index.ts": [""],
  "libs/kit/extra.ts": ["", null],
  "libs/kit/package.json": [
    '{ "name": "kit" }',
    '{ "name": "kit", "main": "extra.ts" }',
    '{ "name": "kid" }',
  ],
  "node_modules/kit/package.json": [null, '{ "name": "kit" }'],
  "package.json": [
    '{ "workspaces": ["libs/*"], "imports": { "#query": "./src/db/query.js" } }',
    '{ "workspaces": ["libs/*"], "imports": { "#query": "./src/ui/query.js" } }',
    '{ "workspaces": ["apps/*"] }',
  ],
  "pnpm-workspace.yaml": [null, "packages: [libs/*]\n"],
  "tsconfig.json": ['{ "extends": "./base.json" }', paths("ui"), "{", null],
  "base.json": [paths("db"), paths("ui")],
  "src/ui/tsconfig.json": [null, "{}"],
  ".gitignore": ["node_modules\n", "node_modules\npage.ts\n", "node_modules\nview.ts\n"],
  "src/db/.gitignore": [null, "query.*\n"],
  ".intentrc": [
    'aliases: { "~": src/db }\n',
    'aliases: { "~": src/ui }\n',
    'exclude: ["**/view.ts"]\n',
    null,
  ],
  "system.intent": [
    spec(LAYERS),
    spec(LAYERS, 3),
    `\n${spec(LAYERS)}`,
    spec('!"src/db".depends("src/ui")', 1),
  ],
  "shared/rules.intent": [
    'system S { constraint cycles { acyclic(files("src/**")) } }\n',
    'system S { constraint length { check "src".lines < 5 } }\n',
  ],
  "more.intent": [null, "system T { invariant sum { 1 + 1 == 3 } }\n"],
};

export function version(index: number) {
  const entries = Object.entries(VERSIONS).map(([path, texts]) => [path, texts[index % texts.length]]);
  return Object.fromEntries(entries.filter(([, text]) => text !== null)) as Record<string, string>;
}

/** Every file gets the same modification time, as from a tool that sets it back. */
export function writeBackdated(root: string, files: Record<string, string>) {
  writeFiles(root, files);
  for (const path of Object.keys(files)) utimesSync(join(root, path), 1e9, 1e9);
}

/** The cache trusts a file's times only once they are a moment old. */
export function letFilesSettle() {
  vi.useFakeTimers({ now: Date.now() + 3_600_000, toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
}

export async function report(root: string, args = "") {
  const { exitCode, json } = await arch(root, `check --format json ${args}`);
  return { exitCode, ...json() };
}
