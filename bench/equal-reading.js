/** Checks that each file of a corpus gives the same facts from its head as from all its text. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createJiti } from "jiti";
import { allEqual } from "./table.js";

export async function equalReading({ root }) {
  const { compareReadings } = await createJiti(import.meta.url).import("../test/graph/readings.ts");
  const sources = join(root, "src");
  const files = readdirSync(sources, { recursive: true }).filter((file) => /\.[cm]?[jt]sx?$/.test(file));
  const differences = files.flatMap((file) =>
    compareReadings(file, readFileSync(join(sources, file), "utf8")).map((fact) => `${file}: ${fact}`),
  );
  if (differences.length > 0) throw new Error(`The readings differ:\n${differences.join("\n")}`);
  return [allEqual("files read from their heads, and whole", files.length)];
}
