/** The forms in which tools write aliases. */
import { warning } from "../../diagnostic/diagnostic.js";
import { aliasPatterns } from "../resolve/specifier.js";
import { limitRegExp } from "../slow-patterns.js";
import type { ToolConfig } from "./config/config.js";
import { entriesIn, fieldIn, itemsIn, textIn, type ConfigValue } from "./config/value.js";
import type { Alias, ToolSettings } from "./tool.js";

/** `name` stands for `target`, and `name/x` for `target/x`. `name$` and `name/*` stand for one of these. */
export function namedAlias(name: string, target: string): Alias[] {
  return Object.entries(aliasPatterns({ [name]: target })).map(([from, to]) => ({
    name,
    pattern: new RegExp(`^${escapeRegex(from).replace("\\*", "(.*)")}$`),
    targets: [from.includes("*") ? escapeTarget(to).replaceAll("*", "$$1") : escapeTarget(to)],
  }));
}

export function namedAliases(targets: Readonly<Record<string, string>>): ToolSettings {
  return { aliases: Object.entries(targets).flatMap(([name, target]) => namedAlias(name, target)) };
}

/** The alias that `create` makes of each target in `value`, which is a path or a list. A computed one is `""`. */
export function readAlias(
  config: ToolConfig,
  value: ConfigValue,
  create: (target: string) => readonly Alias[],
): ToolSettings {
  try {
    const aliases = itemsIn(value).flatMap((item) => {
      const target = config.path(item);
      if (target !== undefined) return create(target);
      return create("").map((alias) => ({ ...alias, targets: [], computed: item.place }));
    });
    const limited = aliases.map((one) => ({
      ...one,
      pattern: limitRegExp(one.pattern, one.name, value.place),
    }));
    // A regular expression that is too large fails only when it is first tried.
    for (const { pattern } of limited) pattern.test("");
    return { aliases: limited };
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    const message = `an alias in ${value.place.file} is broken: ${thrown.message.replace(/(?<=^.{200}).+(?=.{50}$)/s, "…")}`;
    return { faults: [warning("config", message, value.place, "fix it: until then, it is left out")] };
  }
}

/** `{ name: target }` */
export function readAliasObject(
  config: ToolConfig,
  object: ConfigValue | undefined,
  create: (name: string, target: string) => readonly Alias[] = namedAlias,
): ToolSettings[] {
  return entriesIn(object).map(({ key, value }) =>
    key ? readAlias(config, value, (target) => create(key, target)) : { unreadAliases: value.place },
  );
}

/** `{ name: target }`, Vite's `[{ find, replacement }]`, or webpack's `[{ name, alias }]`. */
export function readAliases(
  config: ToolConfig,
  values: readonly ConfigValue[] = config.settings("alias"),
): ToolSettings[] {
  return values.flatMap((value) =>
    value.kind === "list"
      ? value.items.flatMap((item) => readListed(config, item))
      : readAliasObject(config, value),
  );
}

function readListed(config: ToolConfig, item: ConfigValue): ToolSettings[] {
  const find = fieldIn(item, "find") ?? fieldIn(item, "name");
  const target = fieldIn(item, "replacement") ?? fieldIn(item, "alias");
  if (!find || !target) return [];
  const name = textIn(find);
  if (name) return [readAlias(config, target, (path) => namedAlias(name, path))];
  if (find.kind !== "regex") return [{ unreadAliases: find.place }];
  const { source, flags } = find;
  return [
    readAlias(config, target, (path) => [
      { name: source, pattern: new RegExp(source, flags.replace(/[gy]/g, "")), targets: [path] },
    ]),
  ];
}

/** Lists of folders in which bare specifiers are looked up. */
export function readRoots(config: ToolConfig, values: readonly (ConfigValue | undefined)[]): ToolSettings {
  const items = values.flatMap(itemsIn);
  return {
    roots: items.flatMap((item) => config.path(item) ?? []).filter((root) => !root.includes("node_modules")),
    unreadAliases: items.find((item) => config.path(item) === undefined)?.place,
  };
}

const TEST_DOUBLE = /(?:^|[^a-z])(?:mock|stub|fake)|[a-z](?:Mock|Stub)|(?:^|[/_])tests?[/_]/;

/** A test runner's stand-in for a module is not what production code loads. `@mocks/x` does mean a mock. */
export function withoutStubs(settings: ToolSettings): ToolSettings {
  const isStub = ({ name, targets }: Alias): boolean =>
    !/mock|stub|fake|test|fixture/i.test(name) &&
    targets.some(
      (target) => TEST_DOUBLE.test(target) && (!target.includes("$1") || target.includes("__mocks__")),
    );
  const stubs = new Set(settings.aliases?.filter(isStub).map(({ name }) => name));
  return { ...settings, aliases: settings.aliases?.filter(({ name }) => !stubs.has(name)) };
}

export function escapeRegex(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

/** For the second argument of `String.replace`. */
export function escapeTarget(text: string): string {
  return text.replaceAll("$", "$$$$");
}
