/** What a config may hold. The shipped JSON Schema is generated from this. */
import * as v from "valibot";

const path = v.pipe(v.string(), v.nonEmpty("Expected a path but received an empty string"));
const paths = v.union([path, v.pipe(v.array(path), v.nonEmpty("Expected at least one path"))]);
const count = v.pipe(v.number(), v.integer(), v.minValue(1));

function setting<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<Schema, undefined> {
  return v.optional(v.pipe(schema, v.description(description)) as v.GenericSchema as Schema);
}

export const configSchema = v.strictObject({
  $schema: v.optional(v.string()),
  version: setting(v.literal(1), "The version of this format."),
  specs: setting(paths, "The .intent files, folders or globs. Default: *.intent and intent/**/*.intent."),
  codebase: setting(paths, "The folders of code to check. Default: the project root."),
  exclude: setting(v.union([path, v.array(path)]), "Paths and globs that are not scanned."),
  tsconfig: setting(path, "One tsconfig for every file. Default: the one that owns each file."),
  baseline: setting(path, "The file of old violations. Default: intent-baseline.jsonl."),
  aliases: setting(v.record(v.string(), path), "Import aliases that only a bundler's config knows."),
  external: setting(
    v.union([path, v.array(path)]),
    "Specifiers that a tool supplies, such as ~icons/*. They are packages.",
  ),
  inlineAllow: setting(v.boolean(), "Whether `// arch-allow` comments excuse imports. Default: true."),
  lint: setting(
    v.record(v.string(), v.picklist(["off", "hint", "warning", "error"])),
    "The level of a lint rule, or of unresolved-import, source-syntax or a hint, by its code. `arch explain` lists them.",
  ),
  maxStates: setting(count, "The most states that one search visits. Default: 1,000,000."),
  maxMemory: setting(count, "The most memory that one search takes, in MB."),
  tlc: setting(path, "tla2tools.jar, or a program that starts TLC. Default: tlc on PATH."),
  apalache: setting(path, "The program that starts Apalache. Default: apalache-mc on PATH."),
});

/** The contents of `.intentrc`, `intent.config.*` or the `intent` key of package.json. */
export type Config = v.InferOutput<typeof configSchema>;
