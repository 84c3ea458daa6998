import { join, relative } from "node:path";
import { ts } from "ts-morph";

/** For each source file of the project, the specifiers that are left in what the compiler emits. */
export function emittedImports(root: string) {
  const path = join(root, "tsconfig.json");
  const { config } = ts.readConfigFile(path, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitted = new Map<string, string[]>();
  const program = ts.createProgram(fileNames, {
    ...options,
    outDir: join(root, "out"),
    types: [],
    removeComments: true,
  });
  program.emit(undefined, (_name, text, _mark, _onError, sources) => {
    const specifiers = Array.from(
      text.matchAll(/^(?:import|export)\b[^"'=(]*["'](.*)["'];/gm),
      (match) => match[1]!,
    );
    emitted.set(relative(root, sources![0]!.fileName).replaceAll("\\", "/"), specifiers);
  });
  return emitted;
}
