import { expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";
import { sourceOf } from "./shipped.js";

const stores = Array.from({ length: 30 }, (_, index) => `store${index}`);

/** Where the rule fails, in code whose thirty stores all import `db`. */
async function violations(spec: string) {
  const root = project({
    ...Object.fromEntries(stores.map((store) => [`src/${store}/query.ts`, 'import "../db/pool";\n'])),
    "src/db/pool.ts": "",
    "system.intent": spec,
  });
  return placesIn((await arch(root, "check --format json")).json());
}

const applying = (pattern: string, accessors: string[]) =>
  `system S { applies ${pattern} { accessors: [${accessors.join(", ")}]  target: [db] } }`;

test("Scoped admits its accessors and no one else", async () => {
  expect(await violations(applying("Scoped", stores))).toEqual([]);
  expect(await violations(applying("Scoped", stores.slice(1)))).toEqual(["violation src/store0/query.ts:1"]);
});

test("Scoped admits no one by default", async () => {
  expect(await violations("system S { applies Scoped { target: [db] } }")).toHaveLength(stores.length);
});

test("a copy of Scoped that forgets its accessors fails on them", async () => {
  const broken = sourceOf("Scoped")
    .replace("pattern Scoped", "pattern Own")
    .replace("[accessors, target]) && !file.contains(accessors)", "[target])");
  expect(await violations(broken + applying("Own", stores))).toHaveLength(stores.length);
});
