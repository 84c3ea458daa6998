import * as v from "valibot";
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import { splitLines } from "../diagnostic/lines.js";
import type { Span } from "../diagnostic/span.js";
import { didYouMean, listed } from "../diagnostic/wording.js";
import { type Config, configSchema } from "./schema.js";

export function validateConfig(contents: unknown, file: string, text: string): Config {
  if (Array.isArray(contents))
    throw new Refusal(error("config", "a config is a set of keys, not a list", { file }));
  // These have no keys of their own, and would pass for an empty config.
  if (typeof contents === "function" || contents instanceof Map)
    throw new Refusal(
      error(
        "config",
        `a config is a set of keys, not a ${contents instanceof Map ? "Map" : "function"}`,
        { file },
        "export a plain object",
      ),
    );
  const result = v.safeParse(configSchema, contents ?? {});
  if (result.success) return result.output;
  throw new Refusal(result.issues.map((issue) => describe(issue, file, text)));
}

function describe(issue: v.BaseIssue<unknown>, file: string, text: string): Diagnostic {
  const keys = issue.path?.map(({ key }) => String(key)) ?? [];
  const at = { file, ...placeOfKey(keys.findLast((key) => !/^\d+$/.test(key)) ?? "", text) };
  if (keys.length === 0) return error("config", "a config is a set of keys, such as `codebase: src`", at);
  if (issue.expected !== "never") {
    return error("config", `\`${keys.join(".")}\`: ${issue.message.replace(/^Invalid \w+: E|^E/, "e")}`, at);
  }
  const known = Object.keys(configSchema.entries).filter((key) => key !== "$schema");
  const help = didYouMean(keys.at(-1)!, known) ?? `the settings are ${listed(known, "and")}`;
  return error("config", `\`${keys.join(".")}\` is not a setting`, at, help);
}

/** The loaders keep no places, so the key is sought in the text. */
export function placeOfKey(key: string, text: string): Partial<Span> {
  const lines = splitLines(text);
  const pattern = new RegExp(`(?<![\\w$])${key.replace(/[^\w]/g, "\\$&")}(?=["']?\\s*:)`);
  const row = key ? lines.findIndex((line) => pattern.test(line)) : -1;
  if (row < 0) return {};
  const column = lines[row]!.search(pattern) + 1;
  return { line: row + 1, column, endLine: row + 1, endColumn: column + key.length };
}
