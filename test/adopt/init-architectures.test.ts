import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

/** "a -> b" is a file a.ts that imports b.ts. */
function code(...edges: string[]) {
  const files = {};
  for (const [from, to] of edges.map((edge) => edge.split(" -> "))) {
    files[`${from}.ts`] ??= "";
    if (!to) continue;
    files[`${to}.ts`] ??= "";
    files[`${from}.ts`] += `import "./${posix.relative(posix.dirname(from), to)}";\n`;
  }
  return files;
}
const manifests = (...folders) =>
  Object.fromEntries(
    folders.map((folder) => [`${folder}/package.json`, JSON.stringify({ name: posix.basename(folder) })]),
  );
const nx = (folder, ...tags) => ({
  [`${folder}/project.json`]: JSON.stringify({ tags }),
  [`${folder}/a.ts`]: "",
});
const read = (root, file) => readFileSync(join(root, file), "utf8");

const layouts = [
  {
    name: "apps and packages",
    files: {
      "package.json": '{ "workspaces": ["apps/*", "libs/*"] }',
      ...manifests("apps/shop", "libs/money"),
      ...code("apps/shop/a", "libs/money/a"),
    },
    right: ["libs/tax/a -> libs/tax/b"],
    wrong: ["libs/vat/a -> apps/shop/a", "apps/admin/a -> apps/shop/a", "apps/shop/b -> libs/money/a"],
  },
  {
    name: "an Nx workspace",
    files: {
      "nx.json": "{}",
      ...nx("apps/shop"),
      ...nx("libs/cart/page", "scope:cart", "type:feature"),
      ...nx("libs/cart/list", "scope:cart", "type:feature"),
      ...nx("libs/cart/form", "scope:cart", "type:feature"),
      ...nx("libs/cart/row", "scope:cart", "type:ui"),
      ...nx("libs/pay/page", "scope:pay", "type:feature"),
      ...nx("libs/shared/dates", "scope:shared", "type:util"),
      // So many relative imports that the rule against them is not written.
      ...code(...[..."abcdefghijk"].map((name) => `apps/shop/${name} -> libs/cart/page/a`)),
    },
    right: [
      "libs/cart/page/b -> libs/cart/list/a",
      "libs/cart/list/b -> libs/cart/row/a",
      "libs/pay/page/b -> libs/shared/dates/a",
    ],
    wrong: [
      "libs/pay/page/c -> libs/cart/page/a",
      "libs/cart/row/c -> libs/cart/form/a",
      "libs/pay/page/d -> apps/shop/a",
    ],
  },
  {
    name: "a client and a server",
    files: code(
      "app/a -> shared/a",
      "server/a -> shared/a",
      "plugins/x/client/a -> app/a",
      "plugins/x/server/a",
    ),
    right: ["plugins/y/server/a -> server/a"],
    wrong: [
      "server/b -> app/a",
      "app/b -> server/a",
      "shared/b -> server/a",
      "plugins/z/client/a -> server/a",
      "jobs/a",
    ],
  },
  {
    name: "Feature-Sliced Design",
    files: code(
      "src/app/a -> src/pages/home/index",
      "src/entities/user/index -> src/entities/user/model",
      "src/shared/a",
    ),
    right: ["src/pages/cart/index -> src/entities/user/index"],
    wrong: [
      "src/entities/song/index -> src/entities/user/index",
      "src/app/b -> src/entities/user/model",
      "src/shared/b -> src/app/a",
    ],
  },
  {
    name: "features",
    files: code(
      "src/main -> src/app/a",
      "src/features/a/a -> src/store/a",
      "src/features/b/a -> src/env",
      "src/layouts/a -> src/features/a/a",
    ),
    right: ["src/features/c/a -> src/store/a", "src/store/b -> src/env"],
    wrong: [
      "src/features/d/a -> src/features/a/a",
      "src/store/c -> src/features/a/a",
      "src/features/a/b -> src/layouts/a",
      "src/new/a",
    ],
  },
  {
    name: "apps",
    files: {
      ...manifests("apps/x", "apps/y"),
      ...code(
        ...["x", "y"].flatMap((app) =>
          ["app", "features/a", "features/b"].map((folder) => `apps/${app}/src/${folder}/a`),
        ),
      ),
    },
    right: ["apps/x/src/app/b -> apps/x/src/features/a/a"],
    wrong: [
      "apps/y/src/features/c/a -> apps/y/src/features/a/a",
      "apps/x/src/app/c -> apps/y/src/app/a",
      "apps/x/src/new/a",
    ],
  },
  {
    name: "ports and adapters",
    files: code(
      "src/modules/user/commands/add.controller -> src/modules/user/commands/add",
      "src/modules/user/commands/add -> src/modules/user/database/users.port",
      "src/modules/user/database/users -> src/modules/user/domain/user",
    ),
    right: ["src/modules/pay/commands/pay -> src/modules/pay/domain/pay"],
    wrong: [
      "src/modules/pay/domain/a -> src/modules/user/database/users",
      "src/modules/pay/commands/a -> src/modules/user/database/users",
      "src/modules/pay/commands/b -> src/modules/user/commands/add.controller",
    ],
  },
  {
    name: "ports and adapters",
    files: code("src/adapters/sql/a -> src/domain/a", "src/adapters/http/a", "src/main"),
    right: ["src/main2 -> src/adapters/sql/a"],
    wrong: ["src/domain/b -> src/adapters/sql/a", "src/adapters/mail/a -> src/adapters/sql/a"],
  },
  {
    name: "clean architecture",
    files: code("src/entities/a", "src/use-cases/a", "src/controllers/a", "src/frameworks/a"),
    right: ["src/frameworks/b -> src/entities/a"],
    wrong: ["src/controllers/b -> src/frameworks/a", "src/entities/b -> src/use-cases/a"],
  },
];

