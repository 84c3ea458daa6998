// Packs arch-intent.vsix from a temporary folder, so that the repository holds one copy of the grammar.
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const COPIED = [
  "README.md",
  "language-configuration.json",
  "../../LICENSE",
  "../../syntaxes/intent.tmLanguage.json",
];

const stage = mkdtempSync(join(tmpdir(), "arch-vsix-"));
try {
  const { metafile } = await build({
    entryPoints: ["extension.js"],
    outfile: join(stage, "extension.cjs"),
    bundle: true,
    minify: true,
    platform: "node",
    external: ["vscode"],
    metafile: true,
  });
  const bundled = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(bundled)].sort().flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${basename(folder)}\n\n${readFileSync(join(folder, name), "utf8")}`),
  );
  writeFileSync(join(stage, "THIRD-PARTY-NOTICES.txt"), notices.join(`\n${"-".repeat(80)}\n`));
  for (const file of [...COPIED, "package.json"]) copyFileSync(file, join(stage, basename(file)));
  writeFileSync(join(stage, ".vscodeignore"), "");
  await createVSIX({
    cwd: stage,
    packagePath: join(import.meta.dirname, "arch-intent.vsix"),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
