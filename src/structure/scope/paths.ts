/** What the paths and globs of a spec name. */
import { remembered } from "../../collections/memoize.js";
import type { Refusal } from "../../diagnostic/diagnostic.js";
import { listed, nearest } from "../../diagnostic/wording.js";
import { isWithin } from "../../files/paths.js";
import type { Codebase } from "../../graph/codebase.js";
import { fault, mapAll } from "../faults.js";
import type { Path } from "../rule.js";
import { trim, union } from "./algebra.js";
import { type Entity, entity, fileEntity, folderEntity, type Members } from "./entity.js";
import { refuseCostlyGlob } from "./globs.js";
import { type PathMatch, joinPath, Listing } from "./listing.js";

type Match = PathMatch & { readonly listing: Listing };

export class Paths {
  readonly listing: Listing;
  readonly roots: readonly string[];
  private projectListing?: Listing;
  private readonly unscanned: ReadonlySet<string>;
  private readonly unread: ReadonlySet<string>;
  private readonly excluded = new Map<string, ReadonlySet<string>>();

  constructor(private readonly codebase: Codebase) {
    this.unscanned = findUnscannedTargets(codebase);
    this.unread = new Set(
      [...this.unscanned].filter((file) => codebase.roots.some((root) => isWithin(file, root))),
    );
    this.listing = new Listing([...codebase.files, ...this.unread]);
    this.roots = codebase.roots.map((root) => root.normalize());
  }

  /** Whether any of its code is read, and so could break a rule. */
  hasSource({ files, declarations }: Entity): boolean {
    for (const file of files)
      if (this.codebase.isSource(file) ? !this.unread.has(file) : this.codebase.importsOf(file).length > 0)
        return true;
    return declarations.size > 0;
  }

  /** `"path"`: one entity. */
  region(path: Path): Entity {
    const matches = this.match(path, () => true);
    const { isLiteral, files, folders, listing } = matches[0]!;
    if (matches.length > 1 || !isLiteral)
      return entity("paths", path.text, { files: new Set(matches.flatMap(everyFile)) });
    return files[0] === undefined
      ? folderEntity(folders[0]!, listing.filesUnder(folders[0]!))
      : fileEntity(files[0]);
  }

  /** The code that a component `implements`. */
  regions(paths: readonly Path[]): Members {
    return this.each(paths, (path) => [this.region(path)]);
  }

  files(paths: readonly Path[]): Members {
    const filesOf = (match: Match): readonly string[] => (match.isLiteral ? everyFile(match) : match.files);
    return this.each(paths, (path) =>
      this.match(path, (match) => filesOf(match).length > 0)
        .flatMap(filesOf)
        .map(fileEntity),
    );
  }

  folders(paths: readonly Path[]): Members {
    return this.each(paths, (path) =>
      this.match(path, ({ folders }) => folders.length > 0, "folder").flatMap(({ folders, listing }) =>
        folders.map((folder) => folderEntity(folder, listing.filesUnder(folder))),
      ),
    );
  }

  /** Takes out the files that `"!glob"`s name. If that leaves nothing, no rule about them would mean anything. */
  without(members: Members, exclusions: readonly Path[], mayBeEmpty = false): Members {
    if (exclusions.length === 0) return members;
    exclusions.forEach(refuseCostlyGlob);
    const isOutside = (file: string): boolean => !this.roots.some((root) => isWithin(file.normalize(), root));
    const reachesOutside = members.some(({ files }) => [...files].some(isOutside));
    const taken = exclusions.map(({ text }) => this.excludedBy(text.slice(1), reachesOutside));
    const kept = members.flatMap((member) =>
      trim(member, ({ file }) => !taken.some((files) => files.has(file ?? "")), {
        key: exclusions.map(({ text }) => text).join(),
      }),
    );
    if (kept.length > 0 || mayBeEmpty) return kept;
    const { text, span } = exclusions.at(-1)!;
    throw fault(
      "empty-scope",
      `no file is left after "${text}"`,
      span,
      "a `!` path takes files out of the other paths in its list",
    );
  }

  private excludedBy(text: string, reachesOutside: boolean): ReadonlySet<string> {
    return remembered(this.excluded, `${reachesOutside}:${text}`, () => {
      const inRoots = findIn(this.listing, this.roots, text);
      if (inRoots.length > 0 && !reachesOutside) return new Set(inRoots.flatMap(everyFile));
      const fromProject = findIn(reachesOutside ? this.project() : this.listing, ["."], text);
      return new Set([...inRoots, ...fromProject].flatMap(everyFile));
    });
  }

