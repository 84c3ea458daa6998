/** What a spec alone tells of an entity. Each question is answered yes only if that holds whatever the code is. */
import { posix } from "node:path";
import picomatch from "picomatch";

export interface Region {
  readonly key: string;
  readonly label: string;
  /** Of a component: its name, and the keys of the components around it. */
  readonly name?: string;
  readonly parents?: readonly string[];
  /** Paths that hold all of its code. Absent if it could be anywhere. */
  readonly bounds?: readonly Segments[];
  /** Paths whose code is all its own. */
  readonly owns?: readonly Segments[];
  /** Its `bounds` are only the names that its folders have. */
  readonly isByName?: boolean;
  readonly package?: string;
  /** The package may be one of the project's own, so that an import of it is also an import of project files. */
  readonly mayBeWorkspace?: boolean;
}

/** What the spec alone tells of the members of a scope. */
export interface KnownMembers {
  /** Each is surely a member. */
  readonly members: readonly Region[];
  /** There is no other. */
  readonly isAll: boolean;
}

export type Segments = readonly string[];

export function extentOf(paths: readonly string[]): Required<Pick<Region, "bounds" | "owns">> {
  const included = paths.filter((path) => !path.startsWith("!")).map(scanPath);
  const whole = included.length === paths.length ? included.filter(({ isWhole }) => isWhole) : [];
  return { bounds: included.map(({ base }) => base), owns: whole.map(({ base }) => base) };
}

function scanPath(path: string): { base: Segments; isWhole: boolean } {
  const { base, glob } = picomatch.scan(posix.normalize(path.replaceAll("\\", "/")));
  const segments = base.split("/").filter((segment) => segment !== "" && segment !== ".");
  return { base: segments, isWhole: glob === "" || glob === "**" };
}

export function isWithin(part: Region, whole: Region): boolean {
  if (part.key === whole.key || part.parents?.includes(whole.key)) return true;
  if (part.package !== undefined && whole.package !== undefined) {
    if (part.mayBeWorkspace && !whole.mayBeWorkspace) return false;
    return whole.package.endsWith("*") && part.package.startsWith(whole.package.slice(0, -1));
  }
  const isOwned = (path: Segments): boolean =>
    whole.owns?.some((folder) => startsWith(path, folder)) ?? false;
  return !part.isByName && part.bounds !== undefined && part.bounds.every(isOwned);
}

export function areApart(first: Region, second: Region): boolean {
  if (first.package !== undefined && second.package !== undefined) {
    const [one, other] = [stemOf(first.package), stemOf(second.package)];
    return !one.startsWith(other) && !other.startsWith(one);
  }
  if (first.package !== undefined || second.package !== undefined)
    return Boolean(first.bounds ?? second.bounds);
  if (isWithin(first, second) || isWithin(second, first)) return false;
  const [ones, others] = [first.bounds, second.bounds];
  if (!ones || !others) return false;
  return ones.every((one) => others.every((other) => !mayHold(one, other) && !mayHold(other, one)));
}

export function isApartFromAll(region: Region, others: readonly Region[]): boolean {
  return others.every((other) => areApart(region, other));
}

/** Whether no import can lead both to `target` and to one of the others. One that names a workspace also leads to a file. */
export function isOtherTarget(target: Region, others: readonly Region[]): boolean {
  const mayCoincide = (one: Region, other: Region): boolean =>
    one.mayBeWorkspace === true && other.package === undefined;
  return others.every(
    (other) => areApart(target, other) && !mayCoincide(target, other) && !mayCoincide(other, target),
  );
}

/** Whether `allow`s of these regions are sure to excuse no import from `subject` to `target`. */
export function escapesExceptions(subject: Region, target: Region, exceptions: readonly Region[]): boolean {
  return isApartFromAll(subject, exceptions) && isOtherTarget(target, exceptions);
}

export function unite(parts: readonly KnownMembers[]): KnownMembers {
  const distinct = new Map(parts.flatMap(({ members }) => members).map((member) => [member.key, member]));
  return { members: [...distinct.values()], isAll: parts.every(({ isAll }) => isAll) };
}

/** A name that the spec does not declare may stand for several declarations. */
export function isOneEntity({ key }: Region): boolean {
  return !key.startsWith("name ");
}

export function isOneFile({ bounds, owns }: Region): boolean {
  return bounds?.length === 1 && owns?.length === 1 && /\.[cm]?[jt]sx?$/.test(owns[0]!.at(-1) ?? "");
}

/** What every specifier of the package starts with. */
function stemOf(pattern: string): string {
  return `${pattern.replace(/^node:/, "")}/`.replace(/\*.*/s, "");
}

/** A path may be read from the codebase folder or from the root, so `web/db` and `db` may be the same. */
function mayHold(outer: Segments, inner: Segments): boolean {
  const [above, below] = [outer.map(toLooseName), inner.map(toLooseName)];
  if (above.length === 0 || above[0] === "") return true;
  return above.some(
    (_, skipped) => startsWith(below, above.slice(skipped)) || startsWith(above.slice(skipped), below),
  );
}

/** A bare name also finds a file by its stem, and a folder whatever its case, `-` and `_`. */
export function toLooseName(segment: string): string {
  return segment.toLowerCase().replace(/\.[^.]*$|[-_]/g, "");
}

export function startsWith(path: Segments, prefix: Segments): boolean {
  return prefix.every((segment, index) => segment === path[index]);
}
