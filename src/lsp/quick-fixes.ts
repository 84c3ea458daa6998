/** The edits that the editor offers for a diagnostic. One for a violation is tried first, and offered only if it works. */
import { distance } from "fastest-levenshtein";
import { type CodeAction, CodeActionKind, type Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { checkWithoutSearching } from "../commands/check.js";
import { remembered } from "../collections/memoize.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import { findLineBreak, splitLines } from "../diagnostic/lines.js";
import { isFault } from "../diagnostic/report.js";
import { nearest } from "../diagnostic/wording.js";
import { canImport, isStylesheet } from "../files/source-kinds.js";
import { rewriteAsTypeImport } from "../graph/type-import.js";
import type { Workspace } from "../workspace/workspace.js";
import { toShown } from "./diagnostics.js";
import { toRange } from "./documents.js";
import type { Checked } from "./project.js";

interface Fix {
  readonly title: string;
  readonly edits: TextEdit[];
  readonly isPreferred?: boolean;
}

/** An editor asks again at each move of the cursor. */
const known = new WeakMap<Diagnostic, Fix[]>();

export function findQuickFixes(
  checked: Checked,
  file: string,
  document: TextDocument,
  range: Range,
): CodeAction[] {
  const { workspace, diagnostics } = checked;
  const isInRange = (diagnostic: Diagnostic): boolean => {
    const { start, end } = toRange(diagnostic);
    return diagnostic.file === file && start.line <= range.end.line && range.start.line <= end.line;
  };
  const findFixes = (diagnostic: Diagnostic): Fix[] => {
    if (diagnostic.code !== "violation") return correctSpelling(diagnostic, document);
    if (!workspace || !canImport(file)) return [];
    const tryOut = (edits: TextEdit[]): readonly Diagnostic[] | undefined => {
      const texts = new Map([[file, TextDocument.applyEdits(document, edits)]]);
      const trial = workspace.withConfig(workspace.project.config, texts);
      return attempt([], () => checkWithoutSearching(trial, undefined).diagnostics);
    };
    const site = { diagnostic, file, document, workspace, before: diagnostics, tryOut };
    return [...importAsType(site), ...insertAllow(site)];
  };
  const actions = diagnostics.filter(isInRange).flatMap((diagnostic) =>
    remembered(known, diagnostic, () => findFixes(diagnostic)).map(({ edits, ...fix }) => ({
      ...fix,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toShown(diagnostic)],
      edit: { changes: { [document.uri]: edits } },
    })),
  );
  return [...new Map(actions.map((action) => [JSON.stringify(action.edit), action])).values()];
}

/** The diagnostic may cover more than the misspelt word, such as its quotes or a whole call. */
function correctSpelling(diagnostic: Diagnostic, document: TextDocument): Fix[] {
  const guess = /did you mean ([`"])(.+?)\1\?/.exec(diagnostic.help ?? "")?.[2];
  if (guess === undefined) return [];
  const range = toRange(diagnostic);
  const covered = document.getText(range);
  const words = [/(?<=["`'])[^"`'\n]+(?=["`'])/g, /[\p{L}\p{N}_$.-]+/gu, /[\p{L}\p{N}_$]+/gu]
    .flatMap((pattern) => [...covered.matchAll(pattern)])
    .filter(([word]) => nearest(word, [guess]) !== undefined);
  const [best] = words.sort(([a], [b]) => distance(a, guess) - distance(b, guess));
  if (!best) return [];
  const start = document.offsetAt(range.start) + best.index;
  const edit = TextEdit.replace(rangeIn(document, start, start + best[0].length), guess);
  return [{ title: `Change to ${guess}`, edits: [edit], isPreferred: true }];
}

interface FixSite {
  readonly diagnostic: Diagnostic;
  readonly file: string;
  readonly document: TextDocument;
  readonly workspace: Workspace;
  readonly before: readonly Diagnostic[];
  /** The project's diagnostics after these edits. */
  readonly tryOut: (edits: TextEdit[]) => readonly Diagnostic[] | undefined;
}

function importAsType({
  diagnostic: { line, column = 1 },
  file,
  document,
  workspace,
  before,
  tryOut,
}: FixSite): Fix[] {
  const one = workspace
    .codebase()
    .importsOf(file)
    .find((each) => each.line === line && column <= each.endColumn);
  const replacements = one && rewriteAsTypeImport(one, document.getText());
  if (!replacements) return [];
  const edits = replacements.map(({ start, end, text }) =>
    TextEdit.replace(rangeIn(document, start, end), text),
  );
  const after = tryOut(edits);
  const isBroken = (found: Diagnostic): boolean =>
    found.code === "violation" && found.file === file && found.line === line;
  if (!after || after.some(isBroken) || countFaults(after) > countFaults(before)) return [];
  return [{ title: "Use `import type`", edits, isPreferred: true }];
}

/** The trial finds where a comment does not count: in markup, in a string, or under `inlineAllow: false`. */
function insertAllow({
  diagnostic: { constraint, line = 1 },
  file,
  document,
  before,
  tryOut,
}: FixSite): Fix[] {
  if (constraint === undefined) return [];
  const text = document.getText();
  const lines = splitLines(text);
  // The comment goes over the whole of an import that has several lines.
  const opening = /^\s*}\s*from\b/.test(lines[line - 1] ?? "")
    ? lines.slice(0, line).findLastIndex((each) => /^\s*(?:import|export)\s[^"']*{/.test(each))
    : -1;
  const above = opening < 0 ? line - 1 : opening;
  const words = `arch-allow ${/[\s:]/.test(constraint) ? `\`${constraint}\`` : constraint}: TODO give the reason`;
  const comment = isStylesheet(file) ? `/* ${words} */` : `// ${words}`;
  const [indent] = /^\s*/.exec(lines[above] ?? "")!;
  const edits = [TextEdit.insert({ line: above, character: 0 }, indent + comment + findLineBreak(text))];
  const isAt =
    (wanted: number) =>
    (found: Diagnostic): boolean =>
      found.constraint === constraint && found.file === file && found.line === wanted;
  const after = tryOut(edits);
  const isNew = (found: Diagnostic): boolean => found.file === file && found.code !== "violation";
  if (!after || after.some(isAt(line + 1)) || after.filter(isNew).length > before.filter(isNew).length)
    return [];
  return [{ title: `Excuse with \`arch-allow ${constraint}\``, edits }];
}

function countFaults(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.filter(isFault).length;
}

function rangeIn(document: TextDocument, start: number, end: number): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}
