/** Ports and adapters around a domain: once, or in each of several modules. */
import picomatch from "picomatch";
import { childPath } from "../../files/paths.js";
import { printString } from "../../language/print.js";
import { type Architecture, FEW } from "../architecture.js";
import type { Area } from "../area.js";
import { anyOf, oneOrList } from "../spelling.js";

const APPLICATION = ["application", "use-cases", "usecases", "useCases", "commands", "queries", "ports"];
const API = ["api", "presentation", "interface", "interfaces", "controllers", "http", "ui", "dtos"];
const INFRASTRUCTURE = ["infrastructure", "infra", "adapters", "adapter", "database", "db", "persistence"];
const SHARED = ["libs", "lib", "shared", "common"];

export function recognizeHexagonal(area: Area): Architecture | undefined {
  const parent = [".", ...area.folders.map((folder) => `${folder}/*`), "*"].find(
    (folder) => area.find(["domain"], folder).length > 0 && area.find(INFRASTRUCTURE, folder).length > 0,
  );
  if (parent === undefined) return undefined;
  const components = Object.entries(findPaths(area, parent))
    .filter(([, paths]) => paths.some((path) => !path.startsWith("!")))
    .map(([role, paths]) => ({ role, ...area.component(role, paths) }));
  const names = (...roles: string[]): string[] =>
    roles.flatMap((wanted) => components.find(({ role }) => role === wanted)?.name ?? []);
  const adapters = oneOrList(names("Api", "Infrastructure"));
  const isComplete = names("Api", "Application").length === 2;
  const [domain] = names("Domain");
  return {
    name: "ports and adapters",
    preset: isComplete ? "hexagonal" : undefined,
    components,
    constraints: [
      {
        name: "hexagon",
        comment: `Imports point inwards, to the domain${isComplete ? ", and neither kind of adapter imports the other" : ""}.`,
        rules: [
          isComplete
            ? `hexagonal(${names("Domain", "Application").join(", ")}, ${adapters})`
            : `layered([${[adapters, ...names("Application", "Domain")].join(", ")}])`,
          // Around a single hexagon, a loose file is as likely to be a helper as to be the wiring.
          ...names("Wiring")
            .filter(() => area.neededFiles(["domain"]).length === 0)
            .map((wiring) => `!${domain}.depends(${wiring})`),
        ],
      },
      parent === "."
        ? {
            name: "adapters",
            comment: "No adapter imports another.",
            rules: area.find(["adapters"]).map(() => `independent(${area.each("adapters/*")})`),
            mostDebt: FEW,
          }
        : {
            name: "modules",
            comment: "The modules form no cycle, and shared code imports none of them.",
            rules: [
              `acyclic(${area.each(parent)})`,
              ...names("Shared").map((shared) => `!${shared}.depends(${printString(area.path(parent))})`),
            ],
            mostDebt: FEW,
          },
    ],
  };
}

/** `parent` is the glob for the folders that hold a `domain`. */
function findPaths(area: Area, parent: string): Record<string, string[]> {
  const folders = (names: readonly string[], within = parent): string[] => {
    const found = area.find(names, within);
    return found.length > 0 ? [childPath(within, anyOf(found))] : [];
  };
  // A name like `user.controller.ts` says what a file is, whichever folder it lies in.
  const files = (kinds: string, globs: readonly string[]): string[] =>
    globs
      .map((glob) => `${glob}/**/*${kinds}.*`)
      .filter((glob) => area.files.some((file) => picomatch.isMatch(file, glob)));
  const not = (globs: readonly string[]): string[] => globs.map((glob) => `!${glob}`);
  // Beside a controller, a DTO is the form of a request. Without one, it is the application's own.
  const hasControllers = files(".controller", folders(APPLICATION)).length > 0;
  const apiFiles = hasControllers ? files("{controller,resolver,dto}", folders(APPLICATION)) : [];
  const ports = files(".port", folders(INFRASTRUCTURE));
  const shared = parent.endsWith("/*") ? area.find(SHARED).filter((folder) => parent !== `${folder}/*`) : [];
  const inShared = (names: readonly string[]): string[] => shared.flatMap((folder) => folders(names, folder));
  return {
    Wiring: [...new Set([...area.looseFiles(), ...area.looseFiles(parent)])],
    Api: [...folders(API), ...inShared(["api"]), ...apiFiles],
    Infrastructure: [...folders(INFRASTRUCTURE), ...inShared(INFRASTRUCTURE), ...not(ports)],
    Application: [...folders(APPLICATION), ...ports, ...not(apiFiles)],
    Domain: folders(["domain"]),
    Shared: [...shared, ...not(inShared(["api", ...INFRASTRUCTURE]))],
  };
}
