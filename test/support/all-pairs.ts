import { posix } from "node:path";

/**
 * The files of a fixture in fixtures/eslint-rules, each of which imports every other and every package, one a line.
 * A label says what each line imports.
 */
export function writeAllPairs(paths, { packages = [], alias = undefined, types = false }) {
  const files = {};
  const labels = {};
  for (const from of paths.filter((path) => path.endsWith(".ts"))) {
    const lines = paths
      .filter((to) => to !== from)
      .flatMap((to) => {
        const stem = to.replace(/(\/index)?\.ts$/, alias ? "" : "$1");
        const specifier = alias
          ? stem.replace(/^src/, alias)
          : `./${posix.relative(posix.dirname(from), stem)}`;
        const typed =
          types && to.endsWith(".ts") ? [[`type ${to}`, `import type {} from "${specifier}";`]] : [];
        return [[to, `import "${specifier}";`], ...typed];
      });
    for (const [at, label] of packages.entries()) {
      const [specifier, name] = label.split("#");
      lines.push([
        label,
        name ? `import { ${name} as n${at} } from "${specifier}"; n${at}();` : `import "${specifier}";`,
      ]);
    }
    // Line 1 is where a whole file is reported.
    files[from] = ["export {};", ...lines.map(([, text]) => text), ""].join("\n");
    labels[from] = ["itself", ...lines.map(([label]) => label)];
  }
  for (const path of paths) files[path] ??= "";
  if (alias)
    files["tsconfig.json"] = JSON.stringify({ compilerOptions: { paths: { [`${alias}/*`]: ["./src/*"] } } });
  return { files, labels };
}

/** By file, the labels of the lines that were reported. */
export function labelFindings(findings, labels) {
  const flagged = {};
  for (const [file, lines] of Object.entries<string[]>(labels)) {
    const found = lines.filter((_, at) => findings.some((one) => one.file === file && one.line === at + 1));
    if (found.length > 0) flagged[file] = found.join(", ");
  }
  return flagged;
}
