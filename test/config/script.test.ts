import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluateScript } from "../../src/config/script.js";
import { installPacked } from "../support/packed.js";
import { project, writeFiles } from "../support/project.js";

const helpers = {
  "typed.ts": 'export const name: string = "lib";',
  "module.mjs": 'export const name = "lib";',
  "common.cjs": 'exports.name = "lib";',
  "compiled.cjs": 'exports.__esModule = true; exports.default = "lib";',
  "data.json": '{ "name": "lib" }',
};
const OWN_NAMES = `import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
const require = createRequire(import.meta.url);
const __dirname = fileURLToPath(new URL(".", import.meta.url));
export default { name: require(__dirname + "data.json").name };`;

const importers = [
  ["c.ts", 'import { name } from "./typed"; export default { name };'],
  ["c.ts", 'import { name } from "./typed.js"; export default { name };'],
  ["c.ts", 'import data from "./data.json"; export default data;'],
  ["c.ts", 'import common from "./common.cjs"; export default common;'],
  ["c.ts", 'import common = require("./common.cjs"); export = common;'],
  ["c.js", 'export default { name: require(__dirname + "/data.json").name };'],
  ["c.js", 'export { name } from "./module.mjs";'],
  ["c.mjs", 'import { name } from "./module.mjs"; export default { name };'],
  ["c.cjs", 'module.exports = require("./common.cjs");'],
  ["c.cjs", 'module.exports = { name: require("./typed.ts").name };'],
];

test.each([
  ...importers,
  ["c.js", 'import name from "./compiled.cjs"; export default { name };'],
  ["c.js", 'export default { name: "lib" as string };'],
  ["c.ts", OWN_NAMES],
  ["c.js", OWN_NAMES],
  ["c.mjs", OWN_NAMES],
  ["c.ts", 'export default { name: import.meta.dirname === __dirname && "lib" };'],
  ["c.ts", 'export default { name: "import.meta".replace(/import.meta/, "lib") };'],
  ["c.cjs", 'name_of_config = "lib"; module.exports = { name: name_of_config };'],
])("%s is read, from the disk or not: %s", (file, text) => {
  for (const onDisk of [text, "throw 1"]) {
    const root = project({ ...helpers, [file]: onDisk });
    expect({ ...(evaluateScript(join(root, file), text) as object) }).toEqual({ name: "lib" });
  }
});

test.each(importers)("%s sees a change in what it imports: %s", (file, text) => {
  const root = project({ ...helpers, [file]: text });
  evaluateScript(join(root, file), text);
  for (const [name, old] of Object.entries(helpers)) writeFiles(root, { [name]: old.replace("lib", "new") });
  expect(evaluateScript(join(root, file), text)).toHaveProperty("name", "new");
});

test.each([
  ["intent.config.ts", "{}"],
  ["intent.config.js", "{}"],
  ["intent.config.js", '{ "type": "commonjs" }'],
])(
  "the packed command reads %s beside %s, with no warning and no cache",
  (file, manifest) => {
    const cwd = project({
      "package.json": manifest,
      [file]: 'export default { specs: "rules" };',
      "rules/a.intent": "constraint c { !ui.depends(db) }",
      "src/ui/a.ts": "",
      "src/db/x.ts": "",
    });
    const command = join(installPacked(cwd), "dist/arch.cjs");
    const { status, stderr } = spawnSync(process.execPath, [command, "check", "--no-cache"], {
      cwd,
      encoding: "utf8",
    });
    expect([status, stderr, readdirSync(join(cwd, "node_modules"))]).toEqual([0, "", ["arch-intent"]]);
  },
  30_000,
);

test("a module that reads a file is run again", () => {
  const text = `import { readFileSync } from "node:fs";
export default { name: readFileSync(new URL("name", import.meta.url), "utf8") };`;
  const root = project({ "c.mjs": text, name: "old" });
  evaluateScript(join(root, "c.mjs"), text);
  writeFiles(root, { name: "new" });
  expect(evaluateScript(join(root, "c.mjs"), text)).toHaveProperty("name", "new");
});
