/** Reads specs and all that they import into one `Spec`. */
import { type Diagnostic, error, hasErrors, type Reported } from "../diagnostic/diagnostic.js";
import { didYouMean } from "../diagnostic/wording.js";
import { decodeText } from "../files/decode.js";
import type { FileTree } from "../files/tree.js";
import { assemble } from "./assemble.js";
import { bindingFaults } from "./bind.js";
import type { Declaration, ImportDeclaration } from "./declaration.js";
import { takenAmong } from "./grammar/taken-words.js";
import { MAX_SPEC_BYTES, MAX_SPEC_FILES } from "./limits.js";
import { parseFile } from "./parse.js";
import { expandPatterns } from "./patterns/expand.js";
import { readRecords } from "./records.js";
import { readSpecFile, resolveSpecImport } from "./sources.js";
import type { Spec } from "./spec.js";

export function loadSpec(tree: FileTree, files: readonly string[], parse = parseFile): Reported<Spec> {
  const loaded = load(tree, files, parse);
  // Whether a comma goes on with an `ignoring` depends on names that any file may declare.
  const { lets, predicates } = loaded.value;
  const taken = takenAmong([...lets, ...predicates].map(({ name }) => name.text));
  const whole = taken.length === 0 ? loaded : load(tree, files, (file, text) => parseFile(file, text, taken));
  const { value, diagnostics } = readRecords(tree, whole.value);
  return { value, diagnostics: [...whole.diagnostics, ...diagnostics] };
}

function load(tree: FileTree, files: readonly string[], parse: typeof parseFile): Reported<Spec> {
  const faults: (readonly Diagnostic[])[] = [];
  const parsed = new Map<string, readonly Declaration[]>();
  const imports: { importer: string; declaration: ImportDeclaration; file: string }[] = [];

  // A set visits what is added to it on the way, so each file is read once, and imports may form a cycle.
  const wanted = new Set(files.map((file) => tree.realPath(file)));
  for (const importer of wanted) {
    if (parsed.size === MAX_SPEC_FILES) {
      faults.push([error("limit", `the spec has more than ${MAX_SPEC_FILES} files`, { file: importer })]);
      break;
    }
    const { value, diagnostics } = readDeclarations(tree, importer, parse);
    parsed.set(importer, value);
    faults.push(diagnostics);
    for (const declaration of everyDeclaration(value).filter((found) => found.kind === "import")) {
      const file = resolveSpecImport(tree, importer, declaration.source);
      if (typeof file === "string") {
        imports.push({ importer, declaration, file });
        wanted.add(file);
      } else faults.push([file]);
    }
  }

  for (const { importer, declaration, file } of imports) {
    const { value, diagnostics } = importPattern(declaration, parsed.get(file) ?? []);
    if (value.length > 0) parsed.set(importer, [...(parsed.get(importer) ?? []), ...value]);
    faults.push(diagnostics);
  }

  const spec = assemble(parsed);
  const diagnostics = faults.flat();
  // Names are bound in a whole spec only: a declaration that failed to parse would seem to be missing.
  if (hasErrors(diagnostics)) return { value: spec, diagnostics };
  const { value: instances, diagnostics: applying } = expandPatterns(spec);
  const constraints = [...spec.constraints, ...instances.flatMap((instance) => instance.constraints)];
  const whole = { ...spec, constraints, instances };
  return { value: whole, diagnostics: [...diagnostics, ...bindingFaults(whole), ...applying] };
}

function readDeclarations(tree: FileTree, file: string, parse: typeof parseFile): Reported<Declaration[]> {
  const { value, diagnostics } = readSpecBytes(tree, file);
  return value ? parse(file, decodeText(value)) : { value: [], diagnostics };
}

export function readSpecBytes(tree: FileTree, file: string): Reported<Buffer | undefined> {
  const bytes = readSpecFile(tree, file);
  if (bytes && bytes.length <= MAX_SPEC_BYTES) return { value: bytes, diagnostics: [] };
  const fault = bytes
    ? error(
        "limit",
        `${file} is larger than ${MAX_SPEC_BYTES / 2 ** 20} MB`,
        { file },
        "split it into several files",
      )
    : error("no-spec", `cannot find the spec ${file}`);
  return { value: undefined, diagnostics: [fault] };
}

function everyDeclaration(declarations: readonly Declaration[]): Declaration[] {
  return declarations.flatMap((found) =>
    "members" in found ? [found, ...everyDeclaration(found.members)] : [found],
  );
}

/** Sees that `import pattern X as Y` finds an X, and declares Y. */
function importPattern(
  { pattern, source }: ImportDeclaration,
  exported: readonly Declaration[],
): Reported<Declaration[]> {
  if (!pattern) return { value: [], diagnostics: [] };
  const { text, span } = pattern.name;
  const patterns = everyDeclaration(exported).filter((found) => found.kind === "pattern");
  const found = patterns.find(({ name }) => name.text === text);
  if (!found) {
    const help = didYouMean(
      text,
      patterns.map(({ name }) => name.text),
    );
    return {
      value: [],
      diagnostics: [error("unknown-pattern", `"${source.text}" has no pattern \`${text}\``, span, help)],
    };
  }
  const isDeclaredAlready = !pattern.alias && exported.includes(found);
  return {
    value: isDeclaredAlready ? [] : [{ ...found, name: pattern.alias ?? found.name }],
    diagnostics: [],
  };
}
