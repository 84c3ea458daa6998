/** Tells an ESLint config by its name and text, without running it. */
import { translators } from "./translators.js";

export const CONFIG_NAME = /(?:^|\/)(?:\.eslintrc[^/]*|eslint\.[^/]*config\.[cm]?[jt]s)$/;

export function namesKnownRule(text: string): boolean {
  return translators.some(({ names }) => names.some((name) => text.includes(name)));
}

export function isEslintConfig(file: string, text: string): boolean {
  const name = file.slice(file.lastIndexOf("/") + 1);
  if (/cruise/i.test(name)) return false;
  return (
    /eslint/i.test(name) ||
    name === "package.json" ||
    (namesKnownRule(text) && !/\bforbidden["']?\s*:/.test(text))
  );
}
