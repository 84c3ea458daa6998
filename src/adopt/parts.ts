/** Divides a codebase into the parts that its maintainers would name. */
import { posix } from "node:path";
import picomatch from "picomatch";
import { addTo } from "../collections/memoize.js";
import { compareText, groupBy } from "../collections/order.js";
import { childPath, isWithin } from "../files/paths.js";
import { globIn, literal } from "./spelling.js";
import { isEntryFile, type Survey } from "./survey.js";

export interface CodePart {
  /** What it is named after: a path, or a component. */
  readonly label: string;
  /** As a spec writes them. */
  readonly paths: readonly string[];
  readonly files: readonly string[];
}

/** A folder of siblings of one kind, which a glob speaks for. */
export interface Family {
  readonly folder: string;
  readonly members: readonly CodePart[];
}

/** With more components than this, nobody reads the spec. */
const MOST_PARTS = 32;
/** More packages or files than this in one folder are not named one by one. */
const MOST_SIBLINGS = 12;
/** A folder with this share of the files is only a wrapper, and its subfolders are the parts. */
const NEARLY_ALL = 0.9;
const FAMILY_NAME =
  /^(?:features|modules|apps|packages|services|plugins|domains|examples|extensions|libs|drivers?|adapters|integrations)$/;

export function divide(survey: Survey): { parts: CodePart[]; families: Family[] } {
  const outermost = survey.roots.filter(
    (root) => !survey.roots.some((other) => other !== root && isWithin(root, other)),
  );
  let folders = outermost
    .map((root) =>
      folderPart(
        root,
        survey.files.filter((file) => isWithin(file, root)),
      ),
    )
    .filter(({ files }) => files.length > 0);
  const loose: CodePart[] = [];
  for (let next; (next = folders.find((folder) => isWorthOpening(folder, folders, survey)));) {
    const opened = next;
    folders = folders.flatMap((folder) => (folder === opened ? listSubfolders(folder) : [folder]));
    loose.push(...looseParts(opened, survey));
  }
  return {
    parts: [...loose, ...folders],
    families: folders.flatMap((folder) => findFamilies(folder, folders, survey.packages)),
  };
}

function isWorthOpening(
  folder: CodePart,
  folders: readonly CodePart[],
  { files, packages }: Survey,
): boolean {
  const count = listSubfolders(folder).length;
  if (folders.length + count > MOST_PARTS) return false;
  const isPackage = packages.includes(folder.label);
  if (!isPackage && packages.some((each) => isWithin(each, folder.label)))
    return count <= MOST_SIBLINGS && posix.basename(folder.label) !== "examples";
  if (folder.files.length === files.length) return count > 0 || files.length <= MOST_SIBLINGS;
  if (isPackage || posix.basename(folder.label) === "features") return false;
  return count > 0 && folder.files.length >= files.length * NEARLY_ALL;
}

function folderPart(folder: string, files: readonly string[]): CodePart {
  return { label: folder, paths: [literal(folder)], files };
}

/** Hidden folders hold the settings of tools. */
function listSubfolders({ label, files }: CodePart): CodePart[] {
  const start = label === "." ? 0 : label.length + 1;
  const deeper = files.filter((file) => file.includes("/", start) && file[start] !== ".");
  return [...groupBy(deeper, (file) => file.slice(0, file.indexOf("/", start)))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([folder, inside]) => folderPart(folder, inside));
}

/** The files that lie directly in a folder: those that its subfolders need belong low, and the others on top. */
function looseParts(folder: CodePart, { imports }: Survey): CodePart[] {
  const files = folder.files.filter(
    (file) => posix.dirname(file) === folder.label && !/\.d\.[cm]?ts$/.test(file),
  );
  const subfolders = listSubfolders(folder);
  if (subfolders.length === 0) return files.map((file) => filesPart("", [file]));
  const [isLoose, isBelow] = [new Set(files), new Set(subfolders.flatMap((part) => part.files))];
  const needed = new Set<string>();
  const needs = new Map<string, string[]>();
  for (const { from, to = "" } of imports) {
    if (isLoose.has(to) && isBelow.has(from)) needed.add(to);
    else if (isLoose.has(to)) addTo(needs, from, to);
  }
  // One import of an entry file from below is a fault of that import, and does not make the file shared.
  for (const file of needed) {
    if (isEntryFile(file)) needed.delete(file);
    else for (const other of needs.get(file) ?? []) if (!isEntryFile(other)) needed.add(other);
  }
  const shared = filesPart(
    childPath(folder.label, "shared"),
    files.filter((file) => needed.has(file)),
  );
  const entry = filesPart(
    childPath(folder.label, "entry"),
    files.filter((file) => !needed.has(file)),
  );
  return [shortened(entry, shared, folder), shared].filter((part) => part.files.length > 0);
}

function filesPart(label: string, files: readonly string[]): CodePart {
  return {
    label: files.length === 1 ? files[0]!.replace(/\.\w+$/, "") : label,
    paths: files.map(literal),
    files,
  };
}

function shortened(entry: CodePart, shared: CodePart, folder: CodePart): CodePart {
  if (entry.files.length <= shared.files.length + 2) return entry;
  const extensions = [...new Set(entry.files.map((file) => posix.extname(file).slice(1)))].sort();
  const glob = globIn(
    folder.label,
    extensions.length > 1 ? `*.{${extensions.join()}}` : `*.${extensions.join()}`,
  );
  const fits = picomatch(glob);
  if (listSubfolders(folder).some(({ label }) => fits(label))) return entry;
  return { ...entry, paths: [glob, ...shared.files.map((file) => `!${file}`)] };
}

function findFamilies(folder: CodePart, folders: readonly CodePart[], packages: readonly string[]): Family[] {
  const members = listSubfolders(folder);
  const isFamily =
    folders.length === 1 ||
    FAMILY_NAME.test(posix.basename(folder.label)) ||
    members.filter(({ label }) => packages.includes(label)).length > 1;
  if (isFamily) return members.length > 1 ? [{ folder: folder.label, members }] : [];
  // An application in a monorepo keeps its own features.
  const inSource = members.filter(({ label }) => posix.basename(label) === "src").flatMap(listSubfolders);
  return [...members, ...inSource]
    .filter(({ label }) => posix.basename(label) === "features")
    .flatMap((features) => findFamilies(features, folders, packages));
}
