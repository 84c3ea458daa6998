import { astro } from "./astro.js";
import { babel } from "./babel.js";
import { deno } from "./deno.js";
import { docusaurus } from "./docusaurus.js";
import { electronVite } from "./electron-vite.js";
import { jest } from "./jest.js";
import { metro } from "./metro.js";
import { moduleAlias } from "./module-alias.js";
import { next } from "./next.js";
import { nuxt } from "./nuxt.js";
import { sveltekit } from "./sveltekit.js";
import type { Tool } from "./tool.js";
import { virtualModules } from "./virtual-modules.js";
import { vite } from "./vite.js";
import { vitest } from "./vitest.js";
import { vueCli } from "./vue-cli.js";
import { webpack } from "./webpack.js";

/** Of two tools in one folder, the first has the say. Babel rewrites imports before any other sees them. */
export const TOOLS: readonly Tool[] = [
  babel,
  nuxt,
  sveltekit,
  docusaurus,
  astro,
  electronVite,
  vite,
  webpack,
  vueCli,
  next,
  metro,
  deno,
  moduleAlias,
  vitest,
  jest,
  ...virtualModules,
];
