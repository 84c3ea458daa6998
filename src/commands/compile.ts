/** `arch compile`: writes the behaviours as TLA+. */
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { configFor, omissionsOf, runsFor, toModules } from "../behavior/tla/module.js";
import { fromCall } from "../config/paths.js";
import { error, Refusal, warning } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import {
  hashOf,
  MANIFEST,
  type ObligationManifest,
  buildManifest,
  readManifest,
} from "../engines/obligations.js";
import { childPath } from "../files/paths.js";
import { type FileTree, readText } from "../files/tree.js";
import { writeAtomically } from "../files/write.js";
import { finish } from "../workspace/finish.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface CompileOptions extends ReportOptions {
  /** The folder to write into. */
  readonly output: string;
  readonly set?: Readonly<Record<string, string>>;
}

export interface CompileReport extends Report {
  /** The project paths of the files that were written. */
  readonly written?: readonly string[];
}

export function compile(options: CompileOptions): CompileReport {
  return runCommand(options, (workspace) => {
    const { project } = workspace;
    const { value: machines, diagnostics: compiling } = workspace.machines(options.set);
    const modules = toModules(machines.behaviors);
    if (modules.length === 0)
      throw new Refusal(
        error("no-spec", "the spec has no behaviour to compile", {}, "only a `behavior` becomes TLA+"),
      );
    const generated = new Map(
      modules.flatMap((module): [string, string][] => [
        [`${module.name}.tla`, module.text],
        ...runsFor(module, module.checks).map((checks, run): [string, string] => [
          `${module.name}${run > 0 ? ".properties" : ""}.cfg`,
          configFor(module, checks),
        ]),
      ]),
    );
    const hosts = machines.hostings.map(({ instance }) => ({ keyword: "host", span: instance.span }));
    const scenarios = machines.behaviors.flatMap((machine) =>
      machine.scenarios.map(({ span }) => ({ keyword: "scenario", span })),
    );
    const leftOut = [...scenarios, ...hosts].map(({ keyword, span }) =>
      warning("not-exported", `\`${keyword}\` is left out of the TLA+`, span),
    );
    const diagnostics = [...compiling, ...leftOut, ...modules.flatMap(omissionsOf)];
    const findings = finish(workspace, { diagnostics, summary: { specs: workspace.spec().files.length } });
    const folder = fromCall(project, options.output).path;
    write(project.tree, folder, generated, buildManifest(project, options.set ?? {}, generated));
    return { ...findings, written: [...generated.keys(), MANIFEST].map((name) => childPath(folder, name)) };
  });
}

/** Replaces or removes a file only if it is as the last compilation left it. */
function write(
  tree: FileTree,
  folder: string,
  generated: ReadonlyMap<string, string>,
  manifest: ObligationManifest,
): void {
  const earlier = readManifest(tree, folder)?.files ?? {};
  const isOurs = (name: string): boolean => {
    const text = readText(tree, childPath(folder, name));
    return text !== undefined && [earlier[name], manifest.files[name]].includes(hashOf(text));
  };
  const inTheWay = [...generated.keys()].filter(
    (name) => tree.kindOf(childPath(folder, name)) && !isOurs(name),
  );
  if (inTheWay.length > 0)
    throw new Refusal(
      inTheWay.map((name) => {
        const file = childPath(folder, name);
        const fault = name in earlier ? "was edited" : "was not written by `arch compile`";
        return error(
          "io",
          `${file} ${fault}, and is not overwritten`,
          { file },
          "move it away, or choose another --output",
        );
      }),
    );
  const stale = Object.keys(earlier).filter((name) => !generated.has(name) && isOurs(name));
  const pathOf = (name: string): string => resolve(tree.root, folder, name);
  // First, so that a name that only changes its letter case is not removed after it is written.
  for (const name of stale) rmSync(pathOf(name), { force: true });
  for (const [name, text] of generated) writeAtomically(pathOf(name), text);
  writeAtomically(pathOf(MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
}
