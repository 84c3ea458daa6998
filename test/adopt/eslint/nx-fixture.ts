/** An Nx workspace. Each import that ends in `//!` is one that @nx/eslint-plugin 21.6 flags, and no other is. */
const options = {
  allow: ["^.*/eslint(\\.base)?\\.config\\.[cm]?js$", "@shop/legacy", "left-pad"],
  ignoredCircularDependencies: [["yin", "yang"]],
  depConstraints: [
    { sourceTag: "type:app", onlyDependOnLibsWithTags: ["*"] },
    { sourceTag: "type:feature", onlyDependOnLibsWithTags: ["type:ui", "type:util*", "type:later"] },
    {
      sourceTag: "/^type:(ui|widget)$/",
      notDependOnLibsWithTags: ["type:data"],
      bannedExternalImports: ["@db/*", "lodash", "left-*"],
    },
    {
      sourceTag: "type:util*",
      onlyDependOnLibsWithTags: ["/^type:util/"],
      allowedExternalImports: ["zod", "@kit/*"],
    },
    { allSourceTags: ["type:data", "scope:admin"], onlyDependOnLibsWithTags: [] },
    { sourceTag: "type:later", onlyDependOnLibsWithTags: ["type:util"] },
    { sourceTag: "type:assets", onlyDependOnLibsWithTags: ["type:assets"] },
    { sourceTag: "free" },
  ],
};

const libraries = {
  cart: [
    ["type:feature"],
    [
      '"@shop/button";',
      '"@shop/dates";',
      '"@shop/pay"; //!',
      '"@shop/plain"; //!',
      '"@shop/legacy";',
      '"../../dates/src/index"; //!',
      '"../../../tools/env"; //!',
      '"../../../eslint.config.js";',
      '"./own";',
      '"./own.css";',
    ],
  ],
  pay: [["type:feature"], ['"@shop/strings";', '"lodash";', 'type { Row } from "@shop/orders"; //!']],
  button: [
    ["type:ui"],
    [
      '"@shop/dates";',
      '"@shop/orders"; //!',
      '"@shop/bridge"; //!',
      '"@db/client"; //!',
      '"lodash"; //!',
      '"lodash/fp";',
      '"left-pad";',
      '"zod";',
    ],
  ],
  chart: [["type:widget"], ['"@shop/orders"; //!', '"@shop/plain";', '"@db/client/edge"; //!']],
  dates: [
    ["type:util"],
    ['"@shop/strings";', '"zod";', '"zod/v4"; //!', '"@kit/time";', '"lodash"; //!', '"node:fs";', '"path";'],
  ],
  strings: [["type:utility"], ['"@shop/plain"; //!']],
  orders: [["type:data"], []],
  reports: [["type:data"], ['"@shop/plain"; //!', '"zod";']],
  audit: [
    ["type:data", "scope:admin"],
    ['"@shop/plain";', '"@shop/dates"; //!'],
  ],
  bridge: [["free"], []],
  plain: [[], []],
  stray: [[], ['"@shop/dates"; //!', '"@shop/legacy";', '"lodash";']],
  legacy: [["old"], []],
  upward: [["free"], ['"@shop/web"; //!', '"@shop/remote";']],
  ping: [["free"], ['"@shop/pong"; //!']],
  pong: [["free"], ['"@shop/ping"; //!']],
  yin: [["free"], ['"@shop/yang";']],
  yang: [["free"], ['"@shop/yin";']],
};

export const packages = ["lodash", "zod", "left-pad", "@db/client", "@kit/time"];

export function library(name, tags, imports, kind = "library") {
  const folder = `${kind === "library" ? "libs" : "apps"}/${name}`;
  return {
    [`${folder}/project.json`]: JSON.stringify({ name, tags, projectType: kind }),
    [`${folder}/src/index.ts`]: imports.map((line) => `import ${line}\n`).join(""),
  };
}

const paths = Object.fromEntries([
  ...[...Object.keys(libraries), "later"].map((name) => [`@shop/${name}`, [`libs/${name}/src/index.ts`]]),
  ...["web", "remote"].map((name) => [`@shop/${name}`, [`apps/${name}/src/index.ts`]]),
]);

export const workspace: Record<string, string> = Object.assign(
  {
    "nx.json": "{}",
    "package.json": JSON.stringify({
      name: "shop",
      dependencies: Object.fromEntries(packages.map((name) => [name, "1.0.0"])),
    }),
    "tsconfig.base.json": JSON.stringify({ compilerOptions: { baseUrl: ".", paths } }),
    "eslint.config.js": `const nx = require("@nx/eslint-plugin");
module.exports = [
  ...nx.configs["flat/base"],
  { ignores: ["**/generated"] },
  {
    files: ["**/*.ts", "**/*.tsx", "**/*.js", "**/*.jsx"],
    languageOptions: { parser: require("@typescript-eslint/parser") },
    rules: { "@nx/enforce-module-boundaries": ["error", ${JSON.stringify(options)}] },
  },
  { files: ["**/*.spec.ts"], rules: { "@nx/enforce-module-boundaries": "off" } },
];`,
    "tools/env.ts": 'import "../libs/cart/src/own";\n',
    "libs/cart/src/own.ts":
      'export const lazy = () => import("@shop/audit"); //!\nexport * from "@shop/reports"; //!\n',
    "libs/cart/src/own.css": "",
    "libs/cart/src/cart.spec.ts": 'import "@shop/pay";\n',
    "libs/cart/generated/client.ts": 'import "@shop/pay";\n',
    "libs/bridge/src/unused.ts": 'import "@shop/orders";\n',
    "libs/icons/project.json": JSON.stringify({ name: "icons", tags: ["type:assets"] }),
    "libs/icons/logo.svg": "<svg/>",
    "apps/remote/module-federation.config.js": "module.exports = { exposes: {} };",
  },
  library("web", ["type:app"], ['"@shop/cart";', '"@shop/plain";'], "application"),
  library("remote", ["type:app"], [], "application"),
  ...Object.entries(libraries).map(([name, [tags, imports]]) => library(name, tags, imports)),
);

/** A project with a tag that none had when the config was translated. */
export const later = {
  ...library("later", ["type:later"], ['"@shop/dates";', '"@shop/plain"; //!']),
  "libs/pay/src/more.ts": 'import "@shop/later";\n',
};

export function marked(files: Record<string, string>) {
  return Object.entries(files)
    .flatMap(([file, text]) =>
      text.split("\n").flatMap((line, at) => (line.endsWith("//!") ? [`${file}:${at + 1}`] : [])),
    )
    .sort();
}
