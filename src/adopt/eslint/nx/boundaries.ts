/** `@nx/enforce-module-boundaries`, as rules about `projects` and `tagged`. */
import * as v from "valibot";
import { firstLine } from "../../../diagnostic/lines.js";
import { listed } from "../../../diagnostic/wording.js";
import { childPath, isWithin } from "../../../files/paths.js";
import { readText } from "../../../files/tree.js";
import { printString } from "../../../language/print.js";
import { nameTest } from "../../../structure/scope/entity.js";
import { oneOrList } from "../../spelling.js";
import { type Note, Untranslatable } from "../../untranslatable.js";
import type { EslintContext, RuleUse, Translator } from "../translator.js";
import { type Allowed, findAllowed } from "./allowed.js";
import { fromGlob, tagPatterns } from "./patterns.js";

const strings = v.optional(v.array(v.string()));
const flag = v.optional(v.boolean());
const limits = {
  onlyDependOnLibsWithTags: strings,
  notDependOnLibsWithTags: strings,
  allowedExternalImports: strings,
  bannedExternalImports: strings,
};
const constraintSchema = v.strictObject({
  sourceTag: v.optional(v.string()),
  allSourceTags: strings,
  ...limits,
});
const optionsSchema = v.looseObject({
  allow: v.optional(v.array(v.string()), []),
  depConstraints: v.optional(v.array(constraintSchema), []),
  ignoredCircularDependencies: v.optional(v.array(v.tuple([v.string(), v.string()])), []),
  allowCircularSelfDependency: flag,
});

type Options = v.InferOutput<typeof optionsSchema>;
type DepConstraint = v.InferOutput<typeof constraintSchema>;

const PROJECTS = 'projects("**")';
const LOOSE_FILES = `files("**") \\ ${PROJECTS}`;
const UNMATCHED = {
  enforceBuildableLibDependency: "only Nx knows which projects have a build target",
  banTransitiveDependencies:
    "Nx also takes the root's package.json; `undeclared_packages()` takes the nearest alone",
  checkNestedExternalImports: "banned packages are looked for in a project's own imports only",
};
const READ = [...Object.keys(optionsSchema.entries), "buildTargets", "checkDynamicDependenciesExceptions"];

export const nxBoundaries: Translator = {
  names: ["@nx/enforce-module-boundaries", "@nrwl/nx/enforce-module-boundaries"],
  translate(use, context) {
    const parsed = v.safeParse(optionsSchema, use.options[0] ?? {});
    if (!parsed.success) {
      const [issue] = parsed.issues;
      throw new Untranslatable(`${v.getDotPath(issue) ?? "its options"}: ${issue.message}`);
    }
    if (context.codebase.projects().all.length === 0) throw new Untranslatable("no Nx project was found");
    new Boundaries(use, parsed.output, context).translate();
  },
};

class Boundaries {
  private readonly allowed: Allowed;

  constructor(
    private readonly use: RuleUse,
    private readonly options: Options,
    private readonly context: EslintContext,
  ) {
    this.allowed = findAllowed(options.allow, context);
  }

  translate(): void {
    const { depConstraints } = this.options;
    const cycles = this.cycles();
    // A cycle lies in no one file, so the other uses of the rule would only repeat this.
    if (!this.context.draft.print().includes(firstLine(cycles)))
      this.add("no_project_cycles", "Projects must not depend on each other in a circle.", () => [cycles]);
    this.add(
      "no_imports_of_apps",
      "An app or an e2e project cannot be imported: move the code to a library.",
      () => [this.ban(PROJECTS, this.others(this.apps()))],
    );
    this.add(
      "no_relative_imports_across_projects",
      "Another project is imported by its name, not by a relative path.",
      () => [
        `${this.ban(PROJECTS, `${without([PROJECTS, LOOSE_FILES], this.allowed.relative)} \\ p`)} ignoring aliased`,
      ],
    );
    for (const constraint of depConstraints) this.addLimits(constraint);
    if (
      depConstraints.length > 0 &&
      !depConstraints.some((one) => sourceTags(one).every((tag) => tag === "*"))
    )
      this.add(
        "projects_need_tags",
        "A project whose tags fit no constraint cannot depend on any other: give it tags.",
        () => {
          const single = depConstraints.filter((one) => !one.allSourceTags).flatMap(sourceTags);
          const combined = depConstraints.filter((one) => one.allSourceTags).map((one) => this.sources(one));
          const constrained = oneOrList([...(single.length > 0 ? [this.tagged(single)] : []), ...combined]);
          return [this.ban(PROJECTS, this.others(PROJECTS), `!(p in ${constrained})`)];
        },
      );
    this.listUnmatched();
  }

