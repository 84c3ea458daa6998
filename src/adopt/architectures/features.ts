/** Features side by side, with an app above them and shared code below. */
import type { Architecture } from "../architecture.js";
import type { Area } from "../area.js";
import { anyOf } from "../spelling.js";

const APP = ["app", "pages", "routes"];
const SHARED = [
  "common",
  "components",
  "config",
  "constants",
  "hooks",
  "lib",
  "shared",
  "types",
  "ui",
  "utils",
];

export function recognizeFeatures(area: Area): Architecture | undefined {
  if (area.foldersIn("features").length < 2) return undefined;
  const others = area.folders.filter((folder) => folder !== "features");
  const above = ["features", ...area.find(APP)];
  // A folder with a name that says nothing goes on the side where its imports put it.
  const isAbove = (folder: string): boolean =>
    APP.includes(folder) ||
    (!SHARED.includes(folder) &&
      area.countImports([folder], above) >= area.countImports(["features", ...SHARED], [folder]));
  const [top, bottom] = [others.filter(isAbove), others.filter((folder) => !isAbove(folder))];

  const loose = area.looseFiles();
  // Such as `env.ts`: it lies beside the entry file, but the folders import it.
  const needed = loose.length > 0 ? area.neededFiles(["features", ...bottom]) : [];
  const hasEntry = area.files.some((file) => !file.includes("/") && !needed.includes(file));
  const listed = (names: readonly string[]): string[] => (names.length > 0 ? [anyOf(names)] : []);
  const entries = hasEntry ? [...loose, ...listed(needed).map((glob) => `!${glob}`)] : [];

  const components = [
    area.component("App", [...listed(top), ...entries]),
    area.component("Features", ["features"]),
    area.component("Shared", [...listed(bottom), ...listed(needed)]),
  ].filter(({ paths }) => paths.length > 0);
  const order = components.map(({ name }) => name).join(", ");
  return {
    name: "features",
    components,
    constraints: [
      {
        name: "layers",
        comment: "Top to bottom: a layer may import those after it, and none before it.",
        rules: components.length > 1 ? [`layered([${order}])`] : [],
      },
      {
        name: "features",
        comment: "No feature imports another. Join them in the layer above, or move what both need below.",
        rules: [`independent(${area.each("features/*")})`],
      },
    ],
  };
}
