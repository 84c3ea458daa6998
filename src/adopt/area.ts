/** Where an architecture is looked for: one folder, or several that are laid out alike. */
import { childPath, isWithin } from "../files/paths.js";
import type { ComponentDraft } from "./architecture.js";
import { anyOf, globIn, literal, printPaths, snakeCase } from "./spelling.js";
import { isEntryFile, type Survey } from "./survey.js";

export class Area {
  /** The sources, as paths from the area's folder. */
  readonly files: readonly string[];
  /** The names of the folders directly in it. */
  readonly folders: readonly string[];

  constructor(
    readonly survey: Survey,
    readonly bases: readonly string[],
    /** Stands for all of the bases, where there are several. */
    private readonly glob?: string,
    /** Keeps its names apart from those of other areas. */
    private readonly prefix = "",
  ) {
    this.files = survey.files.flatMap((file) => this.relative(file) ?? []);
    this.folders = this.foldersIn(".");
  }

  relative(file: string): string | undefined {
    const base = this.bases.find((folder) => isWithin(file, folder));
    return base === undefined ? undefined : file.slice(base === "." ? 0 : base.length + 1);
  }

  /** The names of the folders in a folder, where a `*` stands for any one name. */
  foldersIn(parent: string): string[] {
    const steps = parent === "." ? [] : parent.split("/");
    const names = this.files
      .map((file) => file.split("/").slice(0, -1))
      .filter((path) => steps.every((step, index) => step === "*" || step === path[index]))
      .flatMap((path) => path[steps.length] ?? []);
    return [...new Set(names)].sort();
  }

  /** Those of the names that are folders in `parent`, in the order given. */
  find(names: readonly string[], parent = "."): string[] {
    const present = this.foldersIn(parent);
    return names.filter((name) => present.includes(name));
  }

  /** How many run-time imports lead from some of its folders to others. */
  countImports(from: readonly string[], to: readonly string[]): number {
    const isIn = (file: string | undefined, folders: readonly string[]): boolean =>
      folders.includes(this.relative(file ?? "")?.split("/", 1)[0] ?? "");
    return this.survey.runtimeImports.filter((one) => isIn(one.to, to) && isIn(one.from, from)).length;
  }

  /** A glob from the area's folder, as a spec writes it. */
  path(pattern: string): string {
    if (pattern.startsWith("!")) return `!${this.path(pattern.slice(1))}`;
    return this.glob === undefined ? globIn(this.bases[0]!, pattern) : literal(childPath(this.glob, pattern));
  }

  /** A glob for the sources that lie directly in `parent`, if there are any. */
  looseFiles(parent = "."): string[] {
    const steps = parent === "." ? [] : parent.split("/");
    const loose = this.files.filter((file) => {
      const path = file.split("/").slice(0, -1);
      return path.length === steps.length && steps.every((step, index) => [path[index], "*"].includes(step));
    });
    return loose.length > 0 ? [childPath(parent, anySource(loose))] : [];
  }

  /** The files directly in the area that some of its folders import. An entry file is never meant for that. */
  neededFiles(by: readonly string[]): string[] {
    const needed = this.survey.imports
      .filter(({ from }) => by.includes(this.relative(from)?.split("/", 1)[0] ?? ""))
      .flatMap(({ to }) => (to === undefined ? [] : (this.relative(to) ?? [])))
      .filter((file) => !file.includes("/") && !isEntryFile(file) && this.files.includes(file));
    return [...new Set(needed)].sort();
  }

  /** A scope with a member for each folder that fits. */
  each(pattern: string): string {
    return `folders(${printPaths(this.withoutTests([this.path(pattern)]))})`;
  }

  withoutTests(paths: readonly string[]): string[] {
    return [...paths, ...this.survey.unexcluded.map((glob) => `!${glob}`)];
  }

  component(name: string, patterns: readonly string[], comment?: string): ComponentDraft {
    return {
      name: this.prefix === name ? `${name}Shell` : this.prefix + name,
      paths: patterns.map((pattern) => this.path(pattern)),
      comment,
    };
  }

  constraintName(name: string): string {
    return this.prefix === "" ? name : `${snakeCase(this.prefix)}_${name}`;
  }
}

/** A glob for the name of a file of any of these kinds. */
export function anySource(files: readonly string[]): string {
  const extensions = new Set(files.map((file) => file.slice(file.lastIndexOf(".") + 1)));
  return `*.${anyOf([...extensions].sort())}`;
}
