/** Loads the files and packages that an ESLint config is made of, and keeps a list of those that it could not. */
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import type * as Jiti from "jiti";
import { toProjectPath } from "../../files/paths.js";
import { type FileTree, readText } from "../../files/tree.js";
import { parseYaml } from "../../files/yaml.js";
import type { Codebase } from "../../graph/codebase.js";
import { toCommonJs } from "../../graph/common-js.js";
import { parseJsonConfig } from "../json.js";
import { standIn } from "./stand-ins.js";

const ENDINGS = ["", ".js", ".cjs", ".mjs", ".ts", ".mts", ".json", "/index.js", "/index.ts"];

/** Paths here are absolute. */
export class Loader {
  /** The specifiers that got a stand-in. */
  readonly unread = new Set<string>();
  private readonly modules = new Map<string, { exports: unknown }>();

  constructor(
    private readonly tree: FileTree,
    private readonly codebase: Codebase,
    /** By specifier, the exports that are supplied here, whether or not the package is installed. */
    private readonly supplied: (specifier: string) => Record<string, unknown> | undefined,
    private readonly usesPackages: boolean,
  ) {}

  /** The config that a file holds. */
  load(file: string): unknown {
    const exported = this.loadModule(file) as Record<string, unknown> | null | undefined;
    if (basename(file) === "package.json") return exported?.eslintConfig;
    return exported?.default ?? exported;
  }

  /** Nothing for what is not there, which is then listed. */
  locate(specifier: string, importer: string): string | undefined {
    const found = isPath(specifier)
      ? this.fileAt(resolve(dirname(importer), specifier))
      : (this.inWorkspace(specifier, importer) ?? this.installed(specifier, importer));
    if (found === undefined) this.unread.add(specifier);
    return found;
  }

  require(specifier: string, importer: string): unknown {
    if (isBuiltin(specifier)) return createRequire(importer)(specifier);
    const supplied = this.supplied(specifier);
    if (supplied) return standIn({ ...supplied, default: standIn(supplied) });
    const file = this.locate(specifier, importer);
    if (file === undefined) return standIn();
    // A workspace's shared config may import what is missing too.
    if (!/[\\/]node_modules[\\/]/.test(file)) return this.loadModule(file);
    try {
      return jitiAt(importer)(file);
    } catch {
      this.unread.add(specifier);
      return standIn();
    }
  }

  private fileAt(path: string): string | undefined {
    return [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, "ts")].find(
      (file) => this.tree.kindOf(toProjectPath(this.tree.root, file)) === "file",
    );
  }

  /** In a fresh clone, a workspace is not yet linked into node_modules. */
  private inWorkspace(specifier: string, importer: string): string | undefined {
    const { tree, codebase } = this;
    const owner = codebase
      .projects()
      .all.find(({ packageName }) => packageName && `${specifier}/`.startsWith(`${packageName}/`));
    if (!owner) return undefined;
    const from = toProjectPath(tree.root, importer);
    const imports = codebase.files.includes(from) ? codebase.importsOf(from) : [];
    const target = imports.find((one) => one.specifier === specifier)?.to;
    return this.fileAt(
      resolve(tree.root, target ?? owner.folder + specifier.slice(owner.packageName!.length)),
    );
  }

  private installed(specifier: string, importer: string): string | undefined {
    const url = this.usesPackages ? jitiAt(importer).esmResolve(specifier, { try: true }) : undefined;
    return url?.startsWith("file:") ? fileURLToPath(url) : url;
  }

  private loadModule(file: string): unknown {
    const known = this.modules.get(file);
    if (known) return known.exports;
    const module: { exports: unknown } = { exports: {} };
    this.modules.set(file, module);
    const text = readText(this.tree, toProjectPath(this.tree.root, file)) ?? "";
    if (!/\.[cm]?[jt]s$/.test(file)) return (module.exports = parseData(file, text));
    const require = Object.assign((specifier: string) => this.require(specifier, file), {
      resolve: (specifier: string) => this.locate(specifier, file) ?? specifier,
    });
    const meta = {
      url: pathToFileURL(file).href,
      filename: file,
      dirname: dirname(file),
      resolve: require.resolve,
      require,
    };
    const given = {
      module,
      exports: module.exports,
      require,
      __filename: file,
      __dirname: dirname(file),
      __meta: meta,
    };
    // The block lets a module declare a `__dirname` of its own, as many do.
    const run = compileFunction(`{${toCommonJs(text)}\n}`, Object.keys(given), { filename: file });
    Reflect.apply(run, module.exports, Object.values(given));
    return module.exports;
  }
}

export function isPath(specifier: string): boolean {
  return specifier.startsWith(".") || isAbsolute(specifier);
}

function jitiAt(file: string): Jiti.Jiti {
  const { createJiti } = createRequire(import.meta.url)("jiti") as typeof Jiti;
  return createJiti(file, { fsCache: false });
}

function parseData(file: string, text: string): unknown {
  const isYaml = /\.ya?ml$/.test(file) || (!/\.jsonc?$/.test(file) && !/^\s*[{/]/.test(text));
  return isYaml ? parseYaml(text) : parseJsonConfig(file, text);
}
