/** The ESLint plugin. docs/eslint.md is its manual, and the names of its rules never change. */
import type { ESLint, Linter, Rule } from "eslint";
import { packageVersion } from "../files/package-root.js";
import { tolerantJavaScript } from "./language.js";
import { rules as allRules } from "./rules.js";

interface Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<"violation" | "warning" | "setup", Rule.RuleModule>;
  configs: { recommended: Linter.Config };
}

const plugin: Plugin = {
  meta: { name: "arch-intent", namespace: "arch", version: packageVersion() },
  rules: allRules,
  configs: { recommended: {} },
};

const js = tolerantJavaScript();
/** The namespace tells ESLint that rules for `js/js` run on this language. */
const languages: ESLint.Plugin | undefined = js && {
  meta: { ...plugin.meta, namespace: "js" },
  languages: { js },
};

plugin.configs.recommended = {
  name: "arch/recommended",
  plugins: { arch: plugin, ...(languages && { "arch-source": languages }) },
  ...(languages && {
    files: ["**/*.{js,mjs,cjs,jsx,ts,mts,cts,tsx,vue,svelte,astro}"],
    language: "arch-source/js",
  }),
  rules: { "arch/violation": "error", "arch/warning": "warn", "arch/setup": "error" },
};

export default plugin;

// `require` returns the plugin itself, since ESLint refuses two objects under one plugin's name.
Object.defineProperty(plugin, "default", { value: plugin });
/** @internal TypeScript before 5.6 cannot parse this name, so the exports below give `require` its type. */
export { plugin as "module.exports" };
const { configs, meta, rules } = plugin;
export { configs, meta, rules };
