/** The options of a tsconfig that decide which imports the compiler erases. */
import { compiler } from "../compiler.js";
import type { Tsconfig } from "./tsconfig.js";

export interface EmitOptions {
  /** A statement stays unless it is marked as a whole: `import { type A }` still loads its module. */
  readonly keepsStatements?: true;
  /** A name stays unless it is marked. */
  readonly keepsNames?: true;
  /** Each file is compiled alone, without knowing which of another's exports are types. */
  readonly isolated?: true;
  readonly metadata?: true;
  /** The names that JSX compiles to. */
  readonly factories?: readonly string[];
}

export function readEmitOptions(config: Tsconfig | undefined): EmitOptions {
  if (!config) return { factories: ["React"] };
  const { JsxEmit } = compiler();
  const { options, lacksBase } = config;
  // Current compilers have dropped these two, but projects on older ones still set them.
  const { importsNotUsedAsValues, preserveValueImports }: Record<string, unknown> = options;
  // A base that cannot be read may set anything.
  const isVerbatim = options.verbatimModuleSyntax ?? lacksBase;
  const isAutomatic = options.jsx === JsxEmit.ReactJSX || options.jsx === JsxEmit.ReactJSXDev;
  const factories = [
    options.jsxFactory ?? options.reactNamespace ?? "React",
    options.jsxFragmentFactory ?? "React",
  ];
  return {
    ...((isVerbatim || Boolean(importsNotUsedAsValues)) && { keepsStatements: true }),
    ...((isVerbatim || Boolean(preserveValueImports)) && { keepsNames: true }),
    ...((options.isolatedModules ?? lacksBase) && { isolated: true }),
    ...((options.emitDecoratorMetadata ?? lacksBase) && { metadata: true }),
    ...(!isAutomatic && { factories: [...new Set(factories.map((name) => name.split(".")[0]!))] }),
  };
}
