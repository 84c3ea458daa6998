/** Feature-Sliced Design. */
import { printString } from "../../language/print.js";
import type { Architecture } from "../architecture.js";
import type { Area } from "../area.js";
import { anyOf, pascalCase } from "../spelling.js";

/** From the top down. Beside Next.js, which takes `pages` for itself, that layer is called `views`. */
const LAYERS = ["app", "processes", "pages", "views", "widgets", "features", "entities", "shared"];
const UNSLICED = ["app", "shared"];

export function recognizeFeatureSliced(area: Area): Architecture | undefined {
  const layers = area.find(LAYERS);
  const isTelling = layers.includes("shared") && area.find(["entities", "widgets"]).length > 0;
  if (!isTelling || layers.length < 3 || layers.length * 2 <= area.folders.length) return undefined;

  const components = layers.map((layer, index) =>
    area.component(pascalCase(layer), [layer, ...(index === 0 && layer === "app" ? area.looseFiles() : [])]),
  );
  const order = `[${components.map(({ name }) => name).join(", ")}]`;
  const sliced = layers.filter((layer) => !UNSLICED.includes(layer) && area.foldersIn(layer).length > 0);
  if (sliced.length === 0) return undefined;
  const slices = sliced.flatMap((layer) => area.foldersIn(layer).map((slice) => `${layer}/${slice}`));
  const withIndex = slices.filter((slice) => area.files.some((file) => file.startsWith(`${slice}/index.`)));
  const name = "Feature-Sliced Design";
  const comment = "Layers import downwards, and the slices of a layer do not import one another.";
  // A team whose slices have no index file does not mean to enter them by one.
  if (withIndex.length * 2 <= slices.length) {
    const rules = [
      `layered(${order})`,
      ...sliced.map((layer) => `independent(${area.each(`${layer}/*`)}) ignoring cross_imports`),
    ];
    return { name, components, constraints: [{ name: "slices", comment, rules }] };
  }
  const parts = [order, area.each(`${anyOf(sliced)}/*`), printString(area.path("*/*/index.*"))];
  return {
    name,
    preset: "feature-sliced",
    components,
    constraints: [
      {
        name: "slices",
        comment: `${comment}\nA slice is imported by its index file.`,
        rules: [`feature_sliced(\n${parts.join(",\n")}\n)`],
      },
    ],
  };
}