  private addLimits(constraint: DepConstraint): void {
    const { onlyDependOnLibsWithTags: only, notDependOnLibsWithTags: never = [] } = constraint;
    const { allowedExternalImports: packages, bannedExternalImports: banned = [] } = constraint;
    const tags = sourceTags(constraint);
    const name = tags.map((tag) => (tag === "*" ? "every_project" : tag)).join("_and_");
    const who = name === "every_project" ? "A project" : `A project tagged ${listed(tags, "and")}`;
    const limit = (suffix: string, says: string, targets: () => string): void =>
      this.add(`${name}_${suffix}`, `${who} ${says}.`, () => [
        this.ban(this.sources(constraint), targets(), this.guard(tags)),
      ]);

    if (only?.length === 0)
      limit("only", "cannot depend on any project with tags", () =>
        this.others(this.taggedLike(["*"], true)),
      );
    else if (only && !only.includes("*"))
      limit("only", `can depend only on projects tagged ${listed(only, "or")}`, () =>
        this.others(PROJECTS, this.tagged(only)),
      );
    if (never.length > 0)
      limit(
        "never",
        `cannot depend on projects tagged ${listed(never, "or")}, nor on those that lead to them`,
        () => {
          const forbidden = this.tagged(never);
          return this.others(
            PROJECTS,
            `{ q in ${PROJECTS} \\ ${forbidden} | !q.depends_transitively(${forbidden}) }`,
          );
        },
      );
    if (banned.length > 0)
      limit("banned_packages", `cannot import ${listed(banned, "or")}`, () =>
        this.outside(packageScope(banned)),
      );
    if (packages)
      limit(
        "allowed_packages",
        `can import no package${packages.length > 0 ? ` but ${listed(packages, "and")}` : ""}`,
        () =>
          this.outside(
            ['package("*")', ...(packages.length > 0 ? [packageScope(packages)] : [])].join(" \\ "),
          ),
      );
  }

  private add(name: string, comment: string, translate: (note: Note) => string[]): void {
    this.context.draft.constraint({ name, comment, severity: this.use.severity }, translate);
  }

  /** The targets may speak of the importing project, `p`. */
  private ban(sources: string, targets: string, condition?: string): string {
    const { scope } = this.use;
    const rule = `!${scope ? `(p & ${scope})` : "p"}.depends(${targets})`;
    return `forall p in ${sources}:\n${condition ? `${condition} => ` : ""}${rule}`;
  }

  /** Projects that hold only assets would leave the rule with no subject, which is an error. */
  private guard(tags: readonly string[]): string | undefined {
    const tests = tags.filter((tag) => tag !== "*").map((tag) => tagPatterns(tag).map(nameTest));
    const projects = this.context.codebase
      .projects()
      .all.filter((project) => tests.every((fits) => fits.some((fit) => project.tags.some(fit))));
    const { files, scope } = this.use;
    const hasCode = projects.some(({ folder }) => files.some((file) => isWithin(file, folder)));
    return projects.length === 0 || hasCode ? undefined : `p.contains(${scope ?? '"**/*.{ts,tsx,js,jsx}"'})`;
  }

  /** The projects that `p` may not import: those, less the exceptions and itself. */
  private others(projects: string, ...exceptions: string[]): string {
    return [without([projects], this.allowed.aliased), ...exceptions, "p"].join(" \\ ");
  }

  /** Nx's limits on packages leave built-in modules and workspaces alone. */
  private outside(packages: string): string {
    const free = ["node:*", ...this.allowed.packages].map(printString).join(", ");
    return `${packages} \\ package(${free}) \\ ${PROJECTS}`;
  }

