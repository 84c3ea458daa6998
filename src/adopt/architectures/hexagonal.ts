/** Ports and adapters around a domain: once, or in each of several modules. */
import { childPath } from "../../files/paths.js";
import { type Architecture, FEW } from "../architecture.js";
import type { Area } from "../area.js";
import { anyOf } from "../spelling.js";

const APPLICATION = ["application", "use-cases", "usecases", "useCases", "commands", "queries", "ports"];
const API = ["api", "presentation", "interface", "interfaces", "controllers", "http", "ui", "dtos"];
const INFRASTRUCTURE = ["infrastructure", "infra", "adapters", "adapter", "database", "persistence"];
/** A file named like `user.controller.ts` says what it is, whichever folder it lies in. */
const API_FILES = ["controller", "resolver", "dto"];

export function recognizeHexagonal(area: Area): Architecture | undefined {
  const parent = [".", ...area.folders.map((folder) => `${folder}/*`), "*"].find(
    (folder) => area.find(["domain"], folder).length > 0 && area.find(INFRASTRUCTURE, folder).length > 0,
  );
  if (parent === undefined) return undefined;
  const folders = (names: readonly string[]): string[] => {
    const found = area.find(names, parent);
    return found.length > 0 ? [childPath(parent, anyOf(found))] : [];
  };
  const files = (kinds: readonly string[], inside: readonly string[]): string[] => {
    const isInside = (file: string): boolean =>
      inside.includes(file.split("/")[parent === "." ? 0 : parent.split("/").length] ?? "");
    const found = kinds.filter((kind) => area.files.some((file) => file.includes(`.${kind}.`) && isInside(file)));
    return found.length > 0 ? [childPath(parent, `**/*.${anyOf(found)}.*`)] : [];
  };
  const without = (globs: readonly string[]): string[] => globs.map((glob) => `!${glob}`);
  // Beside a controller, a DTO is the form of a request. Without one, it is the application's own.
  const apiFiles = files(["controller", "resolver"], APPLICATION).length > 0 ? files(API_FILES, APPLICATION) : [];
  const ports = files(["port"], INFRASTRUCTURE).flatMap(() => folders(INFRASTRUCTURE).map((glob) => `${glob}/**/*.port.*`));

  const wiring = area.component("Wiring", area.looseFiles(parent), "What puts the rest together.");
  const api = area.component("Api", [...folders(API), ...apiFiles]);
  const infrastructure = area.component("Infrastructure", [...folders(INFRASTRUCTURE), ...without(ports)]);
  const application = area.component("Application", [...folders(APPLICATION), ...ports, ...without(apiFiles)]);
  const domain = area.component("Domain", folders(["domain"]));
  const components = [wiring, api, infrastructure, application, domain].filter(({ paths }) => paths.length > 0);
  const hasBoth = components.includes(api) && components.includes(application);
  const outside = components.includes(api) ? `[${api.name}, ${infrastructure.name}]` : infrastructure.name;
  const inside = [application, domain].filter((one) => components.includes(one)).map(({ name }) => name);
  return {
    name: "ports and adapters",
    preset: hasBoth ? "hexagonal" : undefined,
    components,
    constraints: [
      {
        name: "hexagon",
        comment: `Imports point inwards, to the domain${hasBoth ? ", and neither kind of adapter imports the other" : ""}.`,
        rules: [
          hasBoth ? `hexagonal(${domain.name}, ${application.name}, ${outside})` : `layered([${[outside, ...inside].join(", ")}])`,
          ...(components.includes(wiring) ? [`!${domain.name}.depends(${wiring.name})`] : []),
        ],
      },
      {
        name: "siblings",
        comment: parent === "." ? "No adapter imports another." : "The modules form no cycle.",
        rules: parent === "."
          ? area.find(["adapters"]).map(() => `independent(${area.each("adapters/*")})`)
          : [`acyclic(${area.each(parent)})`],
        mostDebt: FEW,
      },
    ],
  };
}
