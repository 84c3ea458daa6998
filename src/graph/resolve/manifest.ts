import { type Diagnostic, error, type Reported } from "../../diagnostic/diagnostic.js";
import { Lines } from "../../diagnostic/lines.js";
import type { Place } from "../../diagnostic/span.js";
import { childPath } from "../../files/paths.js";
import { type FileTree, readText } from "../../files/tree.js";
import { compiler } from "../compiler.js";
import { resetParser } from "../facts/parse.js";

export type JsonObject = Readonly<Record<string, unknown>>;

/** A package.json. Its fields are as the user wrote them, so none has a known type. */
export interface Manifest {
  readonly folder: string;
  readonly fields: JsonObject;
  readonly faults: readonly Diagnostic[];
}

const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"];

export function readManifest(tree: FileTree, folder: string): Manifest | undefined {
  const json = readJson(tree, childPath(folder, "package.json"));
  return json && { folder, fields: json.value, faults: json.diagnostics };
}

/** The version or address at which the package asks for `name`. */
export function dependencyOn({ fields }: Manifest, name: string): string | undefined {
  return stringsIn(DEPENDENCY_FIELDS.map((field) => objectIn(fields[field])[name]))[0];
}

export function dependencyNames({ fields }: Manifest): string[] {
  return DEPENDENCY_FIELDS.flatMap((field) => Object.keys(objectIn(fields[field])));
}

export function readJson(tree: FileTree, file: string): Reported<JsonObject> | undefined {
  const text = tree.kindOf(file) === "file" ? readText(tree, file) : undefined;
  if (text === undefined) return undefined;
  try {
    return { value: objectIn(JSON.parse(text)), diagnostics: [] };
  } catch (thrown) {
    // Node tells the position of some faults only; the compiler finds the others.
    const told = /position (\d+)/.exec(String(thrown))?.[1];
    const offset = told ? Number(told) : parseJsonWithComments(file, text).faultAt;
    const help = "fix it, as it decides where imports lead; if it is a fixture, add its folder to `exclude`";
    const fault = error("config", `${file} is not valid JSON`, placeIn(file, text, offset ?? 0), help);
    return { value: {}, diagnostics: [fault] };
  }
}

/** `faultAt` is the offset of the first fault. The value is then what could be read. */
export function parseJsonWithComments(file: string, text: string): { value: JsonObject; faultAt?: number } {
  try {
    const json = compiler().parseConfigFileTextToJson(file, text);
    return { value: objectIn(json.config), faultAt: json.error && (json.error.start ?? 0) };
  } catch {
    // It is nested too deeply.
    resetParser();
    return { value: {}, faultAt: 0 };
  }
}

export function placeIn(file: string, text: string, offset: number): Place {
  return { file, ...new Lines(text).at(offset) };
}

export function objectIn(value: unknown): JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};
}

export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}
