/** The members of `projects("…")` and `tagged("…")`. */
import picomatch from "picomatch";
import { once } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import { Refusal } from "../../diagnostic/diagnostic.js";
import { listed, nearest } from "../../diagnostic/wording.js";
import type { Codebase, CodeProject } from "../../graph/codebase.js";
import { fault, mapAll } from "../faults.js";
import type { Path } from "../rule.js";
import { entity, type Members, nameTest } from "./entity.js";
import { refuseCostlyGlob } from "./globs.js";
import { foldersAbove, joinPath } from "./listing.js";
import type { Paths } from "./paths.js";

const TYPE_TAG = "projectType:";
const MAX_NAMED = 8;

export class ProjectScopes {
  private readonly all = once(() => {
    const { all, faults } = this.codebase.projects();
    if (faults.length > 0) throw new Refusal(...faults);
    return all;
  });

  /** A file belongs to its innermost project. */
  private readonly entities = once(() => {
    const folders = new Set(this.all().map(({ folder }) => folder));
    const owned = groupBy(this.paths.everyFile(), (file) => foldersAbove(file).find((up) => folders.has(up)));
    return new Map(
      this.all().map((project) => {
        const { name, folder } = project;
        return [
          project,
          entity("project", name, { id: `project:${folder}`, files: new Set(owned.get(folder)) }),
        ];
      }),
    );
  });

  constructor(
    private readonly codebase: Codebase,
    private readonly paths: Paths,
  ) {}

  members(): Members {
    return [...this.entities().values()];
  }

  named(patterns: readonly Path[], isOptional = false): Members {
    const test = (pattern: string): ((project: CodeProject) => boolean) => {
      const isName = nameTest(pattern);
      const globs = [".", ...this.paths.roots].map((base) => joinPath(base, pattern));
      const fitsGlob = picomatch(globs.filter(Boolean), { dot: true, nonegate: true, windows: false });
      return ({ name, packageName = name, folder }) =>
        isName(name) || isName(packageName) || globs.includes(folder) || fitsGlob(folder.normalize());
    };
    patterns.forEach(refuseCostlyGlob);
    return this.select(patterns, isOptional, test, ({ text, span }) => {
      const names = this.all().map(({ name }) => name);
      const help =
        suggest(
          text,
          names,
          "projects",
          this.all().map(({ folder }) => folder),
        ) ?? "a project is a package of a workspace, or a folder with Nx's project.json; none was found";
      return fault("empty-scope", `no project's name or folder fits "${text}"`, span, help);
    });
  }

  tagged(patterns: readonly Path[], isOptional = false): Members {
    const typeTags = ({ projectType }: CodeProject): string[] =>
      projectType ? [TYPE_TAG + projectType] : [];
    const test = (pattern: string): ((project: CodeProject) => boolean) => {
      const isTag = nameTest(pattern);
      return (project) =>
        project.tags.some(isTag) || (pattern.startsWith(TYPE_TAG) && typeTags(project).some(isTag));
    };
    return this.select(patterns, isOptional, test, ({ text, span }) => {
      const help =
        suggest(text, this.codebase.projects().tags, "tags", this.all().flatMap(typeTags)) ??
        "give a project `tags` in its project.json, its turbo.json, or the `nx` key of its package.json";
      return fault("empty-scope", `no project has the tag "${text}"`, span, help);
    });
  }

  /** Each pattern must fit a project, unless the scope is optional. One that starts with `!` takes projects out. */
  private select(
    patterns: readonly Path[],
    isOptional: boolean,
    test: (pattern: string) => (project: CodeProject) => boolean,
    noMatchError: (pattern: Path) => Refusal,
  ): Members {
    const exclusions = patterns.filter(({ text }) => text.startsWith("!"));
    const found = mapAll(
      patterns.filter((pattern) => !exclusions.includes(pattern)),
      (pattern) => {
        const fitting = pattern.text === "" ? [] : this.all().filter(test(pattern.text));
        if (fitting.length === 0 && !isOptional) throw noMatchError(pattern);
        return fitting;
      },
    );
    const tests = exclusions.map(({ text }) => test(text.slice(1)));
    const kept = [...new Set(found.flat())].filter((project) => !tests.some((fits) => fits(project)));
    if (kept.length > 0 || isOptional) return kept.map((project) => this.entities().get(project)!);
    const { text, span } = exclusions.at(-1)!;
    const help = "a `!` pattern takes projects out of what the other patterns fit";
    throw fault("empty-scope", `no project is left after "${text}"`, span, help);
  }
}

function suggest(
  text: string,
  known: readonly string[],
  noun: string,
  others: readonly string[],
): string | undefined {
  const guess = nearest(text, [...known, ...others]);
  if (guess !== undefined) return `did you mean "${guess}"?`;
  if (known.length === 0) return undefined;
  const more = known.length > MAX_NAMED ? [`${known.length - MAX_NAMED} more`] : [];
  return `the ${noun} are ${listed([...known.slice(0, MAX_NAMED), ...more], "and")}`;
}
