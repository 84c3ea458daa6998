/** Turns a module into a CommonJS script, in which `import.meta` is called `__meta`. */
import type { ts as TypeScript } from "ts-morph";
import { wholeCompiler } from "./compiler.js";

/** Nothing is waited for: `await import(x)` loads at once, and any other `await` gives its operand. */
export function toCommonJs(text: string): string {
  const ts = wholeCompiler();
  const { factory } = ts;
  const synchronous: TypeScript.TransformerFactory<TypeScript.SourceFile> = (context) => {
    const visit = (node: TypeScript.Node): TypeScript.Node => {
      if (ts.isMetaProperty(node) && node.name.text === "meta") return factory.createIdentifier("__meta");
      if (!ts.isAwaitExpression(node)) return ts.visitEachChild(node, visit, context);
      const operand = visit(node.expression);
      return ts.isCallExpression(operand) && operand.expression.kind === ts.SyntaxKind.ImportKeyword
        ? factory.createCallExpression(
            factory.createIdentifier("__meta.require"),
            undefined,
            operand.arguments,
          )
        : operand;
    };
    return (source) => ts.visitEachChild(source, visit, context);
  };
  const { outputText, diagnostics = [] } = ts.transpileModule(text.replace(/^#!.*/, ""), {
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
    },
    transformers: { before: [synchronous] },
    reportDiagnostics: true,
  });
  const fault = diagnostics.find(({ file }) => file);
  if (fault) throw new SyntaxError(ts.flattenDiagnosticMessageText(fault.messageText, " "));
  // A module that makes its own `require` would hide the one that its imports now call.
  return outputText.replace(/^const require = .*createRequire.*$/m, "");
}