  private cycles(): string {
    const excuses = this.options.ignoredCircularDependencies.map((pair) => {
      const ends = pair.map((pattern) =>
        pattern.startsWith("tag:")
          ? `optional(tagged(${printString(pattern.slice(4))}))`
          : `optional(projects(${printString(pattern.replace(/^(?:name|directory):/, ""))}))`,
      );
      return ` allow {\nfrom: [${ends.join(", ")}]\nto: [${ends.join(", ")}]\nreason: "It was in ignoredCircularDependencies."\n}`;
    });
    return `acyclic(${PROJECTS})${excuses.join("")}`;
  }

  /** An app that exposes modules for federation may be imported. */
  private apps(): string {
    const { codebase, tree } = this.context;
    const exposes = (file: string): boolean => /exposes["']?:/.test(readText(tree, file) ?? "");
    const remotes = codebase
      .projects()
      .all.filter(({ folder }) =>
        ["js", "ts"].some((ending) => exposes(childPath(folder, `module-federation.config.${ending}`))),
      );
    const apps = 'optional(tagged("projectType:application"))';
    return remotes.length === 0
      ? apps
      : `${apps} \\ projects(${remotes.map(({ name }) => printString(name)).join(", ")})`;
  }

  private sources(constraint: DepConstraint): string {
    const scopes = sourceTags(constraint).map((tag) =>
      this.tagged([tag], constraint.allSourceTags !== undefined),
    );
    return scopes.length > 1 ? `(${scopes.join(" & ")})` : scopes[0]!;
  }

  /** To Nx, `*` also fits a project without tags. */
  private tagged(tags: readonly string[], isOptional = false): string {
    return tags.includes("*")
      ? PROJECTS
      : this.taggedLike([...new Set(tags.flatMap(tagPatterns))], isOptional);
  }

  private taggedLike(patterns: readonly string[], isOptional = false): string {
    const { tags } = this.context.codebase.projects();
    const scope = `tagged(${patterns.map(printString).join(", ")})`;
    return !isOptional && patterns.every((pattern) => tags.some(nameTest(pattern)))
      ? scope
      : `optional(${scope})`;
  }

  private listUnmatched(): void {
    const { draft } = this.context;
    const warnOnce = (text: string): void => {
      if (!draft.diagnostics.some(({ message }) => message === text)) draft.warn(text);
    };
    const reasons = new Map(Object.entries(UNMATCHED));
    for (const [key, value] of Object.entries(this.options))
      if (value && !READ.includes(key))
        warnOnce(`option \`${key}\` is not translated: ${reasons.get(key) ?? "it has no counterpart here"}`);
    const bans = [
      "a static import of a library that is also loaded lazily",
      ...(this.options.allowCircularSelfDependency ? [] : ["a project's import of itself by its own name"]),
    ];
    warnOnce(`these bans of Nx are not translated: ${bans.join("; ")}`);
  }
}

function sourceTags({ sourceTag, allSourceTags }: DepConstraint): string[] {
  if (allSourceTags?.length) return allSourceTags;
  if (sourceTag === undefined) throw new Untranslatable("one of its `depConstraints` has no `sourceTag`");
  return [sourceTag];
}

function without(scopes: readonly string[], globs: readonly string[]): string {
  return oneOrList([...scopes, ...globs.map((glob) => printString(`!${glob}`))]);
}

/** Nx tries a pattern on the whole specifier, so `lodash` does not fit `lodash/fp`. */
function packageScope(globs: readonly string[]): string {
  const patterns = [...new Set(globs.flatMap(fromGlob))];
  const odd = patterns.find((pattern) => !/^[\w@*][\w@*.:/~+-]*(?<![/.])$/.test(pattern));
  if (odd !== undefined) throw new Untranslatable(`${printString(odd)} cannot be the name of a package`);
  const scope = (some: readonly string[]): string => `package(${some.map(printString).join(", ")})`;
  const closed = patterns.filter((pattern) => !pattern.endsWith("*") && !patterns.includes(`${pattern}/*`));
  const open = patterns.filter((pattern) => !closed.includes(pattern));
  const isNested = closed.some((one) => closed.some((other) => other.startsWith(`${one}/`)));
  const groups = isNested ? closed.map((pattern) => [pattern]) : closed.length > 0 ? [closed] : [];
  return oneOrList([
    ...(open.length > 0 ? [scope(open)] : []),
    ...groups.map((group) => `(${scope(group)} \\ ${scope(group.map((pattern) => `${pattern}/*`))})`),
  ]);
}
