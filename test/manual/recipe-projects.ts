type Files = Record<string, string>;

export interface RecipeProject {
  /** Code that keeps the rule, and does what the page says is allowed. */
  fixed: Files;
  /** Files that replace or join those, and break the rule once. */
  broken: Files;
  /** A file that the broken code lacks. */
  missing?: string;
}

const EMPTY = "export {};\n";
const POOL = "export const pool = 1;\nexport type Row = { id: number };\n";

const nxProject = (folder: string, tags: string[], source = EMPTY) => ({
  [`libs/${folder}/project.json`]: JSON.stringify({ name: folder, tags }),
  [`libs/${folder}/index.ts`]: source,
});

const manifest = (fields: object) => ({ "package.json": JSON.stringify({ name: "sample", ...fields }) });

/** A small project for each heading of docs/recipes.md. */
export const recipeProjects: Record<string, RecipeProject> = {
  "Layers import downwards only": {
    fixed: {
      "src/ui/page.ts": 'import "../services/orders";\nimport "../db/pool";\n',
      "src/ui/format.ts": EMPTY,
      "src/services/orders.ts": 'import "../db/pool";\n',
      "src/db/pool.ts": POOL,
    },
    broken: { "src/services/orders.ts": 'import "../ui/format";\n' },
  },
  "Features don't import each other": {
    fixed: {
      "src/features/cart/total.ts": 'import "../../shared/money";\n',
      "src/features/search/price.ts": 'import "../../shared/money";\n',
      "src/shared/money.ts": EMPTY,
    },
    broken: { "src/features/cart/total.ts": 'import "../search/price";\n' },
  },
  "Import a module only by its public index": {
    fixed: {
      "src/main.ts": 'import { tax } from "./modules/billing";\n',
      "src/modules/billing/index.ts": 'export { tax } from "./tax";\n',
      "src/modules/billing/tax.ts": "export const tax = 1;\n",
    },
    broken: { "src/main.ts": 'import { tax } from "./modules/billing/tax";\n' },
  },
  "No database in client code": {
    fixed: {
      ...manifest({ dependencies: { pg: "8" } }),
      "src/client/page.ts": 'import "../shared/users";\n',
      "src/shared/users.ts": 'import type { Row } from "../db/pool";\nexport type User = Row;\n',
      "src/db/pool.ts": POOL,
    },
    broken: { "src/shared/users.ts": 'import { pool } from "../db/pool";\nexport const users = [pool];\n' },
  },
  "No server code in Next.js client components": {
    fixed: {
      "src/app/button.tsx": '"use client";\nimport { save } from "./actions";\nsave();\n',
      "src/app/actions.ts":
        '"use server";\nimport { pool } from "../db/pool";\nexport const save = async () => pool;\n',
      "src/db/pool.ts": POOL,
    },
    broken: { "src/app/button.tsx": '"use client";\nimport { pool } from "../db/pool";\npool.toFixed();\n' },
  },
  "No dev dependency in production": {
    fixed: {
      ...manifest({ devDependencies: { msw: "2" } }),
      "src/api.ts": 'import type { HttpHandler } from "msw";\n',
      "src/api.test.ts": 'import "msw";\n',
    },
    broken: { "src/api.ts": 'import { http } from "msw";\nhttp.get("/");\n' },
  },
  "No cycles at run time": {
    fixed: {
      "src/order.ts": 'import "./user";\nexport type Order = {};\n',
      "src/user.ts": 'import type { Order } from "./order";\nexport const load = () => import("./order");\n',
    },
    broken: { "src/user.ts": 'import "./order";\n' },
  },
  "Only one folder talks to Stripe": {
    fixed: {
      ...manifest({ dependencies: { stripe: "17" } }),
      "src/payments/charge.ts": 'import "stripe";\n',
      "src/cart/checkout.ts": 'import "../payments/charge";\n',
    },
    broken: { "src/cart/checkout.ts": 'import "stripe";\n' },
  },
  "Ban one export": {
    fixed: {
      ...manifest({ dependencies: { react: "19" } }),
      "src/input.ts": 'import { useRef } from "react";\nuseRef(null);\n',
    },
    broken: { "src/input.ts": 'import { forwardRef as withRef } from "react";\nwithRef(() => null);\n' },
  },
  "The domain reads no environment and no network": {
    fixed: {
      "src/domain/tax.ts": "export const rate = (fetch: () => number) => fetch();\n",
      "src/main.ts": "console.log(process.env.VAT);\n",
    },
    broken: { "src/domain/tax.ts": "export const rate = () => process.env.VAT;\n" },
  },
  "No getting around a rule through a barrel": {
    fixed: {
      "src/ui/page.ts": 'import { title } from "../shared";\n',
      "src/shared/index.ts": 'export { pool } from "../db/pool";\nexport const title = "Shop";\n',
      "src/db/pool.ts": POOL,
    },
    broken: { "src/ui/page.ts": 'import { pool } from "../shared";\n' },
  },
  "No dead files": {
    fixed: {
      "src/main.ts": 'import "./cart";\n',
      "src/cart.ts": EMPTY,
      "src/cart.test.ts": 'import "./cart";\n',
      "src/env.d.ts": "declare const VERSION: string;\n",
    },
    broken: { "src/old-cart.ts": EMPTY },
  },
  "Every feature has a README": {
    fixed: {
      "src/features/cart/README.md": "# Cart\n",
      "src/features/search/README.md": "# Search\n",
      "src/features/search/index.ts": EMPTY,
    },
    broken: {},
    missing: "src/features/search/README.md",
  },
  "Hooks are named `useSomething`": {
    fixed: { "src/hooks/useUser.ts": EMPTY },
    broken: { "src/hooks/user.ts": EMPTY },
    missing: "src/hooks/useUser.ts",
  },
  "Every repository extends the base class": {
    fixed: {
      "src/base.ts": "export class BaseRepository {}\n",
      "src/users.ts":
        'import { BaseRepository } from "./base";\nexport class UserRepository extends BaseRepository {}\n',
    },
    broken: { "src/users.ts": "export class UserRepository {}\n" },
  },
  "Packages never import apps": {
    fixed: {
      ...manifest({ workspaces: ["apps/*", "packages/*"] }),
      "apps/web/package.json": '{ "name": "@shop/web", "main": "index.ts" }',
      "apps/web/index.ts": 'import "@shop/ui";\n',
      "apps/admin/package.json": '{ "name": "@shop/admin", "main": "index.ts" }',
      "apps/admin/index.ts": EMPTY,
      "packages/ui/package.json": '{ "name": "@shop/ui", "main": "index.ts" }',
      "packages/ui/index.ts": 'import "@shop/money";\n',
      "packages/money/package.json": '{ "name": "@shop/money", "main": "index.ts" }',
      "packages/money/index.ts": EMPTY,
    },
    broken: { "packages/ui/index.ts": 'import "@shop/admin";\n' },
  },
  "Enforce our Nx tags": {
    fixed: {
      ...nxProject("cart", ["type:feature", "scope:shop"], 'import "../buttons";\n'),
      ...nxProject("reports", ["type:feature", "scope:admin"]),
      ...nxProject("buttons", ["type:ui", "scope:shared"], 'import "../money";\n'),
      ...nxProject("money", ["type:util", "scope:shared"]),
    },
    broken: { "libs/cart/index.ts": 'import "../reports";\n' },
  },
  "An exception with a deadline": {
    fixed: { "src/ui/reports/sales.ts": EMPTY, "src/db/pool.ts": POOL },
    broken: { "src/ui/reports/sales.ts": 'import "../../db/pool";\n' },
  },
};
