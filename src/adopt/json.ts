import { compiler } from "../graph/compiler.js";

/** dependency-cruiser and ESLint allow comments in JSON, as the compiler does. It throws on a fault. */
export function parseJsonConfig(file: string, text: string): unknown {
  const ts = compiler();
  const json = ts.parseConfigFileTextToJson(file, text);
  if (json.error) throw new SyntaxError(ts.flattenDiagnosticMessageText(json.error.messageText, " "));
  return json.config;
}