describe.each([
  ["a new config", {}],
  ["a kept config", { ".intentrc": "{}" }],
])("with %s", (_, config) => {
  test.each(layouts)(
    "$name: the rules hold for the code that comes later",
    async ({ name, files, right, wrong }) => {
      const root = project({ ...files, ...config });
      expect((await arch(root, "init --yes -f json")).json()).toMatchObject({
        status: "pass",
        debt: 0,
        diagnostics: [],
      });
      expect(read(root, "architecture.intent")).toContain(`Organised as ${name}.`);
      expect((await arch(root, "check --strict -f json")).json().diagnostics).toEqual([]);
      const added = Object.entries(code(...right, ...wrong)).filter(([file]) => !(file in files));
      writeFiles(root, Object.fromEntries(added));
      const { diagnostics } = (await arch(root, "check -f json")).json();
      const places = placesIn({ diagnostics: diagnostics.filter(({ severity }) => severity !== "hint") });
      const expected = wrong.map((edge) => `violation ${edge.split(" ")[0]}.ts`);
      expect(new Set(places.map((place) => place.replace(/:\d+$/, "")))).toEqual(new Set(expected));
    },
  );
});

test("an app that imports its server by design is not taken for a client", async () => {
  const root = project(code("src/app/page -> src/server/db", "src/server/db -> src/shared/a"));
  expect((await arch(root, "init --yes -f json")).json().debt).toBe(0);
});

test("an import of a type does not decide the order", async () => {
  const types = Object.fromEntries(
    [1, 2].map((n) => [`src/db/${n}.ts`, 'import type { A } from "../web/a";']),
  );
  const root = project({ ...code("src/web/a -> src/db/a"), ...types });
  expect((await arch(root, "init --yes -f json")).json().debt).toBe(0);
  writeFiles(root, { "src/db/b.ts": 'import "../web/a";' });
  expect(placesIn((await arch(root, "check -f json")).json())).toEqual(["violation src/db/b.ts:1"]);
});

test("fixtures and tool settings are left out, and code that only has such a name is not", async () => {
  const root = project({
    ...code(
      "vite.config",
      ".storybook/main",
      "web/app.config",
      "web/a -> db/fixture/a",
      "db/fixtures/bad/a -> web/a",
    ),
    "db/fixtures/bad/tsconfig.json": "{ broken",
  });
  expect((await arch(root, "init --yes")).exitCode).toBe(0);
  expect(JSON.parse(read(root, ".intentrc")).exclude.slice(1)).toEqual([
    "**/fixtures/**",
    "**/vite.config.*",
    "**/.storybook",
  ]);
});
