/** Works out where a rule is on, and with what options, as later blocks override earlier ones. */
import { isDeepStrictEqual } from "node:util";
import type { Block } from "./blocks.js";
import { both, either, except, type FileSet } from "./file-sets.js";
import type { RuleUse } from "./translator.js";

interface Setup extends Pick<RuleUse, "options" | "settings"> {
  readonly severity: RuleUse["severity"] | "off";
}

export interface ConfiguredFiles {
  readonly set: FileSet;
  readonly setup: Setup;
}

const SEVERITIES = ["off", "warn", "error"] as const;

/** Divides `linted` into regions that differ in their setup. Some may hold no file today. */
export function findRegions(
  name: string,
  settingKeys: RegExp | undefined,
  blocks: readonly Block[],
  linted: FileSet,
  select: (block: Block) => FileSet,
): ConfiguredFiles[] {
  let regions: ConfiguredFiles[] = [{ set: linted, setup: { severity: "off", options: [], settings: {} } }];
  for (const block of blocks) {
    const entry = block.rules?.[name];
    const settings = Object.entries(block.settings ?? {}).filter(([key]) => settingKeys?.test(key));
    if (entry === undefined && settings.length === 0) continue;
    const set = select(block);
    const [level, ...options] = Array.isArray(entry) ? (entry as unknown[]) : [entry];
    const severity = SEVERITIES.find(
      (word, number) => level === number || String(level).toLowerCase() === word,
    );
    if (entry !== undefined && !severity)
      throw new Error(`the severity of ${name} is not "off", "warn" or "error"`);
    const apply = (setup: Setup): Setup => ({
      severity: severity ?? setup.severity,
      options: options.length > 0 ? options : setup.options,
      settings: merge(setup.settings, Object.fromEntries(settings)),
    });
    const inside = regions.map((region) => ({ set: both(region.set, set), setup: apply(region.setup) }));
    const isAlike = inside.every(({ setup }) => isDeepStrictEqual(setup, inside[0]!.setup));
    regions = joinAlike([
      ...regions
        .map((region) => ({ ...region, set: except(region.set, set) }))
        .filter((region) => region.set.text),
      ...(isAlike ? [{ ...inside[0]!, set: both(linted, set) }] : inside),
    ]);
  }
  return regions;
}

export function isOff(entry: unknown): boolean {
  return /^(?:0|off)$/i.test(String([entry].flat()[0]));
}

function joinAlike(regions: readonly ConfiguredFiles[]): ConfiguredFiles[] {
  const joined: ConfiguredFiles[] = [];
  for (const region of regions) {
    const at = joined.findIndex(({ setup }) => isDeepStrictEqual(setup, region.setup));
    if (at < 0) joined.push(region);
    else joined[at] = { ...region, set: either(joined[at]!.set, region.set) };
  }
  return joined;
}

type Settings = RuleUse["settings"];

/** Objects are merged key by key; anything else is replaced. */
function merge(earlier: Settings, later: Settings): Settings {
  const isObject = (value: unknown): value is Settings =>
    typeof value === "object" && value !== null && !Array.isArray(value);
  const merged = Object.entries(later).map(([key, value]): [string, unknown] => {
    const old = earlier[key];
    return [key, isObject(old) && isObject(value) ? merge(old, value) : value];
  });
  return { ...earlier, ...Object.fromEntries(merged) };
}
