/** An ESLint config as a spec. */
import { posix, resolve } from "node:path";
import type { Config } from "../../config/schema.js";
import { type Diagnostic, error, Refusal } from "../../diagnostic/diagnostic.js";
import { firstLine } from "../../diagnostic/lines.js";
import { listed } from "../../diagnostic/wording.js";
import { isWithin, toProjectPath } from "../../files/paths.js";
import { type FileTree, readText } from "../../files/tree.js";
import type { Codebase } from "../../graph/codebase.js";
import type { Workspace } from "../../workspace/workspace.js";
import { DraftSpec } from "../draft.js";
import { namer } from "../spelling.js";
import { Untranslatable } from "../untranslatable.js";
import { type Block, type EslintConfig, isGlobalIgnore, readBlocks } from "./blocks.js";
import { EVERYWHERE, except, type FileSet, globFrom, selectFiles, selectIgnored } from "./file-sets.js";
import { CONFIG_NAME, namesKnownRule } from "./recognise.js";
import { hasStandIn } from "./stand-ins.js";
import type { EslintContext, Translator } from "./translator.js";
import { translators } from "./translators.js";
import { findRegions, isOff, type ConfiguredFiles } from "./uses.js";

/** `file` is a path from the project root. */
export function translateEslintConfig(
  workspace: Workspace,
  file: string,
): { spec: string; config: Config; diagnostics: Diagnostic[] } {
  const { tree } = workspace.project;
  const whole = workspace.withConfig({ codebase: "." }).codebase();
  const { blocks, unread } = reading(file, () => readConfig(tree, file, whole));
  const draft = new DraftSpec(file);
  const folder = posix.dirname(file);
  const baseOf = ({ basePath = "." }: Block): string =>
    toProjectPath(tree.root, resolve(tree.root, folder, basePath));
  const sources = whole.files.filter((path) => whole.isSource(path));

  const ignores = blocks.filter(isGlobalIgnore).flatMap((block) => ignoredGlobs(block, baseOf(block)));
  const isTakenBack = ignores.some((glob) => glob.startsWith("!"));
  const exclude = isTakenBack ? [] : ignores;
  const config: Config = { codebase: ".", ...(exclude.length > 0 ? { exclude } : {}) };
  const codebase = exclude.length > 0 ? workspace.withConfig(config).codebase() : whole;
  const files = codebase.files.filter((path) => codebase.isSource(path));
  const linted = except(
    selectFiles({}, folder, files),
    selectIgnored(isTakenBack ? ignores : [], ".", sources),
  );

  const select = (block: Block): FileSet => selectFiles(block, baseOf(block), files);
  const uses = translators.flatMap((translator) =>
    translator.names.flatMap((name) =>
      reading(file, () => findRegions(name, translator.settings, blocks, linted, select))
        .filter(({ setup }) => setup.severity !== "off")
        .map((region) => ({ translator, name, region })),
    ),
  );
  if (uses.length === 0) throw nothingToTranslate(file, unread);

  if (unread.length > 0)
    draft.warn(
      `could not read ${listed(unread, "and")}: if a rule about imports is set there, install the dependencies and translate again`,
    );
  const isOther = (path: string): boolean =>
    path !== file && isWithin(path, folder) && CONFIG_NAME.test(path);
  const others = whole
    .projectFiles()
    .filter((path) => isOther(path) && namesKnownRule(readText(tree, path) ?? ""));
  if (others.length > 0)
    draft.warn(
      `the rules about imports in ${listed(others, "and")} are not translated: only ${file} and what it extends are read`,
    );
  for (const block of blocks) {
    const names = Object.keys(block.rules ?? {}).filter(
      (name) => namesKnownRule(name) && !isOff(block.rules![name]),
    );
    if (block.files && names.length > 0 && select(block).text === undefined)
      draft.warn(
        `${listed(names, "and")} for ${listed(block.files.flat(), "and")} is not translated: no source file fits today`,
      );
  }
  const scopeName = namer([], "_");
  const scopes = new Map<string, string>();
  for (const { translator, name, region } of uses) {
    const { text } = region.set;
    if (text === undefined) continue;
    const isWordy = text.length > 40 || text.startsWith('"**/');
    if (isWordy && !scopes.has(text)) scopes.set(text, scopeName("linted"));
    const scope = isWordy ? scopes.get(text) : text === EVERYWHERE ? undefined : text;
    translateUse(translator, name, region, scope, { draft, tree, codebase, folder });
  }
  for (const [text, name] of scopes)
    if (new RegExp(`\\b${name}\\b`).test(draft.print())) draft.add(`let ${name} = ${text}`);
  return { spec: draft.print(), config, diagnostics: draft.diagnostics };
}

function translateUse(
  translator: Translator,
  name: string,
  { set, setup }: ConfiguredFiles,
  scope: string | undefined,
  context: EslintContext,
): void {
  context.draft.attempt(`rule \`${name}\``, () => {
    if (set.files.length === 0) throw new Untranslatable("one of its blocks holds for no source file today");
    if (hasStandIn(setup))
      throw new Untranslatable("its options or settings come from something that could not be read");
    const severity = setup.severity === "error" ? "error" : "warn";
    translator.translate({ ...setup, name, severity, scope, files: set.files }, context);
  });
}

function readConfig(tree: FileTree, file: string, codebase: Codebase): EslintConfig {
  try {
    return readBlocks(tree, file, codebase, true);
  } catch {
    // A package that gives a Promise, or fails, need not hide the config's own rules. A fault of its own comes again.
    return readBlocks(tree, file, codebase, false);
  }
}

/** From the project root, each with what lies below it. */
function ignoredGlobs({ ignores = [] }: Block, folder: string): string[] {
  // Nx ignores everything at the root, for each project's own config to take back.
  const isTakenBack = ignores.some((glob) => glob.startsWith("!"));
  return ignores.flatMap((written) => {
    if (written === "**/*" && !isTakenBack) return [];
    const sign = written.startsWith("!") ? "!" : "";
    const glob = sign + globFrom(folder, written.slice(sign.length));
    if (glob.endsWith("/")) return [`${glob}**`];
    return /\*\*(?:\/\*)?$|\*\.[\w.{},*]+$/.test(glob) ? [glob] : [glob, `${glob}/**`];
  });
}

function reading<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (fault) {
    const reason = firstLine(fault instanceof Error ? fault.message : String(fault)).replace(
      "Maximum call stack size exceeded",
      "it is nested too deeply",
    );
    throw new Refusal(error("config", `cannot read ${file}: ${reason}`, { file }));
  }
}

function nothingToTranslate(file: string, unread: readonly string[]): Refusal {
  const help =
    unread.length > 0
      ? `could not read ${listed(unread, "and")}: install the dependencies, and try again`
      : `these do: ${listed(
          translators.map(({ names }) => names[0]!),
          "and",
        )}`;
  return new Refusal(error("config", `${file} switches on no rule that translates`, { file }, help));
}
