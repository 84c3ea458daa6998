/** Nx's `allow` names specifiers, where a spec names what they lead to. */
import { posix } from "node:path";
import { groupBy } from "../../../collections/order.js";
import { readText } from "../../../files/tree.js";
import { objectIn, parseJsonWithComments, stringsIn } from "../../../graph/resolve/manifest.js";
import { printString } from "../../../language/print.js";
import { nameTest } from "../../../structure/scope/entity.js";
import { globIn } from "../../spelling.js";
import type { EslintContext } from "../translator.js";
import { allowedSpecifiers } from "./patterns.js";

export interface Allowed {
  /** Globs of the files that may be imported by a relative path. */
  readonly relative: readonly string[];
  /** Globs of those that may be imported by an alias or a workspace's name. */
  readonly aliased: readonly string[];
  readonly packages: readonly string[];
}

export function findAllowed(entries: readonly string[], context: EslintContext): Allowed {
  const { draft, codebase } = context;
  const imports = codebase.files.flatMap((file) => codebase.importsOf(file));
  const found = entries.flatMap(
    (entry) =>
      draft.attempt(`the entry ${printString(entry)} of \`allow\``, (note): Allowed => {
        const patterns = allowedSpecifiers(entry);
        // These say how a path ends, as Nx's own entry for eslint.config.js does.
        const endings = patterns.filter((pattern) => /^\*\/[^*]+\.\w+$/.test(pattern));
        const others = patterns.filter((pattern) => !endings.includes(pattern));
        const tests = others.map(nameTest);
        const isDeep = (specifier: string): boolean =>
          entry.endsWith("/*") && specifier.includes("/", entry.length - 1);
        const fits = (specifier: string): boolean =>
          tests.some((test) => test(specifier)) && !isDeep(specifier);
        const targets = (isRelative: boolean): string[] =>
          imports.flatMap(({ specifier, to }) =>
            to !== undefined && specifier.startsWith(".") === isRelative && fits(specifier)
              ? [globIn(to, "").replace(/\/$/, "")]
              : [],
          );
        const aliases = readAliases(context).flatMap(([alias, paths]) => (fits(alias) ? paths : []));
        const [relative, aliased] = [targets(true), [...aliases, ...targets(false)]];
        const isPackage = imports.some(({ specifier, to }) => to === undefined && fits(specifier));
        if (others.length > 0 && (!isPackage || aliased.length > 0))
          note("it allows the files that such specifiers lead to today, and the packages that fit");
        const packages = others.filter(
          (pattern) => /^[\w@*][\w@*./-]*[\w*]$/.test(pattern) && aliased.length === 0,
        );
        return {
          relative: [...joinExtensions(endings).map((ending) => `*${ending}`), ...relative],
          aliased,
          packages,
        };
      }) ?? [],
  );
  const all = (key: keyof Allowed): string[] => [...new Set(found.flatMap((one) => one[key]))];
  return { relative: all("relative"), aliased: all("aliased"), packages: all("packages") };
}

function joinExtensions(paths: readonly string[]): string[] {
  return [...groupBy(paths, (path) => path.slice(0, path.lastIndexOf(".")))].map(([stem, alike]) =>
    alike.length === 1 ? alike[0] : `${stem}.{${alike.map((path) => path.slice(stem.length + 1)).join(",")}}`,
  );
}

function readAliases({ tree }: EslintContext): [string, string[]][] {
  const text = readText(tree, "tsconfig.base.json") ?? readText(tree, "tsconfig.json") ?? "";
  const options = objectIn(parseJsonWithComments("tsconfig.json", text).value.compilerOptions);
  const [base = "."] = stringsIn(options.baseUrl);
  return Object.entries(objectIn(options.paths)).map(([alias, paths]) => [
    alias,
    stringsIn(paths).map((path) => posix.join(base, path)),
  ]);
}
