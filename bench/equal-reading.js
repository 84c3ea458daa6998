/** Checks that each file of a corpus gives the same facts from its head as from all its text. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createJiti } from "jiti";

export async function equalReading(name, { root }) {
  const { compareReadings } = await createJiti(import.meta.url).import("../test/graph/readings.ts");
  const sources = join(root, "src");
  const files = readdirSync(sources, { recursive: true }).filter((file) => /\.[cm]?[jt]sx?$/.test(file));
  const differences = files.flatMap((file) =>
    compareReadings(file, readFileSync(join(sources, file), "utf8")).map((fact) => `${file}: ${fact}`),
  );
  if (differences.length > 0) throw new Error(`In ${name}, the readings differ:\n${differences.join("\n")}`);
  return [[`${name}, heads against whole files`, `${files.length} files equal`, "", "", "all equal", "met"]];
}