  private each(paths: readonly Path[], membersOf: (path: Path) => Members): Members {
    const isExclusion = ({ text }: Path): boolean => text.startsWith("!");
    const members = mapAll(
      paths.filter((path) => !isExclusion(path)),
      membersOf,
    );
    return this.without(union([...members, []]), paths.filter(isExclusion));
  }

  /** From the codebase folders, else from the project root. Only a path that may leave the codebase lists the project. */
  private match(path: Path, isUseful: (match: Match) => boolean, noun = "file"): Match[] {
    refuseCostlyGlob(path);
    const inRoots = findIn(this.listing, this.roots, path.text).filter(isUseful);
    if (inRoots.length > 0) return inRoots;
    const whole = joinPath(".", path.text.replaceAll("\\", "/"));
    const listing = this.roots.some((root) => isWithin(whole, root)) ? this.listing : this.project();
    const inProject = findIn(listing, ["."], path.text).filter(isUseful);
    if (inProject.length > 0) return inProject;
    const besideRoots = whole.startsWith("..") ? findIn(listing, this.roots, path.text).filter(isUseful) : [];
    if (besideRoots.length > 0) return besideRoots;
    throw this.noMatchError(path, noun);
  }

  /** The files of the project, and those that the codebase imports from elsewhere. */
  everyFile(): string[] {
    return [...new Set([...this.codebase.projectFiles(), ...this.unscanned])];
  }

  private project(): Listing {
    return (this.projectListing ??= new Listing(this.everyFile()));
  }

  /** A path that `text` would name if letter case were ignored, and does not. */
  private findInOtherCase(text: string): string | undefined {
    const listing = this.project();
    if (findIn(listing, [...this.roots, "."], text).length > 0) return undefined;
    const files = this.codebase.projectFiles();
    const lowered = new Listing(files.map((file) => file.toLowerCase()));
    const bases = [...this.roots, "."].map((base) => base.toLowerCase());
    const [match] = findIn(lowered, bases, text.toLowerCase());
    const found = (match?.files[0] ?? match?.folders[0])?.normalize();
    return [...listing.folders.keys(), ...files].find((path) => path.toLowerCase().normalize() === found);
  }

  private noMatchError({ text, span }: Path, noun: string): Refusal {
    const other = this.findInOtherCase(text);
    if (other !== undefined) {
      const message = `no ${noun} fits "${text}"; ${other} differs only in letter case`;
      return fault(
        "empty-scope",
        message,
        span,
        "spell it as it is on disk: letter case counts on every system",
      );
    }
    const importsIt = (file: string): boolean =>
      this.codebase.importsOf(file).some((one) => one.package === text);
    if (this.codebase.files.some(importsIt))
      return fault(
        "empty-scope",
        `no ${noun} fits "${text}"`,
        span,
        `for the package, write \`package("${text}")\``,
      );
    const known = [...this.listing.folders.keys(), ...this.codebase.files].flatMap((path) => [
      ...this.roots.filter((root) => path.startsWith(`${root}/`)).map((root) => path.slice(root.length + 1)),
      path,
    ]);
    const guess = nearest(text, known);
    const bases = this.roots.filter((root) => root !== ".");
    const where = `paths are read from ${bases.length > 0 ? `${listed(bases, "and")}, then from ` : ""}the project root`;
    const help =
      guess === undefined ? `${where}; ignored and excluded files don't count` : `did you mean "${guess}"?`;
    return fault("empty-scope", `no ${noun} fits "${text}"`, span, help);
  }
}

/** An ignored file, such as a client that is generated or yet to be, still lies in its folder when something imports it. */
function findUnscannedTargets(codebase: Codebase): Set<string> {
  const scanned = new Set(codebase.files);
  const targets = new Set<string>();
  for (const file of codebase.files) {
    for (const { to } of codebase.importsOf(file)) {
      if (to !== undefined && !scanned.has(to)) targets.add(to);
    }
  }
  return targets;
}

function findIn(listing: Listing, bases: readonly string[], text: string): Match[] {
  if (text === "") return [];
  return bases.flatMap((base) => {
    const found = listing.find(base, text);
    return found ? [{ ...found, listing }] : [];
  });
}

function everyFile({ files, folders, listing }: Match): string[] {
  return [...files, ...folders.flatMap((folder) => listing.filesUnder(folder))];
}
