import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const presets = [
  {
    name: "client-server",
    rules: `client_server("client", "server")`,
    kept: ["client/view -> shared/api", "server/main -> shared/api"],
    broken: ["client/view -> server/main", "server/main -> client/view"],
  },
  {
    name: "hexagonal",
    rules: `hexagonal(domain, app, folders("adapters/*"))  behind_ports(app, "app/ports.ts", folders("adapters/*"))  pure(domain)`,
    kept: [
      "app/pay -> domain/order",
      "adapters/sql/db -> app/ports",
      "adapters/http/api -> domain/order",
      "main -> app/pay",
    ],
    broken: [
      "domain/order -> app/ports",
      "app/pay -> adapters/sql/db",
      "adapters/http/api -> adapters/sql/db",
      "adapters/sql/db -> app/pay",
      "domain/order -> node:fs",
    ],
  },
  {
    name: "clean",
    rules: `clean(entities, cases, adapters, web)  framework_free([entities, cases], package("zod"))`,
    kept: [
      "cases/pay -> entities/order",
      "adapters/view -> cases/pay",
      "web/main -> adapters/view",
      "cases/pay -> zod",
      "web/main -> express",
    ],
    broken: [
      "entities/order -> cases/pay",
      "cases/pay -> adapters/view",
      "adapters/view -> web/main",
      "cases/pay -> express",
    ],
  },
  {
    name: "feature-sliced",
    rules: `feature_sliced(["app", "features", "entities", "shared"], folders("{features,entities}/*"), ["*/*/index.ts", "*/*/@x/*.ts"])`,
    kept: [
      "app/main -> features/cart/index",
      "features/cart/index -> entities/user/index",
      "entities/user/index -> entities/user/model",
      "features/pay/index -> shared/ui/button",
      "entities/user/@x/order -> entities/user/model",
      "entities/order/model -> entities/user/@x/order",
      "entities/team/model -> entities/user/@x/team/index",
    ],
    broken: [
      "shared/ui/button -> app/main",
      "features/pay/index -> features/cart/index",
      "app/main -> entities/user/model",
      "entities/team/model -> entities/user/@x/order",
      "entities/orders/model -> entities/user/@x/order",
      "features/order/index -> entities/user/@x/order",
      "entities/order/model -> entities/user/index",
      "app/main -> entities/user/@x/app",
    ],
  },
  {
    name: "apps-and-packages",
    rules: `apps_and_packages(folders("apps/*"), folders("packages/*"))  sealed_packages(folders("packages/*"), "packages/*/index.ts")`,
    kept: [
      "apps/web/main -> packages/ui/index",
      "apps/api/main -> packages/ui/index",
      "packages/ui/index -> packages/css/index",
      "packages/ui/index -> packages/ui/deep",
    ],
    broken: [
      "apps/web/main -> apps/api/main",
      "packages/ui/deep -> apps/web/main",
      "packages/css/index -> packages/ui/index",
      "apps/web/main -> packages/ui/deep",
    ],
  },
];

function checked(name: string, rules: string, edges: string[]) {
  const files = { "s.intent": `import "arch:${name}"\nconstraint shape { ${rules} }` };
  for (const [from, to] of edges.map((edge) => edge.split(" -> "))) {
    const isFile = to.includes("/");
    if (isFile) files[`src/${to}.ts`] ??= "";
    const specifier = isFile ? `./${"../".repeat(from.split("/").length - 1)}${to}` : to;
    files[`src/${from}.ts`] = `import "${specifier}";\n${files[`src/${from}.ts`] ?? ""}`;
  }
  return placesIn(check({ cwd: project(files), codebase: ["src"], cache: false }));
}

describe.each(presets)("arch:$name", ({ name, rules, kept, broken }) => {
  test("passes code that keeps it", () => expect(checked(name, rules, kept)).toEqual([]));
  test.each(broken)("fails %s", (edge) => {
    expect(checked(name, rules, [...kept, edge])).toEqual([`violation src/${edge.split(" ")[0]}.ts:1`]);
  });
});

test("arch:feature-sliced knows @x among grouped slices, and needs no entry for it", () => {
  const rules = `feature_sliced(["entities"], folders("entities/*/*"), "**/index.ts")`;
  const edges = [
    "entities/music/artist/index -> entities/music/song/@x/artist",
    "entities/shop/order/index -> entities/music/song/@x/shop/order",
    "entities/shop/artist/index -> entities/music/song/@x/artist",
  ];
  expect(checked("feature-sliced", rules, edges)).toEqual(["violation src/entities/shop/artist/index.ts:1"]);
});

describe("arch:next", () => {
  const kept = {
    "app/page.tsx": 'import "../form";\nimport "../db";',
    "app/edit/page.tsx": '"use client";\nimport "client-only";',
    "form.tsx": '"use client";\nimport "./save";\nimport "./storage";\nimport type { Row } from "./db";',
    "save.ts": '"use server";\nimport "./db";\nimport "./session";',
    "db.ts": "export type Row = 1;",
    "session.ts": 'import "server-only";',
    "storage.ts": 'import "client-only";',
  };
  const run = (server: string, sources: Record<string, string>) => {
    const rules = `client_and_server(${server})  server_components(files("app/**/page.*"))`;
    const files = Object.entries(sources).map(([path, text]) => [`src/${path}`, text]);
    const spec = `import "arch:next"\nconstraint split { ${rules} }`;
    const cwd = project({ "s.intent": spec, ...Object.fromEntries(files) });
    return placesIn(check({ cwd, codebase: ["src"], cache: false }));
  };

  test("passes code that keeps it", () => expect(run("db", kept)).toEqual([]));
  test("passes code with no directive", () => expect(run("[]", { "app/page.tsx": "" })).toEqual([]));
  test("says so where no entry is a server component", () =>
    expect(run("[]", { "app/page.tsx": '"use client";' })).toEqual([expect.stringMatching(/^empty-scope/)]));
  test.each([
    ["button.tsx", '"use client";\nimport "./db";'],
    ["button.tsx", '"use client";\nimport "./session";'],
    ["button.tsx", '"use client";\nimport "next/headers";'],
    ["send.ts", '"use server";\nimport "./storage";'],
    ["app/new/page.tsx", '\nimport "../../storage";'],
  ])("fails %s with %j", (file, text) =>
    expect(run("db", { ...kept, [file]: text })).toEqual([`violation src/${file}:2`]),
  );
});
