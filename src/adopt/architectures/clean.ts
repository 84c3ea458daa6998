/** The rings of clean architecture. */
import type { Architecture } from "../architecture.js";
import type { Area } from "../area.js";
import { anyOf } from "../spelling.js";

/** From the inside out. */
const RINGS = {
  Entities: ["entities", "domain"],
  UseCases: ["use-cases", "usecases", "useCases", "use_cases", "application"],
  Adapters: ["interface-adapters", "adapters", "controllers", "presenters", "gateways"],
  Frameworks: ["frameworks", "frameworks-drivers", "drivers", "infrastructure", "infra"],
};

export function recognizeClean(area: Area): Architecture | undefined {
  const rings = Object.entries(RINGS).map(([name, names]) => ({ name, folders: area.find(names) }));
  if (rings.some(({ folders }) => folders.length === 0)) return undefined;
  const components = rings.map(({ name, folders }) => area.component(name, [anyOf(folders)]));
  return {
    name: "clean architecture",
    preset: "clean",
    components,
    constraints: [
      {
        name: "rings",
        comment: "From the inside out: no ring imports one after it.",
        rules: [`clean(${components.map(({ name }) => name).join(", ")})`],
      },
    ],
  };
}
