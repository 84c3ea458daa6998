/** Finds the config of another tool that `arch init --from` could translate. None is run. */
import { type FileTree, readText } from "../files/tree.js";
import { readManifest } from "../graph/resolve/manifest.js";
import { CONFIG_NAME, namesKnownRule } from "./eslint/recognise.js";

/** It looks in the project root alone. dependency-cruiser's comes first, and ESLint's flat one before a legacy one. */
export function findTranslatableConfig(tree: FileTree): string | undefined {
  const names = tree.entriesOf(".").flatMap(({ name, kind }) => (kind === "file" ? [name] : []));
  const eslint = names.filter((name) => CONFIG_NAME.test(name) && namesKnownRule(readText(tree, name) ?? ""));
  const embedded = JSON.stringify(readManifest(tree, ".")?.fields.eslintConfig ?? {});
  return (
    names.find((name) => /^\.dependency-cruiser\.(?:[cm]?js|json)$/.test(name)) ??
    eslint.find((name) => name.startsWith("eslint.config.")) ??
    eslint[0] ??
    (namesKnownRule(embedded) ? "package.json" : undefined)
  );
}
